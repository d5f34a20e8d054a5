import pytest

import shaftfit

SERIES = """
maker = "Test"
source = "A test sheet"
method = "john_crane_sf"
[[family]]
name = "X"
[[table]]
file = "x.csv"
"""
HEADER = (
    "size,rating [kW/1000 rpm],continuous_torque [Nm],peak_torque [Nm],max_bore [mm],"
    "hub_diameter [mm],outside_diameter [mm],min_dbse [mm],stock_lengths [mm],mass [kg],inertia [kg m2]\n"
)
FIRST = "1,10,95,200,40,60,100,80,100 140,4,0.004\n"
SECOND = ["2", "20", "191", "400", "50", "75", "120", "90", "140", "7", "0.01"]


def test_the_built_in_catalogue_passes():
    assert shaftfit.catalog_check().errors == 0


def test_as_printed_it_finds_the_known_misprints():
    findings = shaftfit.catalog_check(as_printed=True).findings
    assert {(f.size, f.column.split()[0]) for f in findings} == {
        *((f"JM{kind}0{n}", "inertia") for kind in "CDK" for n in (1, 2, 3)),
        *((f"TLK-{code}", "stock_lengths") for code in (1050, 3350, 4250)),
        *((size.size, "thrust") for size in shaftfit.catalog_list("RSK").sizes),
    }
    (first,) = [finding for finding in findings if finding.size == "JMC01"]
    assert (first.file, first.row) == ("jm/jmc.csv", 2)


@pytest.mark.parametrize(
    ("place", "value", "column", "code", "words"),
    [
        (2, "1910", "rating", "figure.rating_disagrees", "against continuous torque"),
        (3, "40", "peak_torque", "figure.peak_too_low", "under the continuous"),
        (4, "80", "max_bore", "figure.not_under", "not under the hub diameter"),
        (9, "3.9", "mass", "figure.out_of_order", "out of order"),
        (8, "80 140", "stock_lengths", "figure.too_small", "80 mm is under the minimum"),
        (10, "1", "inertia", "figure.impossible_inertia", "impossible"),
    ],
)
def test_each_mistake_is_found_and_stops_a_selection(write, place, value, column, code, words):
    folder = write("own/x.toml", SERIES).parent
    write("own/x.csv", HEADER + FIRST + ",".join(SECOND))
    assert shaftfit.catalog_check(folder).findings == []
    write("own/x.csv", HEADER + FIRST + ",".join([*SECOND[:place], value, *SECOND[place + 1 :]]))
    found = shaftfit.catalog_check(folder).findings[0]
    assert (found.file.endswith("x.csv"), found.row, found.column.split()[0]) == (True, 3, column)
    assert found.code == code
    assert words in found.message
    with pytest.raises(shaftfit.InputError, match=r"x\.csv, row 3"):
        shaftfit.load_project(catalogs=[folder])


def test_an_oddity_can_be_acknowledged(write):
    oddity = '[[correction]]\nsizes = ["X-2"]\nfield = "mass"\nreason = "Alloy hubs."\nacknowledged = true'
    folder = write("own/x.toml", SERIES + oddity).parent
    write("own/x.csv", HEADER + FIRST + ",".join([*SECOND[:9], "3.9", "0.01"]))
    result = shaftfit.catalog_check(folder)
    assert (result.errors, [finding.acknowledged for finding in result.findings]) == (0, [True])


def test_a_row_that_repeats_its_neighbour(write):
    folder = write("own/x.toml", SERIES).parent
    write("own/x.csv", HEADER + FIRST + FIRST.replace("1,", "2,", 1))
    result = shaftfit.catalog_check(folder)
    assert [(f.size, f.row, f.kind) for f in result.findings] == [("X-2", 3, "repeated_row")]
    assert result.errors == 1
    # It could be true, so the catalogue loads; but either row could be the copy.
    project = shaftfit.load_project(catalogs=[folder])
    for size in ("X-1", "X-2"):
        conditions = shaftfit.explain(size, power=1, speed=1000, project=project).conditions
        assert any("repeats" in line for line in conditions)


def test_a_figure_in_the_wrong_unit_still_loads_but_is_never_ok(write):
    write(
        "own/sizes.csv",
        "size,continuous_torque [N·m],outside_diameter [mm],min_dbse [mm],mass [kg],"
        "max_bore [mm],max_speed [rpm],thrust [kN]\n1,1000,100,80,2,50,9000,280\n",
    )
    folder = write(
        "own/series.toml",
        'maker = "Example"\nsource = "A made-up sheet"\nmethod = "john_crane_sf"\n'
        '[[family]]\nname = "EX"\n[[table]]\nfile = "sizes.csv"\ntitle = "Sizes"\n',
    ).parent
    assert shaftfit.catalog_check(folder).errors == 1
    duty = {"power": 9, "speed": 2900, "driver_shaft": 38, "driven_shaft": 30, "dbse": 100}
    result = shaftfit.select(duty, family="EX", project=shaftfit.load_project(catalogs=[folder]))
    (condition,) = result.conditions
    assert "280,000 N is impossible for a coupling of 100 mm" in condition
