"""Arabic and Hebrew for a PDF. ReportLab draws every letter left to right, and joins none."""

import re
from collections.abc import Callable

_RIGHT_TO_LEFT = re.compile("[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]")
_LEFT_MARK, _RIGHT_MARK = "\u200e", "\u200f"  # Invisible letters that only have a direction.
# Two invisible combining marks, which take the direction of the character before them.
_PROBE = "\u034f\ufe00"
_CONTEXT = 500  # The characters on each side of a bracket that are searched for its partner.


def has_right_to_left(text: str) -> bool:
    return not text.isascii() and _RIGHT_TO_LEFT.search(text) is not None


def as_drawn(text: str, break_lines: Callable[[str], list[str]]) -> str:
    """Each letter in its joined form, and each line in the order to draw it.

    Lines are broken first, or the end of a long phrase would come on its first line. A line
    runs from the left as a whole, since the report is in English.
    """
    from arabic_reshaper import reshape
    from bidi import get_display
    from bidi.mirror import MIRRORED

    # `get_display` reorders a line, but leaves it to us to mirror the brackets that it reverses.
    bracket = f"[{re.escape(''.join(MIRRORED))}]"

    def with_direction(found: re.Match[str]) -> str:
        """The bracket between two marks of its direction, so a line break cannot change that."""
        paragraph, end = found.string, found.end()
        probed = paragraph[max(0, end - _CONTEXT) : end] + _PROBE + paragraph[end : end + _CONTEXT]
        mark = _RIGHT_MARK if _PROBE[::-1] in get_display(probed, base_dir="L") else _LEFT_MARK
        return f"{mark}{found[0]}{mark}"

    def reordered(line: str) -> str:
        drawn = get_display(line, base_dir="L")
        drawn = re.sub(f"(?<={_RIGHT_MARK}){bracket}", lambda found: MIRRORED[found[0]], drawn)
        return drawn.replace(_LEFT_MARK, "").replace(_RIGHT_MARK, "")

    paragraphs = (re.sub(bracket, with_direction, part) for part in reshape(text).split("\n"))
    return "\n".join(reordered(line) for part in paragraphs for line in break_lines(part))
