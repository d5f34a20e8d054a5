"""Lines for a person at a terminal. Control codes are removed from all text here."""

import os
import re
import shutil
import sys
import textwrap
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import TypeVar

from shaftfit.reports.wording.phrases import Wording, printable

Entry = TypeVar("Entry")
_CODES = {
    "bold": "1",
    "dim": "2",
    "pass": "32",
    "fail": "31",
    "unverified": "33",
    "not met": "33",
    "skipped": "2",
}
_NARROWEST_COLUMN = 16
# While wrapping, NUL replaces the space before a common unit, so that no line breaks there.
# This only places line breaks. The unit `in` is left out, since it is also a word.
_BEFORE_UNIT, _GLUE = re.compile(r"(?<=\d) (?=%|(?:mm|kg|lbf?|rpm|N|kW|hp|MPa|rows?)\b)"), "\0"


def _width(text: str) -> int:
    if text.isascii():
        return len(text)
    from rich.cells import cell_len

    return cell_len(text)


def _padded(text: str, width: int, *, right: bool = False) -> str:
    gap = " " * (width - _width(text))
    return gap + text if right else text + gap


def _wrapped(text: str, room: int, most_lines: int | None = None) -> list[str]:
    if _width(text) <= room:
        return [text]
    # textwrap counts letters, and a Chinese one is two columns wide.
    letters = room * len(text) // _width(text)
    text = _BEFORE_UNIT.sub(_GLUE, text)
    lines = textwrap.wrap(
        text, letters, break_on_hyphens=False, max_lines=most_lines, placeholder="…"
    )
    return [line.replace(_GLUE, " ") for line in lines] or [""]


@dataclass
class _Section:
    """Lines that may be cut short, a whole entry at a time."""

    start: int
    entry_ends: list[int]  # The line after each entry that is still shown.
    end: int
    entries: int  # Shown or not.
    weight: float
    kept: int  # So many entries stay while another section can be cut.

    @property
    def length(self) -> int:
        return self.entry_ends[-1] - self.start + (len(self.entry_ends) < self.entries)


class Terminal:
    def __init__(self, words: Wording, most_lines: int | None = None) -> None:
        """With `most_lines`, the `cuttable` sections are shortened until the output fits."""
        self.words, self.most_lines = words, most_lines
        self.lines: list[str] = []
        terminal = sys.stdout.isatty()
        self.width = max(60, min(shutil.get_terminal_size().columns, 120)) if terminal else 80
        self._colour = terminal and not os.environ.get("NO_COLOR") and os.name != "nt"
        self._sections: list[_Section] = []
        self._optional: dict[str, range] = {}
        self._entry_ends: list[int] = []

    def line(self, line: str, style: str | None = None) -> None:
        self.lines.append(self._styled(printable(line).rstrip(), style))

    def _styled(self, line: str, style: str | None) -> str:
        code = _CODES.get(style or "") if self._colour else None
        return f"\x1b[{code}m{line}\x1b[0m" if code else line

    def say(
        self,
        text: str,
        lead: str = "",
        style: str | None = None,
        tail: str = "",
        *,
        most_lines: int = 12,
    ) -> None:
        """A paragraph indented after `lead`, with `tail` at the right of its first line.

        It is cut at `most_lines` only where the whole output has a limit.
        """
        lead = printable(lead)
        room = max(20, self.width - _width(lead) - (9 if tail else 0))
        first, *rest = _wrapped(printable(text), room, most_lines if self.most_lines else None)
        self.line(lead + (_padded(first, room) + tail.rjust(9) if tail else first), style)
        for line in rest:
            self.line(" " * _width(lead) + line, style)

    def heading(self, text: str) -> None:
        if self.lines:
            self.lines.append("")
        self.say(text, style="bold", most_lines=3)

    def bullets(self, title: str, items: Sequence[str], style: str | None = None) -> None:
        """Sentences of a result, which gain their US equivalents here."""
        if items:
            self.heading(title)
        for item in items:
            self.say(self.words.text(item), "  - ", style)
            self.end_entry()

    def cuttable_bullets(self, title: str, items: Sequence[str], weight: float) -> None:
        with self.cuttable(items, weight) as shown:
            self.bullets(title, shown)

    def facts(self, pairs: Sequence[tuple[str, str]]) -> None:
        width = max((len(name) for name, _ in pairs), default=0)
        for name, value in pairs:
            self.say(value, f"  {name.ljust(width)}  ", most_lines=5)

    def table(
        self,
        headers: Sequence[str],
        rows: Iterable[Sequence[str]],
        right: Sequence[int] = (),
        wrap: Sequence[int] = (-1,),
        *,
        last_below: bool = False,
        title: str = "",
    ) -> None:
        """The columns in `right` are right-aligned, and those in `wrap` narrow if room is short.

        With `last_below`, a last cell that is too long goes under its row instead. A column with
        nothing in it is dropped, and a table with no rows is left out with its `title`.
        """
        body = [[printable(cell) for cell in row] for row in rows]
        if title and body:
            self.heading(title)
        kept = [n for n in range(len(headers)) if any(row[n] for row in body)]
        widths = {n: max(_width(row[n]) for row in (headers, *body)) for n in kept}
        wrapping = {n % len(headers) for n in wrap} & set(kept) - set(right)
        if last_below and (last := len(headers) - 1) in widths:
            room = self.width - sum(widths.values()) + widths[last] - 2 * len(kept)
            widths[last] = max(room, _NARROWEST_COLUMN)
        while wrapping and sum(widths.values()) + 2 * len(kept) > self.width:
            widest = max(sorted(wrapping), key=widths.__getitem__)
            if widths[widest] <= _NARROWEST_COLUMN:
                break
            widths[widest] -= 1
        for row in (headers, *body) if body else ():
            cells = {n: self._cell(row[n], widths[n], last=n == kept[-1]) for n in kept}
            below = last_below and len(cells[kept[-1]]) > 1
            if below:
                cells[kept[-1]] = []
            for depth in range(max(map(len, cells.values()))):
                parts = (
                    _padded("".join(lines[depth : depth + 1]), widths[n], right=n in right)
                    for n, lines in cells.items()
                )
                self.line("  " + "  ".join(parts), "dim" if row is headers else None)
            if below:
                self.say(row[kept[-1]], " " * (widths[kept[0]] + 4) + "↳ ")
            if row is not headers:
                self.end_entry()

    def _cell(self, text: str, width: int, *, last: bool) -> list[str]:
        """Under a limit on lines, only the last column may take more than one."""
        if last or not self.most_lines or _width(text) <= width:
            return _wrapped(text, width)
        while _width(text) >= width:
            text = text[: min(width, len(text) - 1)]
        return [f"{text.rstrip()}…"]

    @contextmanager
    def cuttable(
        self, entries: Sequence[Entry], weight: float, kept: int = 1
    ) -> Iterator[Sequence[Entry]]:
        """Marks what is drawn of these entries as a section that may be cut short.

        Sections that are cut keep lines in proportion to their `weight`, and the first `kept`
        entries go last. It yields only as many entries as could be shown. A table's row or a
        bullet ends an entry, as `end_entry` does.
        """
        start, self._entry_ends = len(self.lines), []
        yield entries[: self.most_lines]
        ends, self._entry_ends = self._entry_ends, []
        if ends:
            self._sections.append(_Section(start, ends, ends[-1], len(entries), weight, kept))

    @contextmanager
    def optional(self, name: str) -> Iterator[None]:
        """Marks a section that is left out whole, before any other is cut. The last goes first."""
        start = len(self.lines)
        yield
        if len(self.lines) > start:
            self._optional[name] = range(start, len(self.lines))

    def end_entry(self) -> None:
        self._entry_ends.append(len(self.lines))

    def _fitted(self, most_lines: int) -> list[str]:
        sections, left_out = self._sections, list[str]()
        fixed = len(self.lines) - sum(section.end - section.start for section in sections)

        def too_long() -> bool:
            return fixed + sum(section.length for section in sections) > most_lines

        for name, lines in reversed(self._optional.items()):
            if too_long():
                fixed += (0 if left_out else 2) - len(lines)
                left_out.insert(0, name)
        while too_long() and (longer := [s for s in sections if len(s.entry_ends) > 1]):
            first = [section for section in longer if len(section.entry_ends) > section.kept]
            max(first or longer, key=lambda one: one.length / one.weight).entry_ends.pop()

        notes: list[tuple[range, list[str]]] = []
        for name in left_out:
            last = ["", f"--all-rows adds {' and '.join(left_out)}."] * (name == left_out[-1])
            notes.append((self._optional[name], last))
        for section in sections:
            if more := section.entries - len(section.entry_ends):
                note = f"  and {more:,} more; --all-rows shows them"
                notes.append((range(section.entry_ends[-1], section.end), [note]))
        fitted = list(self.lines)
        for cut, shown in sorted(notes, key=lambda note: (-note[0].start, -note[0].stop)):
            fitted[cut.start : cut.stop] = [self._styled(note, "dim") for note in shown]
        return fitted

    def show(self) -> None:
        print("\n".join(self._fitted(self.most_lines) if self.most_lines else self.lines))


def warn(text: str) -> None:
    print(printable(text), file=sys.stderr)
