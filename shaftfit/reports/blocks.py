"""The parts of a report. Content is described once in these, and rendered as PDF or as HTML."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from shaftfit.reports.drawings.outline import Outline


@dataclass(frozen=True)
class Heading:
    text: str


@dataclass(frozen=True)
class Paragraph:
    text: str
    strong: bool = False
    small: bool = False


@dataclass(frozen=True)
class Bullets:
    items: Sequence[str]


@dataclass(frozen=True)
class Facts:
    pairs: Sequence[tuple[str, str]]
    columns: int = 1


@dataclass(frozen=True)
class Table:
    """A cell's lines are separated by newlines."""

    headers: Sequence[str]
    widths: Sequence[float]  # Shares of the page.
    rows: Sequence[Sequence[str]]
    numeric: Sequence[int] = ()  # The columns to align right.


@dataclass(frozen=True)
class Card:
    """One item, such as an enquiry's: a title, lines across the page, then columns of lines."""

    title: str
    lines: Sequence[str]
    columns: Sequence[tuple[str, Sequence[str]]]  # Each with its heading.


@dataclass(frozen=True)
class Chart:
    description: str
    draw: Callable[[str], bytes]  # As "svg" or "png".


Block = Heading | Paragraph | Bullets | Facts | Table | Card | Chart | Outline


def bulleted(title: str, lines: Sequence[str]) -> list[Block]:
    """A heading over its lines. With no lines there is no heading either."""
    return [Heading(title), Bullets(lines)] if lines else []


@dataclass(frozen=True)
class Sheet:
    """A part of a report that starts on a new page."""

    title: str
    blocks: Sequence[Block]
    most_pages: int | None = None
    briefer: Sequence[Block] = ()  # Replaces `blocks` if they need more than `most_pages`.
    named_in_footer: bool = False  # The footer repeats the title, in case pages are separated.

    def under(self, title_block: Sequence[tuple[str, str]]) -> "Sheet":
        """The same sheet, with these facts below its title."""
        top = [Facts([(name, text[:200]) for name, text in title_block], 2)] if title_block else []
        briefer = [*top, *self.briefer] if self.briefer else ()
        return replace(self, blocks=[*top, *self.blocks], briefer=briefer)


@dataclass(frozen=True)
class Report:
    sheets: Sequence[Sheet]
    footer: str
