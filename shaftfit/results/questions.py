"""What is open about a list, and the answers that come back."""

from typing import Literal

from catalog.findings import Prose
from catalog.models import Frozen
from shaftfit.results.common import Result

# The whole list, the rows with one description, one row, or the rows with one installed model.
About = Literal["list", "phrase", "row", "model"]
Value = bool | int | float | str

# What an answer can give besides a duty field.
UNIT = "unit"  # Of the bare numbers in the column whose header is the subject.
EACH_TAG_ONCE = "each_tag_once"
NOTE = "note"  # A colleague's own words. They are kept, and change nothing.


class Answer(Frozen):
    """One filled cell. `about`, `subject`, `key` and `field` are those of its question."""

    about: About
    subject: str = ""  # The phrase, the tag, the model, or a column's header.
    key: str = ""  # Tells apart rows that share a tag or have none.
    field: str
    value: Value  # As typed. Text may carry a unit.
    unit: str = ""  # Of a bare number. Without it, the field's SI unit.
    cell: str = ""  # Where it stands, such as Rows!H5.


class Answers(Frozen):
    """The filled cells of a questions workbook."""

    format_version: Literal[1] = 1
    file: str = ""  # Its name, without the folder.
    answers: tuple[Answer, ...] = ()
    unread: tuple[str, ...] = ()  # Sheets and cells that hold something under no known header.


class Question(Frozen):
    """One cell to fill in. Figures are in `unit`."""

    about: About
    subject: str = ""
    key: str = ""
    field: str
    label: str
    # False for a cell that may stay empty: it is answered, or only another answer would open it.
    needed: bool = False
    text: Prose = ""  # Why it is asked, or when to fill it in.
    unit: str = ""
    choices: tuple[str, ...] = ()
    assumed: Value | None = None
    # The row's coupling holds between these two, if nothing else changes.
    least: float | None = None
    most: float | None = None
    rows: tuple[int, ...] = ()  # The rows that the answer goes to.
    power_kw: float | None = None  # Their total, counting each row's quantity if there are several.
    # For one row only.
    description: str | None = None
    speed_rpm: float | None = None
    size: str | None = None
    answer: Answer | None = None  # Given so far.
    problem: Prose = ""  # Why that answer is not used, or should be checked.


class Questions(Result):
    kind: Literal["questions"] = "questions"
    file: str = ""  # The list's name.
    questions: list[Question]
    given: Answers = Answers()  # The answers that the list was read with.
