import shaftfit
from catalog.stated import StatedCoupling
from rules.book import standard_book
from shaftfit.api.helpers.assessment import assess_by_figures


def test_one_coupling_with_a_figure_in_the_wrong_unit_among_sound_ones():
    """The remark's test returns a list of faults, whose length differs between couplings."""
    duty = shaftfit.Duty(power=75, speed=2960, driver_shaft=65, driven_shaft=42, dbse=140)
    figures = {"max_bore": 70, "max_speed": 9000, "outside_diameter": 120}
    offered = [StatedCoupling("Z 1", "Zeta", figures | {"torque": nm}) for nm in (800, 800_000)]
    sound, wrong = assess_by_figures(standard_book(), [(duty, one) for one in offered])
    assert (sound.verdict, wrong.verdict) == ("meets", "unverified")
    assert [finding.code for finding in wrong.open_questions] == ["figure.stated_in_wrong_unit"]
