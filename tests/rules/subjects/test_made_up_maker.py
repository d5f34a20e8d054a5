"""Each figure of the catalogue format changes a verdict, for a maker that no code knows."""

import random

import pytest

import shaftfit
from tests.support import built, check_of, without_repairs

METHOD = """[method]
name = "made_up"
source = "A made-up table"
classes = [{ name = "even", machines = ["centrifugal_pump"] }, { name = "shock", machines = ["mill"] }]
rows = [{ drivers = ["electric_motor", "engine"], factors = { even = 1, shock = 2 } }]
"""
FIGURES = {
    "continuous_torque [N·m]": 1000, "outside_diameter [mm]": 120, "min_dbse [mm]": 100,
    "mass [kg]": 5, "max_bore [mm]": 60, "max_speed [rpm]": 6000, "pack_angle [°]": 0.5,
}  # fmt: skip
# 955 N·m, of the 1,000 that it carries.
DUTY = {"power": 100, "speed": 1000, "driver_shaft": 20, "dbse": 200}
LENGTHS = """size,dbse [mm],mass [kg],inertia [kg·m²],stiffness [MN·m/rad]
1,100,5,0.010,0.2
1,200,8,0.011,0.1
1,300,8.5,0.015,0.08
"""


@pytest.fixture
def maker(write):
    def project(method=METHOD, columns=None, lengths=None, top=""):
        figures = FIGURES | (columns or {})
        write("own/x.csv", f"size,{','.join(figures)}\n1,{','.join(map(str, figures.values()))}\n")
        toml = f'maker = "Madeup"\nsource = "s"\n{top}\n{method}\n[[family]]\nname = "X"\n[[table]]\nfile = "x.csv"\n'
        if lengths:
            write("own/lengths.csv", lengths)
            toml += '[[table]]\nfile = "lengths.csv"\n'
        return shaftfit.load_project(catalogs=[write("own/x.toml", toml).parent])

    return project


@without_repairs()
def status(project, **duty):
    return shaftfit.explain("X-1", DUTY | duty, project=project).status


@pytest.mark.parametrize(
    ("more", "duty"),
    [
        ({"columns": {"min_bore [mm]": 25}}, {}),
        ({"columns": {"max_dbse [mm]": 199}}, {}),
        ({"columns": {"heavy_max_bore [mm]": 50}}, {"machine": "mill", "power": 9, "driver_shaft": 55}),
        ({"columns": {"pack_width [mm]": 20}}, {"offset": 1.7}),
        ({"method": METHOD + "temperatures = [{ up_to = 50, factor = 1 }, { up_to = 200, factor = 1.1 }]"}, {"temperature": 51}),
        ({"method": METHOD + "engine_additions = [{ add = 0.1 }]"}, {"driver": "engine"}),
        ({"method": METHOD + "start_addition = { over = 2.5, add = 0.1 }"}, {}),
        ({"lengths": LENGTHS, "columns": {}}, {"max_mass": 7.9}),
        ({"lengths": LENGTHS}, {"min_stiffness": 0.11}),
    ],
)  # fmt: skip
def test_a_figure_rejects_what_passed_without_it(maker, more, duty):
    assert status(maker(), **duty) != "rejected"
    assert status(maker(**more), **duty) == "rejected"


def test_a_large_hub_with_no_bore_of_its_own_for_heavy_duty(maker):
    columns = {"heavy_max_bore [mm]": 50, "large_max_bore [mm]": 80, "large_mass [kg]": 7}
    project, duty = maker(columns=columns), {"machine": "mill", "hubs": ("large", "large")}
    verdicts = [
        check_of("X-1", "bore.driver", driver_shaft=shaft, project=project, **duty).verdict
        for shaft in (50, 51, 81)
    ]
    assert verdicts == ["pass", "unverified", "fail"]


def test_without_a_table_the_users_factor_stands_in_as_it_is(maker):
    project = maker('method = "none"')
    checks = [
        check_of("X-1", "torque", power=80, project=project, **factor)
        for factor in ({}, {"service_factor": 1.25}, {"service_factor": 1.5})
    ]
    assert [check.verdict for check in checks] == ["fail", "unverified", "fail"]
    assert "give a service_factor" in checks[0].message
    assert checks[1].demand == pytest.approx(1.25 * 764)


@pytest.mark.parametrize(
    ("duty", "factor", "verdict"),
    [
        ({"temperature": 200}, 1.6 * 1.25, "pass"),
        ({"temperature": 230}, 1.6 * 1.375, "unverified"),
        ({"angular": 0.5, "axial": 0.1}, 1.6 * 1.2, "pass"),
    ],
)
def test_lost_charts_go_in_as_curves(write, duty, factor, verdict):
    toml = (
        'source = "Made-up charts"\n'
        '[[curve]]\nfactor = "temperature"\nfamilies = ["RF"]\npoints = [[160, 1], [220, 1.375]]\n'
        '[[curve]]\nfactor = "angle"\nfamilies = ["RF"]\npoints = [[0, 1], [0.5, 1.4]]\n'
    )
    project = shaftfit.load_project(catalogs=[write("own/a.toml", toml).parent])
    check = check_of("RF-116", "torque", power=10, project=project, **duty)
    assert (check.verdict, check.demand) == (verdict, pytest.approx(factor * 95.5))
    assert "Made-up charts" in check.source


@pytest.mark.parametrize(
    ("dbse", "mass", "inertia", "stiffness", "estimated"),
    [
        (150, 6.5, 0.0105, 1 / 7.5, False),
        (200, 8, 0.011, 0.1, False),
        (300, 8.5, 0.015, 0.08, False),
        # Beyond, along the line from the first length to the last.
        (500, 12, 0.020, 1 / 20, True),
        (90, 4.7, 0.0099, 1 / 4.5, True),
    ],
)
def test_figures_by_length(maker, dbse, mass, inertia, stiffness, estimated):
    project = maker(columns={"min_dbse [mm]": 90}, lengths=LENGTHS)
    result = shaftfit.explain("X-1", DUTY, dbse=dbse, project=project)
    found = result.configuration
    figures = found.mass_kg, found.inertia_kg_m2, found.stiffness_mnm_per_rad
    assert figures == pytest.approx((mass, inertia, stiffness))
    assert len(found.estimated) == 3 * estimated
    assert any("extrapolated" in note for note in result.notes) == estimated


@pytest.mark.parametrize("objective", ["mass", "inertia"])
@without_repairs()
def test_every_search_agrees_where_costs_bend(maker, objective):
    project, rng, winners = maker(lengths=LENGTHS), random.Random(15), set()
    for _ in range(12):
        low = rng.randint(60, 260)
        duty = {
            "power": rng.uniform(15, 90), "speed": 1480, "driver_shaft": rng.randint(30, 60),
            "driven_shaft": 30, "dbse_min": low, "dbse_max": low + rng.randint(0, 120),
            "offset": rng.uniform(0.5, 2.2), "k3": 1, "family": "X,RF,RSK",
        }  # fmt: skip
        request = {"objective": objective, "project": project}
        chosen = shaftfit.select(duty, **request).selection
        listed = shaftfit.options(duty, **request).options
        assert built(chosen) == built(listed[0] if listed else None)
        assert built(chosen) == built(shaftfit.fleet([duty], **request).rows[0].selection)
        winners.add(chosen and chosen.family)
    assert {"X", "RF"} <= winners
