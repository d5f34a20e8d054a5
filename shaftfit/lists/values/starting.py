"""How each motor starts, from columns such as "VSD/DOL", "Drive type" or "VFD" with yes and no."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from shaftfit.lists.layout import text_of
from shaftfit.lists.rows import ListTable
from shaftfit.lists.vocabulary import has_clue, header_words, is_blank, key, vocabulary, yes_or_no

# Where columns differ, the first of these holds: a "no" under "VFD" yields to a soft starter.
_METHODS = ("variable_speed", "soft", "direct")
_SAMPLED_ROWS = 200


class StartingColumns(NamedTuple):
    columns: list[int]  # Those that gave a method.
    methods: dict[int, str]  # By row index.
    # By row index, a filled column such as "VFD ready", which does not say that there is one.
    doubts: dict[int, int]


def read_starting(table: ListTable, *, user_chose: bool) -> StartingColumns:
    """`user_chose`: a `--column` option names the column, or leaves the field out."""
    found = StartingColumns([], {}, {})
    for column, (name, meaning) in enumerate(zip(table.names, table.meanings, strict=True)):
        is_open = meaning.field in ("driver", "motor_type") or not (meaning.field or meaning.note)
        if meaning.field != "starting" and (user_chose or not is_open):
            continue
        subject = _method_asked_by(name)
        mentions_vfd = any(_method(word) == "variable_speed" for word in _phrases(name))
        if not (subject or mentions_vfd or _holds_methods(table, column)):
            continue
        texts = [text_of(row[column]) for row in table.cells]
        methods = {text: _method_in_cell(text, subject) for text in set(texts)}
        for index, text in enumerate(texts):
            if method := methods[text]:
                earlier = found.methods.get(index, method)
                found.methods[index] = min(earlier, method, key=_METHODS.index)
            elif mentions_vfd and _is_filled_and_not_no(text):
                found.doubts[index] = column
        if any(methods.values()):
            found.columns.append(column)
    return found


def names_a_method(text: str) -> bool:
    """True of a cell such as "VFD" or "Motor with soft starter"."""
    return bool(_method_in_cell(text, None))


def _method(text: str) -> str | None:
    return vocabulary().values["starting"].get(key(text))


def _phrases(header: str) -> Iterator[str]:
    """Each run of up to three words."""
    parts = header_words(header)
    return ("".join(parts[n : n + length]) for n in range(len(parts)) for length in (1, 2, 3))


def _method_asked_by(header: str) -> str | None:
    """The method of a header that asks only whether there is one, as "VFD fitted (Y/N)" does."""
    plain = vocabulary().clues["fitted"] | vocabulary().clues["driver"]
    kept = [word for word in header_words(header.removeprefix("是否")) if word not in plain]
    method = _method(header) or _method("".join(kept))
    return None if _is_also_a_transmission("".join(kept)) else method


def _is_also_a_transmission(text: str) -> bool:
    """True of "direct", which may only say that there is no belt."""
    return key(text) in vocabulary().values["transmission"]


def _holds_methods(table: ListTable, column: int) -> bool:
    name = table.names[column]
    if has_clue(name, "remark") or has_clue(name, "description"):
        return False
    rows = table.cells[:: max(1, len(table.cells) // _SAMPLED_ROWS)]
    texts = [text for text in {text_of(row[column]) for row in rows} if not text[:1].isdigit()]
    texts = list(filter(_is_filled_and_not_no, texts))
    methods = [text for text in texts if _method_in_cell(text, None)]
    if all(map(_is_also_a_transmission, methods)):
        return False
    if table.meanings[column].field or has_clue(name, "drive") or has_clue(name, "control"):
        return True
    # Under "Motor duty" or "Insulation", "Inverter" only says what the motor can bear.
    return 2 * len(methods) > len(texts) and not has_clue(name, "capability")


def _method_in_cell(text: str, subject: str | None) -> str | None:
    if subject and (answer := yes_or_no(text)):
        return subject if answer == "yes" else "direct" if subject == "variable_speed" else None
    return _method_asked_by(text) or _method(re.sub(r"\(.*\)", "", text))


def _is_filled_and_not_no(text: str) -> bool:
    return not is_blank(text) and yes_or_no(text) != "no"
