"""A revision names the earlier plan's options that it lacks, before anything is cancelled."""

import pytest

import shaftfit
from shaftfit.reports.wording import opening
from shaftfit.reports.wording.phrases import Wording
from tests.support import PUMP, REFLUX

DUTIES = [PUMP | {"tag": "A", "quantity": 9}, REFLUX | {"tag": "B"}]
OPTIONS = {"max_sizes": 2, "one_series": True, "mtbf": "8 years", "lead_time": "12 weeks"}


def to_review(result):
    sections = opening.sections(result, Wording("si"))
    return [
        one.message for section in sections if section.step == "review" for one in section.problems
    ]


@pytest.mark.parametrize("format", ["json", "xlsx"])
def test_the_opening_names_each_option_that_is_left_out_or_differs(format, tmp_path):
    plan = f"plan.{format}", shaftfit.render(shaftfit.fleet(DUTIES, **OPTIONS), format)
    revised = shaftfit.fleet(DUTIES, previous=plan, max_sizes=3)
    assert [one.cause for one in revised.revision.cancel] == ["spare"]
    assert to_review(revised)[0].startswith(
        "The earlier plan had other options: --one-series (now left out), --max-sizes 2 (now 3), "
        "--mtbf 8 years (now left out), --lead-time 12 weeks (now left out). "
    )
    shaftfit.save(revised, tmp_path / "b.json")
    assert shaftfit.verify(tmp_path / "b.json").status == "unchanged"

    same = OPTIONS | {"mtbf": "8years", "service_level": "95%"}
    assert shaftfit.fleet(DUTIES, previous=plan, **same).revision.warnings == []


def test_the_opening_names_the_facts_that_a_list_option_gave():
    duties = [{"tag": "A", "power": 30, "speed": 1480}, REFLUX | {"tag": "B"}]
    given = {"driver_shaft": 70, "dbse": 180}
    plan = shaftfit.fleet(duties, set=given)
    (warning,) = shaftfit.fleet(duties, previous=plan).revision.warnings
    assert "now missing or assumed in 1 row: driver_shaft, dbse." in warning
    assert warning in to_review(shaftfit.fleet(duties, previous=plan))
    assert shaftfit.fleet(duties, previous=plan, set=given).revision.warnings == []
