import shaftfit
from shaftfit.reports.wording.phrases import Wording

PUMP = {"power": "1000 hp", "speed": 3570, "driver_shaft": "2.875 in", "driven_shaft": "2.5 in", "dbse": "7 in"}  # fmt: skip


def facts(system, **changes):
    return dict(Wording(system).installation(shaftfit.select(PUMP | changes).installation))


def test_the_figures_are_in_the_units_of_alignment_tools():
    # At 3,570 rpm the table allows 0.5 mrad a pack, which is 0.5 mils/in or 0.05 mm/100 mm.
    metric, inch = facts("si"), facts("us")
    assert metric["Allowance a pack"].startswith("0.5 mrad (0.05 mm/100 mm): ")
    assert inch["Allowance a pack"].startswith("0.5 mils/in: ")
    assert metric["Gap to set"].startswith("177.8 mm between the shaft ends")
    assert inch["Gap to set"].startswith("7 in between the shaft ends")
    assert " mils, both at once" in inch["Align within"]


def test_the_gap_says_which_way_it_is_pre_stretched():
    assert "pre-stretch 1 mm: the free coupling is that much shorter" in facts("si", axial_growth=2)["Gap to set"]  # fmt: skip
    assert "pre-compression 1 mm: the free coupling is that much longer" in facts("si", axial_growth=-2)["Gap to set"]  # fmt: skip


def test_the_angle_is_said_to_be_shared_only_by_two_packs():
    assert (
        "between the shafts, half on each of two packs, and offset" in facts("si")["Align within"]
    )
    assert "two packs" not in facts("si", family="MHSO", dbse=None)["Align within"]
