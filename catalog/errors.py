"""The one error that unusable input raises, and the spelling hint that goes with it."""

import difflib
from collections.abc import Iterable

from catalog.sentences import Message, Remedy, code_of, joined, remedies_of


class InputError(ValueError):
    """Input that cannot be used. `field` names the duty field, option or place in a file."""

    def __init__(self, field: str | None, reason: str) -> None:
        super().__init__(field, reason)
        self.field = field
        self.reason = reason

    @property
    def code(self) -> str:
        """What is wrong, as a stable name such as `number.unreadable`."""
        return code_of(self.reason) or "input.invalid"

    @property
    def remedy(self) -> Remedy | None:
        return next(iter(remedies_of(self.reason)), None)

    @property
    def sentence(self) -> str:
        """The reason after the field, with its values kept."""
        return joined((self.field, self.reason), ": ") if self.field else self.reason

    def __str__(self) -> str:
        return str(self.sentence)


def nearest(word: str, choices: Iterable[str], cutoff: float = 0.6) -> str | None:
    """The choice that `word` is most likely a misspelling of, if any is close."""
    by_folded = {choice.casefold(): choice for choice in choices}
    matches = difflib.get_close_matches(word.casefold()[:80], by_folded, n=1, cutoff=cutoff)
    return by_folded[matches[0]] if matches else None


def unknown(field: str | None, what: str, word: str, choices: Iterable[str]) -> InputError:
    """An error for a name that is not among `choices`, with the nearest valid spelling."""
    valid = list(choices)
    if guess := nearest(word, valid):
        hint = f"; did you mean {guess}?"
    else:
        hint = f"; use one of {', '.join(valid)}" if 0 < len(valid) <= 30 else ""
    reason = Message("name.unknown", what=what, word=word[:60], hint=hint, guess=guess)
    return InputError(field, reason)
