"""An audit of makes that the catalogue lacks, by the figures in the list."""

import pytest

import shaftfit

# 9550 × 75 / 2960 = 242 N·m
PUMP = {"power": 75, "speed": 2960, "driver_shaft": 65, "driven_shaft": 42, "dbse": 140}
ZETA = {
    "installed": "Zeta 20",
    "installed_torque": 800,
    "installed_max_bore": 70,
    "installed_max_speed": 9000,
}


def audited(**changes):
    return shaftfit.audit([PUMP | ZETA | changes]).rows[0]


def asked_for(row):
    return [f.field for f in row.findings if f.code == "installed.figure_missing"]


@pytest.mark.parametrize(
    ("changes", "status", "rule", "replacement"),
    [
        ({}, "adequate", "bore.driver", None),
        ({"installed": None}, "adequate", "bore.driver", None),
        ({"installed_torque": "2000 lbf·in"}, "overloaded", "torque", "TSK-0033"),
        ({"installed_dbse": 180}, "overloaded", "spacer.range", "TSK-0033"),
        ({"installed_max_bore": None}, "unverified", "bore.driver", None),
        ({"standard": "api610"}, "unverified", "standard.offered", None),
        ({"standard": "api610", "installed_standard": "API 610"}, "adequate", "bore.driver", None),
    ],
)
def test_verdict(changes, status, rule, replacement):
    row = audited(**changes)
    assert (row.status, row.rule, row.by_figures, row.unknown_make) == (status, rule, True, None)
    assert (row.replacement and row.replacement.size) == replacement


def test_each_missing_figure_is_asked_for_once():
    row = audited(installed_max_bore=None, axial=1)
    assert (asked_for(row), row.next_step) == (["installed_max_bore", "installed_axial"], "answer")


def test_the_machine_is_asked_for_only_where_it_matters():
    # A fan's factor of 2 needs 484 N·m.
    assert [audited(installed_torque=torque).next_step for torque in (800, 400)] == [
        "order",
        "answer",
    ]


def test_a_make_with_no_figures_is_not_checked_and_asks_for_three():
    result = shaftfit.audit([PUMP | {"installed": "Zeta 20"}])
    (row,) = result.rows
    assert (row.status, row.by_figures, result.unknown_makes[0].name) == (
        "unverified",
        False,
        "Zeta",
    )
    assert asked_for(row) == ["installed_torque", "installed_max_bore", "installed_max_speed"]


def test_a_size_of_the_catalogue_keeps_its_own_figures():
    row = audited(installed="TSK-0013", installed_max_bore=None, installed_max_speed=None)
    assert (row.status, row.by_figures) == ("overloaded", False)
    assert [f.code for f in row.findings if f.kind == "warning"] == ["figure.not_as_catalogue"]


def test_a_saved_audit_is_verified(tmp_path):
    shaftfit.save(shaftfit.audit([PUMP | ZETA]), tmp_path / "audit.json")
    assert shaftfit.verify(tmp_path / "audit.json").status == "unchanged"


def test_a_bare_torque_in_a_us_list_is_asked_about():
    # 100 hp at 1,780 rpm is 400 N·m, or 3,541 lbf·in.
    text = (
        "Tag,Service,Power (hp),Speed,Motor shaft (in),Pump shaft (in),DBSE (in),"
        "installed_torque,installed_max_bore (in),installed_max_speed\n"
        "P-1,pump,100,1780,2.375,1.5,5,2000,3,5000\n"
        "P-2,pump,100,1780,2.375,1.5,5,9000,3,5000\n"
        "P-3,pump,100,1780,2.375,1.5,5,2000 Nm,3,5000\n"
    )
    result = shaftfit.audit("us.csv", content=text.encode())
    assert [row.next_step for row in result.rows] == ["answer", "answer", "order"]
    settled = {"installed_torque": "installed_torque [lbf·in]"}
    result = shaftfit.audit("us.csv", content=text.encode(), column=settled)
    assert [row.status for row in result.rows] == ["overloaded", "adequate", "adequate"]
