import random

import numpy as np
import pytest

import shaftfit
from rules.book import standard_book
from rules.engine.columns import Duties
from rules.engine.rule import Verdict
from tests.support import random_duty


@pytest.mark.parametrize("seed", range(14))
def test_each_conflict_is_minimal_and_each_repair_works(seed):
    rng, book = random.Random(seed), standard_book()
    duty = random_duty(rng) | {"family": None, "standard": rng.choice((None, "api610"))}
    rejected = [size for size in shaftfit.explain(None, duty).sizes if size.failed]
    size = rng.choice(sorted(rejected, key=lambda size: len(size.failed))[:25]).size
    result = shaftfit.explain(size, duty)
    lengths = np.append(np.arange(1.0, 6000), [88.9, 177.8])[None, :]
    frame = book.frame(
        Duties.of([result.duty]),
        np.zeros((1, 1), int),
        book.couplings.of_size(size)[:, None],
        lengths,
    )
    met = {rule.name: frame.verdicts(rule.verdict) < Verdict.FAIL for rule in book.rules}

    def can_be_met(names):
        return np.all([met[name] for name in names], axis=0).any()

    assert result.conflicts
    for conflict in result.conflicts:
        assert not can_be_met(conflict.rules)
        assert all(can_be_met(set(conflict.rules) - {name}) for name in conflict.rules)
    for repair in result.repairs:
        changes = {change.field: change.value for change in repair.changes}
        assert not changes.keys() & {"ke", "k3", "standard", "machine"}
        assert changes.get("service_factor", 2) >= 2
        assert shaftfit.explain(size, result.duty.replace(**changes)).status != "rejected"


PUMP = {"power": 75, "speed": 2960}
BOTH = "power of 97.68 kW or less and driver shaft of 70 mm or less"
REPAIRS = [
    ("TLK-0750", {"power": 900, "speed": 1500, "dbse": 150}, "DBSE of 169 mm or more"),
    ("TSK-0033", PUMP | {"driver_shaft": 75}, "driver shaft of 70 mm or less"),
    ("TSK-0033", PUMP | {"power": 110, "driver_shaft": 75}, BOTH),
    ("TSK-0350", PUMP | {"stock_lengths": True}, "a length that is not from stock"),
]


@pytest.mark.parametrize(("size", "duty", "repair"), REPAIRS)
def test_repairs_by_hand(size, duty, repair):
    assert shaftfit.explain(size, duty).repairs[0].message == repair


def test_a_missing_service_factor_is_asked_for():
    repairs = shaftfit.select(power=500, speed=5000, machine="crusher").repairs
    assert "a stated service factor of 2" in [repair.message.split(" (")[0] for repair in repairs]


def test_a_duty_that_nothing_fits_is_repaired():
    result = shaftfit.select(power=9000, speed=15_000)
    assert [conflict.rules for conflict in result.conflicts] == [["torque", "speed"]]
    assert {r.message for r in result.repairs} == {
        "power of 4,500 kW or less",
        "speed of 10,100 rpm or less",
    }
