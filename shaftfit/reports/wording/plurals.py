"""The templates of those findings that read badly when their figures become a range.

Each has the finding's own values, with `rows` for their number, `each` for what one finding is
about, and `text` for the finding's usual sentence.
"""

from typing import NamedTuple


class Plural(NamedTuple):
    rows: str = ""  # For several rows. It gives their number.
    range: str = ""  # Where a figure differs.
    rows_and_range: str = ""
    mixed: str = ""  # For findings that differ in more than figures. It leaves that part out.

    def template(self, *, of_rows: bool, of_range: bool) -> str:
        if of_rows:
            return (of_range and self.rows_and_range) or self.rows
        return self.range if of_range else ""


PLURALS: dict[str, Plural] = {}
