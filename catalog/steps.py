"""The next step: what a finding asks of the engineer before a coupling can be ordered."""

from collections.abc import Iterable
from typing import Literal, get_args

# The most harmful first. No finding has the step `order`, which means that nothing is open.
Step = Literal["fix", "review", "answer", "ask_maker", "measure", "order"]
STEPS: tuple[Step, ...] = get_args(Step)
# The steps that a code can declare. "none" is for a condition or a warning that asks for no step.
DeclaredStep = Literal["fix", "review", "answer", "ask_maker", "measure", "none"]

_BY_KIND: dict[str, Step] = {"error": "fix", "condition": "review", "warning": "review"}


def step_of(kind: str, declared: DeclaredStep | None = None) -> Step | None:
    """A code's step: the one that is declared, or else the usual one for its kind of finding."""
    if declared is None:
        return _BY_KIND.get(kind)
    if declared not in get_args(DeclaredStep):
        raise ValueError(f"{declared!r} is not a step that a code can have")
    return None if declared == "none" else declared


def first_step(steps: Iterable[Step | None]) -> Step:
    """The most harmful of some findings' steps, or `order` if they have none."""
    return min(filter(None, steps), key=STEPS.index, default="order")
