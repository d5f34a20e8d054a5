import random

import shaftfit
from tests.support import random_duty


def test_a_duty_has_the_same_remarks_in_a_list_as_alone():
    """A list makes each sentence once, and looks only at the fields that some duty sets."""
    rng = random.Random(8)
    duties = [random_duty(rng) for _ in range(40)]
    placed = [row for row in shaftfit.fleet(duties).rows if row.selection]
    assert len({note for row in placed for note in row.notes if "No peak" in note}) > 2
    for row in placed:
        (alone,) = shaftfit.fleet([row.duty]).rows
        for kind in ("conditions", "assumptions", "notes", "warnings"):
            assert getattr(row, kind) == getattr(alone, kind)
