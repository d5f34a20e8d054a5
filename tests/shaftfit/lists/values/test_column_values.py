"""Whole columns of values."""

import pytest

from tests.list_support import read


@pytest.mark.parametrize(
    ("header", "cells", "kept"),
    [
        ("Hz", ("50/60", "50/60"), False),
        ("Standard", ("ISO 5199", ""), False),
        ("Pump shaft", ("see drawing", "see drawing"), False),
        ("Pump shaft", ("4O", ""), True),
        ("Pump shaft", ("see drawing", "42"), True),
        ("Pump shaft", ("#REF!", "#REF!"), True),
    ],
)
def test_only_a_column_with_nothing_usable_is_left_out(header, cells, kept):
    listed = read(f"kW,RPM,{header}\n" + "".join(f"9,990,{cell}\n" for cell in cells))
    (advice,) = listed.reading.advice
    assert (listed.rows[0].duty is None, advice.severity) == (kept, "error" if kept else "warning")
    assert header in advice.message
