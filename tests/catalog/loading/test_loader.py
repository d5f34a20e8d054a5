"""Faults in a catalogue's files, sizes that are left out, and the order of overlays."""

import pytest

import shaftfit
from catalog.loading.loader import load
from tests.catalog.loading.test_check import SERIES

HEADER = "size,continuous_torque [N·m],outside_diameter [mm],min_dbse [mm],mass [kg]\n"
ROWS = "1,100,100,80,2\n2,200,120,80,3\n3,400,140,80,5\n"


def folder_of(write, toml=SERIES, table=HEADER + ROWS):
    write("own/x.csv", table)
    return write("own/x.toml", toml).parent


def figure(project, size, name):
    (found,) = [f for f in shaftfit.catalog_show(size, project=project).figures if f.name == name]
    return found


def test_one_run_finds_every_fault_of_a_folder(write):
    toml = (
        "monel = 7\nfeaturs = []"
        + SERIES
        + '[[table]]\nfile = "gone.csv"\n[[table]]\nfile = "more.csv"\n'
        + '[[correction]]\nsizes = ["X-1"]\nfield = "mas"\nvalue = 2\nreason = "r"\n'
    )
    folder = folder_of(write, toml, HEADER + "1,lots,100,80,2\n2,200,120,80,0\n3,400,140,80,5000\n")
    write("own/more.csv", "size,axial,thrust [N]\n1,1,300\n9,1,300\n")
    write("own/y.toml", "source = ")
    result = shaftfit.catalog_check(folder)
    assert sorted((f.file[len(str(folder)) + 1 :], f.row, f.column) for f in result.findings) == [
        ("gone.csv", 0, ""),
        ("more.csv", 1, "axial"),
        ("more.csv", 3, "size"),
        ("x.csv", 2, "continuous_torque [N·m]"),
        ("x.csv", 3, "mass [kg]"),
        ("x.csv", 4, "mass [kg]"),
        ("x.toml", 1, "monel"),
        ("x.toml", 2, "featurs"),
        ("x.toml", 16, "field"),
        ("y.toml", 0, ""),
    ]
    # A figure that could not be read is not reported as missing too.
    assert (result.errors, result.left_out) == (10, [])
    with pytest.raises(shaftfit.InputError, match="'catalog check' lists all"):
        shaftfit.load_project(catalogs=[folder])


def test_a_size_without_a_required_figure_is_left_out_and_named(write):
    folder = folder_of(write, table=HEADER + ROWS.replace("80,3", "80,-"))
    result = shaftfit.catalog_check(folder)
    assert (result.errors, [size.size for size in result.left_out]) == (0, ["X-2"])
    project = shaftfit.load_project(catalogs=[folder])
    chosen = shaftfit.select(power=15, speed=1000, family="X", project=project)
    assert chosen.selection.size == "X-3"
    assert any("X-2 (it needs mass" in note for note in chosen.notes)
    with pytest.raises(shaftfit.InputError, match=r"X-2 is left out.*needs mass"):
        shaftfit.explain("X-2", power=15, speed=1000, project=project)


def test_overlays_apply_in_the_order_of_their_names_with_capitals_first(write):
    overlay = 'source = "s"\n[[correction]]\nsizes = ["TSK-0033"]\nfield = "axial"\nreason = "r"\nvalue = '
    write("own/a.toml", overlay + "1.1")
    project = shaftfit.load_project(catalogs=[write("own/B.toml", overlay + "1.2").parent])
    assert figure(project, "TSK-0033", "axial").value == 1.1


@pytest.mark.parametrize("entry", ['name = "RSK"', 'name = "OURS"\nsize_name = "RSK-{code}"'])
def test_a_family_that_a_user_entered_before_it_was_built_in_stays_theirs(write, entry):
    folder = folder_of(write, SERIES.replace('name = "X"', entry), HEADER + "33,100,100,80,2\n")
    project = shaftfit.load_project(catalogs=[folder])
    assert shaftfit.catalog_show("RSK-33", project=project).about.maker == "Test"


@pytest.mark.parametrize(
    ("header", "cell", "value"),
    [
        ("pack_angle [°]", "1/3", 1 / 3),
        ("pack_angle [°]", "1/3°", 1 / 3),
        ("pack_angle [°]", "⅓", 1 / 3),
        ("both_packs_angle [°]", "1 1/3", 2 / 3),
        ("hub_mass [lb]", "2-1/2", 2.5 * 0.45359237),
        ("axial [in]", "3/64", 25.4 * 3 / 64),
        ("stock_lengths [in]", "3 1/2 5 7", [88.9, 127, 177.8]),
    ],
)
def test_a_fraction_is_a_number(write, header, cell, value):
    folder = folder_of(write, table=f"{HEADER.strip()},{header}\n1,100,100,80,2,{cell}\n")
    name = header.split()[0].replace("both_packs", "pack")
    project = shaftfit.load_project(catalogs=[folder])
    assert figure(project, "X-1", name).value == pytest.approx(value)


@pytest.mark.parametrize("cell", ["100/140", "11/37", "4/3"])
def test_two_values_are_no_fraction(write, cell):
    folder = folder_of(write, table=f"{HEADER.strip()},hub_mass [kg]\n1,100,100,80,2,{cell}\n")
    assert "two values" in shaftfit.catalog_check(folder).findings[0].message


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("1,80,2,9\n1,100,1.9,9\n", "falls from 2 kg at 80 mm to 1.9 kg at 100 mm"),
        ("1,80,2,9\n1,80,3,9\n", "listed twice at 80 mm"),
        ("1,80,2,9\n1,100,3,8\n", "differs from the size's other rows"),
        ("1,80,2,9\n1,-,3,9\n", "needs the dbse"),
    ],
)
def test_faults_in_a_table_by_length(write, rows, message):
    folder = folder_of(write, SERIES + '[[table]]\nfile = "lengths.csv"\n')
    write("own/lengths.csv", "size,dbse [mm],mass [kg],min_bore [mm]\n" + rows)
    with pytest.raises(shaftfit.InputError, match=message):
        shaftfit.load_project(catalogs=[folder])


def test_a_table_that_cannot_be_read_is_one_fault(write):
    remark = '[[correction]]\nfamilies = ["X"]\nfield = "mass"\nreason = "r"\n'
    folder = folder_of(write, SERIES + '[[table]]\nfile = "more.csv"\n' + remark, "")
    write("own/more.csv", "size,axial [mm]\n1,1\n")
    assert [f.message for f in shaftfit.catalog_check(folder).findings] == ["is empty"]


def test_stock_lengths_may_have_a_drawing_letter(write):
    table = HEADER.replace("\n", ",C=stock_lengths [mm]\n") + "1,100,100,80,2,100 140\n"
    size = load([folder_of(write, table=table)]).size("X-1")
    assert (size.stock_lengths, size.dimensions) == ((100, 140), {})


@pytest.mark.parametrize(
    ("short", "long"),
    [
        (1, 2),
        (2, 1),
        (1, 1),
    ],
)
def test_the_least_angle_for_both_packs_holds_at_every_length(write, short, long):
    rows = f"1,80,2,{short}\n1,140,3,{long}\n"
    write("own/lengths.csv", "size,dbse [mm],mass [kg],both_packs_angle [deg]\n" + rows)
    folder = folder_of(write, SERIES + '[[table]]\nfile = "lengths.csv"\n')
    assert load([folder]).size("X-1").pack_angle == 0.5
