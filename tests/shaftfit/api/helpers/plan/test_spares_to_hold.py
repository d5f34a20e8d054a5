"""The spares to hold, in a plan."""

import pytest

import shaftfit
from tests.support import EXAMPLES

PLANT = EXAMPLES / "plant.csv"
FIGURES = {"mtbf": "8 years", "lead_time": "12 weeks"}
# Seventeen couplings of one size, of which three are held.
PUMPS = [{"power": 75, "speed": 2960, "dbse": 140, "quantity": 17, "family": "TSK"}]


def test_the_example_plant_holds_19_with_ten_sizes_and_11_with_five():
    result = shaftfit.fleet(PLANT, max_sizes=5, trade_off=True, **FIGURES)
    holds = {point.spare_count: point.hold for point in result.trade_off}
    assert (holds[10], holds[5]) == (19, 11)
    assert result.plan.hold == sum(line.hold for line in result.plan.spares) == 11
    assert sum(spare.quantity for maker in result.enquiry.makers for spare in maker.spares) == 11
    assert "spares_to_hold.after_the_plan" in [finding.code for finding in result.findings]
    assert shaftfit.verify("plan.json", content=result.to_json().encode()).status == "unchanged"


def test_no_failure_rate_is_assumed():
    result = shaftfit.fleet(PUMPS, trade_off=True)
    assert (result.plan.hold, result.plan.spares[0].hold, result.trade_off[0].hold) == (None,) * 3


@pytest.mark.parametrize(
    ("level", "hold"),
    [
        ("95%", 3),
        (0.9, 2),
        (99, 4),
        ("50 %", 1),
    ],
)
def test_service_level(level, hold):
    # With a mean of 0.4887, P(demand ≤ 0, 1, 2, 3) is 0.613, 0.913, 0.986 and 0.998.
    assert shaftfit.fleet(PUMPS, service_level=level, **FIGURES).plan.hold == hold


def test_the_value_of_a_stored_unit():
    prices = {"TSK-0033": {"price": 900, "spare": 250}}
    store = {"spare": "unit", "store": "TSK-0033@140", "prices": prices, "spares_each": 2}
    result = shaftfit.fleet(PUMPS, trade_off=True, **store, **FIGURES)
    assert (result.plan.spares[0].in_store, result.plan.store_value) == (True, 750)
    assert (result.trade_off[0].hold, result.trade_off[0].store_value) == (3, 750)
    (spare,) = result.enquiry.makers[0].spares
    assert (spare.quantity, spare.hold) == (0, 3)


@pytest.mark.parametrize(
    ("options", "field", "code"),
    [
        ({"mtbf": "8 years"}, "lead_time", "spares_to_hold.figure_missing"),
        ({"lead_time": "12w"}, "mtbf", "spares_to_hold.figure_missing"),
        ({"service_level": "95%"}, "mtbf", "spares_to_hold.figure_missing"),
        (FIGURES | {"mtbf": 8}, "mtbf", "duration.no_unit"),
        (FIGURES | {"lead_time": "3 m"}, "lead_time", "unit.wrong_kind"),
        (FIGURES | {"lead_time": "0 days"}, "lead_time", "duration.out_of_range"),
        (FIGURES | {"service_level": "100%"}, "service_level", "service_level.out_of_range"),
    ],
)
def test_refusals(options, field, code):
    with pytest.raises(shaftfit.InputError) as caught:
        shaftfit.fleet(PUMPS, **options)
    assert (caught.value.field, caught.value.code) == (field, code)
