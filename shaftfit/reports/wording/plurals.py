"""The templates of those findings that read badly when their figures become a range.

Each has the finding's own values, with `rows` for their number, `each` for what one finding is
about, `field` for its field in words, and `text` for its usual sentence.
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


_DEPENDING = "{text:clause}, depending on the {each}."
_NO_SHAFT = "No {field} was given: confirm that it "
_NO_SHAFTS = "{rows:,} rows give no {field}: confirm that "
_NO_PEAK = (
    "{rows:,} rows give no peak torque. "
    "Their couplings take {multiple:g} times the rated torque{basis}"
)
# The findings that ask the user to confirm a figure. A bare range would read as an allowance.
_TO_CONFIRM = (
    "bore.special_length",
    "drive.may_be_uncoupled",
    "machine.confirm_factor",
    "shaft.assumed",
    "speed.may_be_impellers",
)

PLURALS = dict.fromkeys(_TO_CONFIRM, Plural(range=_DEPENDING)) | {
    "dbse.missing": Plural(
        rows="{rows:,} rows give no DBSE: confirm {dbse}.",
        range=_DEPENDING,
        rows_and_range="{rows:,} rows give no DBSE: confirm {dbse}, depending on the row.",
    ),
    "max_speed.missing": Plural(
        rows="{rows:,} rows give no `max_speed`: confirm the driver's trip speed."
    ),
    "peak_torque.missing": Plural(rows=_NO_PEAK + "."),
    "peak_torque.missing_low_margin": Plural(
        rows=_NO_PEAK + ": under the 3 that an electric motor can reach on starting."
    ),
    "shaft.from_frame": Plural(
        mixed="The driver shaft is the usual one for the motor's frame: {shaft}."
    ),
    "shaft.missing": Plural(
        rows=_NO_SHAFTS + "it is {bore} or less.",
        range=_NO_SHAFT + "fits its hub. The largest bores are {bore}.",
        rows_and_range=_NO_SHAFTS + "each fits its hub. The largest bores are {bore}.",
    ),
    "shaft.missing_bore_unknown": Plural(rows=_NO_SHAFTS + "it is within the hub's bore."),
    "shaft.missing_with_range": Plural(
        rows=_NO_SHAFTS + "it is from {least} to {bore}.",
        range=_NO_SHAFT + "fits its hub. The least bores are {least}, and the largest {bore}.",
        rows_and_range=_NO_SHAFTS
        + "each fits its hub. The least bores are {least}, and the largest {bore}.",
    ),
    "temperature.missing": Plural(
        rows="{rows:,} rows give no temperature, so {factor} is that for up to {coolest}."
    ),
}
