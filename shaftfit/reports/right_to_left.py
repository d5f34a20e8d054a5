"""Arabic and Hebrew for a PDF. ReportLab draws letters as they come, from the left and unjoined."""

import re
from collections.abc import Callable

_RIGHT_TO_LEFT = re.compile("[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]")


def has_right_to_left(text: str) -> bool:
    return not text.isascii() and _RIGHT_TO_LEFT.search(text) is not None


def as_drawn(text: str, break_lines: Callable[[str], list[str]]) -> str:
    """Each letter in its joined form, and each line in the order to draw it.

    Lines are broken first, or the end of a long phrase would come on its first line. A line
    runs from the left as a whole, since the report is in English.
    """
    from arabic_reshaper import reshape
    from bidi.algorithm import get_display

    lines = (line for part in reshape(text).split("\n") for line in break_lines(part))
    return "\n".join(get_display(line, base_dir="L") for line in lines)
