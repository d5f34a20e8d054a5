"""Users' catalogues and overlays."""

import openpyxl
import pytest

import shaftfit
from tests.support import EXAMPLES, REFLUX, ROOT, check_of

SERIES = 'maker = "Test"\nsource = "A test sheet"\nmethod = "john_crane_sf"\n[[family]]\nname = "X"\n[[table]]\nfile = "%s"\n'
BARE = (
    "size,continuous_torque [N·m],outside_diameter [mm],min_dbse [mm],mass [kg]\n1,1000,100,80,2\n"
)


@pytest.fixture
def own(write):
    def project(toml, table=None):
        if table:
            write("own/x.csv", table)
        return shaftfit.load_project(catalogs=[write("own/x.toml", toml).parent])

    return project


def test_an_inch_catalogue_with_its_own_factors_wins():
    project = shaftfit.load_project(catalogs=[EXAMPLES / "acme" / "catalog"])
    chosen = shaftfit.select(power=75, speed=2960, dbse=127, project=project).selection
    # 1.25 × 25.3 = 31.7 of 37.3 kW/1000 rpm; 11 lb, and 0.25 lb for the inch of extra length.
    assert (chosen.size, chosen.service_factor) == ("FFX-20", 1.25)
    assert chosen.mass_kg == pytest.approx(11.25 * 0.45359237)


def test_a_workbook_table(write, tmp_path):
    book = openpyxl.Workbook()
    for row in (["Ratings"], BARE.splitlines()[0].split(","), [1, 1000, 100, 80, 2]):
        book.active.append(row)
    folder = write("own/x.toml", SERIES % "x.xlsx").parent
    book.save(folder / "x.xlsx")
    assert (
        check_of("X-1", "torque", project=shaftfit.load_project(catalogs=[folder])).capacity == 1000
    )


@pytest.mark.parametrize(
    ("rule", "duty", "verdict"),
    [
        ("speed", {}, "unverified"),
        ("bore.driver", {}, "unverified"),
        ("misalignment.angle", {"offset": 0.1}, "unverified"),
        ("misalignment.axial", {"axial": 0.1}, "unverified"),
        ("limit.thrust", {"max_thrust": 1e6}, "unverified"),
        ("torsional.min_stiffness", {"min_stiffness": 1e-6}, "unverified"),
        ("peak_torque", {"peak_torque": 1000}, "pass"),
        ("peak_torque", {"peak_torque": 1001}, "unverified"),
        ("standard.offered", {"standard": "api610"}, "fail"),
    ],
)
def test_a_missing_column_never_passes_without_a_safe_bound(own, rule, duty, verdict):
    assert check_of("X-1", rule, project=own(SERIES % "x.csv", BARE), **duty).verdict == verdict


@pytest.mark.parametrize(
    ("toml", "table", "message"),
    [
        (SERIES, BARE.replace("mass [", "mas ["), "did you mean mass"),
        (SERIES, BARE.replace("[kg]", "[mm]"), "row 2, column 'mass .*unit of length"),
        (SERIES, BARE.replace(" [kg]", ""), "needs its unit"),
        (SERIES, BARE.replace(",2\n", ",-\n"), "needs mass"),
        (SERIES, BARE.replace(",2\n", ",0\n"), "above zero"),
        (SERIES, BARE + "1,2000,100,80,3\n", "listed twice"),
        (SERIES, BARE.replace(",", ";").replace("1000", "1.000"), "two ways"),
        (SERIES.replace('"X"', '"TSK"'), BARE, "line 5: name: 'TSK' is taken"),
        (SERIES.replace("maker", "makr"), BARE, "line 1: makr: unknown key; did you mean maker"),
        (SERIES + '[[correction]]\nfield = "mass"\nvalue = 0\nreason = ""', BARE, "line 10: value: should"),
        ("format_version = 2\n" + SERIES, BARE, "format version 2"),
    ],
)  # fmt: skip
def test_errors_name_their_place(own, toml, table, message):
    with pytest.raises(shaftfit.InputError, match=message):
        own(toml % "x.csv", table)


def test_an_overlay_corrects_a_figure_and_is_cited(own):
    project = own(
        'source = "Letter 17"\n[[correction]]\nsizes = ["TSK-0033"]\nfield = "large_max_bore"\n'
        'value = 60\nreason = "Derated."'
    )
    assert shaftfit.select(**REFLUX, project=project).selection.size != "TSK-0033"
    check = check_of("TSK-0033", "bore.driver", driver_shaft=55, project=project)
    assert check.capacity == 60
    assert "Letter 17" in check.source
    assert project.basis.catalog_fingerprint != shaftfit.load_project().basis.catalog_fingerprint


def test_an_overlay_removes_the_estimate_of_t_series_inertia(own):
    table = (
        "size,unit_inertia [kg m2],hub_inertia [kg m2],inertia_per_length [kg m2/m],"
        "stiffness [MNm/rad],tube_stiffness [MNm2/rad]\n33,0.004,0.001,0.002,0.1,0.02\n"
    )
    project = own('source = "Drawing 5"\n[[table]]\nfile = "x.csv"\nfamilies = ["TSK"]', table)
    chosen = shaftfit.explain(
        "TSK-0033", power=9, speed=500, dbse=179, project=project
    ).configuration
    assert chosen.estimated == []
    assert chosen.inertia_kg_m2 == pytest.approx(0.004 + 2 * 0.001 + 0.1 * 0.002)
    assert chosen.stiffness_mnm_per_rad == pytest.approx(1 / (1 / 0.1 + 0.1 / 0.02))


def test_an_overlay_removes_the_note_on_the_h_series_minimum(own):
    project = own(
        'source = "Drawing 9"\n[[correction]]\nsizes = ["HSRE-0139"]\nfield = "min_dbse"\n'
        'value = 150\nreason = "From the drawing."'
    )
    notes = [
        " ".join(shaftfit.explain("HSRE-0139", power=9, speed=900, project=p).notes)
        for p in (None, project)
    ]
    assert ["inferred to be the minimum" in text for text in notes] == [True, False]


@pytest.mark.parametrize(
    ("angular", "axial", "k3", "verdict"),
    [
        (0.4, 1, 1.2 * 1.1, "pass"),
        (0.9, 1, 1.4 * 1.1, "unverified"),
        (0.4, 2.5, 1.2 * 1.2, "unverified"),
    ],
)
def test_curves_are_interpolated_and_never_extended(own, angular, axial, k3, verdict):
    project = own(
        'source = "Charts 7 and 8"\n'
        '[[curve]]\nfactor = "k4"\nfamilies = ["JM1J"]\npoints = [[0, 1], [0.4, 1.4]]\n'
        '[[curve]]\nfactor = "k5"\nfamilies = ["JM1J"]\npoints = [[0, 1], [2, 1.2]]\n'
    )
    check = check_of("JM1J10", "torque", power=100, angular=angular, axial=axial, project=project)
    assert (check.verdict, check.demand) == (verdict, pytest.approx(1.3 * k3 * 955))
    assert "Charts 7 and 8" in check.source


def test_the_starter_loads_and_is_never_written_over(tmp_path):
    shaftfit.catalog_new(tmp_path / "mine")
    project = shaftfit.load_project(catalogs=[tmp_path / "mine"])
    assert (
        shaftfit.select(power=30, speed=1480, family="MY", project=project).selection.size
        == "MY-20"
    )
    with pytest.raises(shaftfit.InputError, match="exists"):
        shaftfit.catalog_new(tmp_path / "mine")


def test_the_solver_names_no_family():
    import re

    names = "|".join(family.family for family in shaftfit.catalog_list().families)
    sources = list((ROOT / "solver").rglob("*.py"))
    assert sources
    assert [
        path.name for path in sources if re.search(rf"\b({names})\b", path.read_text("utf-8"))
    ] == []
