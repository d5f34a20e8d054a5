import shaftfit
from shaftfit.reports.wording.phrases import Wording

PUMP = {"power": "1000 hp", "speed": 3570, "driver_shaft": "2.875 in", "driven_shaft": "2.5 in", "dbse": "7 in"}  # fmt: skip


def facts(system, **changes):
    return dict(Wording(system).installation(shaftfit.select(PUMP | changes).installation))


def test_the_figures_are_in_the_units_of_alignment_tools():
    # At 3,570 rpm the table allows 0.5 mrad a pack, which is 0.5 mils/in or 0.05 mm/100 mm.
    metric, inch = facts("si"), facts("us")
    assert metric["Align within"] == "0.5 mrad (0.05 mm/100 mm) at each pack"
    assert inch["Align within"] == "0.5 mils/in at each pack"
    assert metric["Basis"].startswith("the angle is held to usual practice at 3,570 rpm; the gap")
    assert metric["Gap to set"].startswith("177.8 mm between the shaft ends")
    assert inch["Gap to set"].startswith("7 in between the shaft ends")


def test_the_gap_says_which_way_it_is_pre_stretched():
    assert "pre-stretch 1 mm: the free coupling is that much shorter" in facts("si", axial_growth=2)["Gap to set"]  # fmt: skip
    assert "pre-compression 1 mm: the free coupling is that much longer" in facts("si", axial_growth=-2)["Gap to set"]  # fmt: skip


def test_the_angle_at_each_pack_leads_and_then_the_offset_that_would_use_it():
    # TLK-0300's packs are 0.4 / tan 0.33° + 47.8 = 117.2 mm apart, and 0.5 mrad of that is 2.3 mils.
    found = facts("us")
    assert list(found)[:2] == ["Align within", "Offset alone"]
    assert found["Offset alone"] == "up to 2.3 mils, if the shafts are parallel"
    assert found["Offset with angle"] == "up to 1.1 mils, with up to 0.5 mils/in between the shafts"
    assert "single pack" in facts("si", family="MHSO", dbse=None)["Offset alone"]


def test_the_cold_target_is_in_the_units_of_a_dial():
    rises = {"driver_rise": "18 mils", "driven_rise": "3 mils"}
    assert facts("si", **rises)["Set the driver"].startswith("0.38 mm low")
    assert "As it stands" not in facts("si", **rises)
    found = facts("us", **rises, cold_offset="10 mils")
    assert found["As it stands"] == "10 mils high when cold, 25 mils high when hot"


def test_heating_is_a_difference_of_temperature():
    fit = {"driven_keys": 0, "driven_interference": 1.5, "driven_taper": 24}
    metric, inch = (facts(system, **fit)["Mount the driven hub"] for system in ("si", "us"))
    assert metric.startswith("heat it 174 K above the shaft; pull it 2.29 mm up the 1:24 taper")
    assert inch.startswith("heat it 313 °F above the shaft; pull it 0.09 in up")
    assert facts("si", **fit)["Driven fit"].endswith("hub diameter 116 mm (inferred)")


def test_the_thrust_at_the_limit_is_told_from_that_at_the_movement_stated():
    # TLK-0300: 1,200 N at 1.4 mm.
    loads = facts("si", axial=0.7)["Loads on the shafts"]
    assert loads.startswith("at those limits: thrust 1,200 N")
    assert loads.endswith("at the misalignment stated: thrust 600 N")
