"""Lines for a person at a terminal. All text passes through here, and loses any control code."""

import os
import shutil
import sys
import textwrap
from collections.abc import Iterable, Sequence

from shaftfit.reports.wording import Wording, printable

_CODES = {"bold": "1", "dim": "2", "pass": "32", "fail": "31", "unverified": "33", "skipped": "2"}


def _width(text: str) -> int:
    if text.isascii():
        return len(text)
    from rich.cells import cell_len

    return cell_len(text)


def _padded(text: str, width: int, *, right: bool = False) -> str:
    gap = " " * (width - _width(text))
    return gap + text if right else text + gap


class Terminal:
    def __init__(self, words: Wording) -> None:
        self.words = words
        self.lines: list[str] = []
        terminal = sys.stdout.isatty()
        self.width = max(60, min(shutil.get_terminal_size().columns, 120)) if terminal else 80
        self._colour = terminal and not os.environ.get("NO_COLOR") and os.name != "nt"

    def line(self, line: str, style: str | None = None) -> None:
        line = printable(line)
        code = _CODES.get(style or "") if self._colour else None
        self.lines.append(f"\x1b[{code}m{line}\x1b[0m" if code else line.rstrip())

    def say(self, text: str, lead: str = "", style: str | None = None, tail: str = "") -> None:
        """A paragraph that hangs from `lead`, with `tail` at the right of its first line."""
        lead = printable(lead)
        room = max(20, self.width - _width(lead) - (9 if tail else 0))
        first, *rest = textwrap.wrap(printable(text), room, break_on_hyphens=False) or [""]
        self.line(lead + (_padded(first, room) + tail.rjust(9) if tail else first), style)
        for line in rest:
            self.line(" " * _width(lead) + line, style)

    def heading(self, text: str) -> None:
        if self.lines:
            self.lines.append("")
        self.say(text, style="bold")

    def bullets(self, title: str, items: Sequence[str], style: str | None = None) -> None:
        if items:
            self.heading(title)
        for item in items:
            self.say(self.words.text(item), "  - ", style)

    def facts(self, pairs: Sequence[tuple[str, str]]) -> None:
        width = max((len(name) for name, _ in pairs), default=0)
        for name, value in pairs:
            self.say(value, f"  {name.ljust(width)}  ")

    def table(
        self, headers: Sequence[str], rows: Iterable[Sequence[str]], right: Sequence[int] = ()
    ) -> None:
        """The last column wraps, unless it is set right. A column with nothing in it is dropped."""
        body = [[printable(cell) for cell in row] for row in rows]
        kept = [n for n in range(len(headers)) if any(row[n] for row in body)]
        widths = {n: max(_width(row[n]) for row in (headers, *body)) for n in kept}
        for row in (headers, *body) if body else ():
            cells = [_padded(row[n], widths[n], right=n in right) for n in kept]
            style = "dim" if row is headers else None
            if kept[-1] in right or _width("  " + "  ".join(cells).rstrip()) <= self.width:
                self.line("  " + "  ".join(cells), style)
            else:
                self.say(row[kept[-1]], "  " + "".join(f"{cell}  " for cell in cells[:-1]), style)

    def show(self) -> None:
        print("\n".join(self.lines))


def warn(text: str) -> None:
    print(printable(text), file=sys.stderr)
