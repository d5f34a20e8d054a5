import pytest

import shaftfit

DUTY = {"power": 75, "speed": 2960, "driver_shaft": 60, "driven_shaft": 42, "dbse": 140}


def test_audit_verdicts_worst_first():
    rows = shaftfit.audit(
        [
            DUTY | {"tag": "right", "installed": "TSKS 0033"},
            DUTY | {"tag": "big", "installed": "TSK-0135"},
            DUTY | {"tag": "hub", "installed": "TSK-0033", "installed_driver_hub": "standard"},
            DUTY | {"tag": "upgraded", "installed": "TSK-0033", "power": 200},
            DUTY | {"tag": "typo", "installed": "TSK-0034"},
            DUTY | {"tag": "hot", "installed": "TSK-0033", "temperature": 150},
            DUTY | {"tag": "old", "installed": "MHSO-2003-0030", "dbse": None},
            DUTY | {"tag": "none"},
        ]
    ).rows
    assert [(row.tag, row.status) for row in rows] == [
        ("upgraded", "overloaded"),
        ("hub", "overloaded"),
        ("typo", "invalid"),
        ("none", "invalid"),
        ("hot", "unverified"),
        ("right", "adequate"),
        ("old", "adequate"),
        ("big", "oversized"),
    ]
    assert (rows[0].rule, rows[0].utilisation) == ("torque", pytest.approx(200 / 97.68))
    assert (rows[1].rule, rows[1].utilisation) == ("bore.driver", pytest.approx(60 / 46))
    assert [rows[n].replacement.size for n in (0, -1)] == ["TSK-0075", "TSK-0033"]
    assert "did you mean TSK-0033" in rows[2].errors[0]


def audited(*rows, **settings):
    return shaftfit.audit([DUTY | row for row in rows], **settings)


def test_an_unknown_make_is_unverified_and_counted_by_name():
    plates = [
        "Rexnord Omega E20",
        "Falk 1050T31",
        "FALK 1060T10",
        "Falk 1050T31",
        "John Crane TSK-0033",
    ]
    result = audited(*({"installed": plate} for plate in plates))
    assert [row.status for row in result.rows] == ["unverified"] * 4 + ["adequate"]
    assert [(make.name, make.count, make.nameplates) for make in result.unknown_makes] == [
        ("Falk", 3, {"Falk 1050T31": 2, "FALK 1060T10": 1}),
        ("Rexnord", 1, {"Rexnord Omega E20": 1}),
    ]
    falk = result.rows[1]
    assert (falk.installed, falk.replacement.size) == (None, "TSK-0033")
    assert falk.message == "the make Falk is not in the catalogue"
    assert "TLK" not in falk.model_dump_json()


def test_an_unknown_make_that_nothing_would_replace():
    (row,) = audited({"installed": "Falk 1050T31", "driver_shaft": 900}).rows
    assert (row.status, row.replacement) == ("unverified", None)
    assert "nothing" in row.message


def test_a_length_on_the_nameplate_is_used_unless_the_row_has_its_own():
    # RF-116 takes 1.17 mm of offset at 100 mm, and 2.2 mm at 180.
    row = {"installed": "RF 116 B 100", "power": 45, "offset": 1.5, "k3": 1}
    from_plate, from_row = audited(row | {"dbse": None}, row | {"dbse": 180}).rows
    assert (from_plate.status, from_plate.rule) == ("overloaded", "misalignment.angle")
    assert "DBSE 100 mm, from the nameplate." in from_plate.assumptions
    assert (from_row.installed.dbse_mm, from_row.failed) == (180, [])
    assert "nameplate's DBSE is 100 mm" in from_row.warnings[0]


# Its start is 252 % of the peak rating of TSK-0075, and TLK-0300 is the lightest that takes it.
BLOWER = {
    "power": 110, "speed": 1485, "machine": "centrifugal_blower", "driver_shaft": 80,
    "driven_shaft": 70, "installed": "TSK-0075",
}  # fmt: skip


@pytest.mark.parametrize(
    ("practice", "status", "not_met", "replacement"),
    [
        ("advise", "unverified", ["starting_torque"], "TLK-0300"),
        ("require", "overloaded", [], "TLK-0300"),
        ("off", "adequate", [], None),
    ],
)
def test_a_practice_check_that_is_not_met(practice, status, not_met, replacement):
    (row,) = audited(BLOWER | {"practice": practice}).rows
    assert (row.status, [check.rule for check in row.not_met]) == (status, not_met)
    assert (row.replacement and row.replacement.size) == replacement
    if replacement:
        assert (row.rule, row.utilisation) == ("starting_torque", pytest.approx(2.52, abs=0.01))


def test_a_coupling_is_not_oversized_for_one_that_would_miss_a_practice_check():
    rows = [BLOWER | {"installed": "TSK-0230", "practice": word} for word in ("advise", "off")]
    assert [row.status for row in audited(*rows).rows] == ["adequate", "oversized"]


def test_a_length_that_is_not_known_is_not_blamed_for_a_breach():
    ranged = {"dbse": None, "dbse_min": 100, "dbse_max": 300, "offset": 0.9, "angular": 0.2}
    (row,) = audited({"installed": "TSK-0033", "driver_shaft": 65} | ranged).rows
    assert (row.status, row.installed.dbse_mm) == ("adequate", 187)


def test_a_row_with_no_coupling_comes_last_and_needs_no_nameplate(write):
    table = "tag,description,power,speed,installed\nT-1,Submersible sump pump,4,1450,\nP-1,Reflux pump,75,2960,TSK-0033\n"
    rows = shaftfit.audit(write("list.csv", table)).rows
    assert [(row.description, row.status) for row in rows] == [
        ("Reflux pump", "adequate"),
        ("Submersible sump pump", "no_coupling"),
    ]


def test_no_word_is_called_a_make_where_none_can_be_told():
    plates = ["Gear coupling", "1050T31", "pin-and-bush type", "KD2 153", "Grid, size 1060"]
    result = audited(*({"installed": plate} for plate in plates))
    assert {(row.status, row.message) for row in result.rows} == {
        ("unverified", "this coupling is not in the catalogue")
    }
    assert [(make.name, make.count) for make in result.unknown_makes] == [("make not named", 5)]


@pytest.mark.parametrize(
    ("power", "installed", "status", "smaller"),
    [
        (400, "TSK-0230", "adequate", None),  # TSK-0135 would run at 99.8 %.
        (400, "TSK-0350", "oversized", "TSK-0230"),
        (0.9 * 135 * 2.97, "TSK-0230", "oversized", "TSK-0135"),
        (0.9 * 135 * 2.97 + 0.01, "TSK-0230", "adequate", None),
    ],
)
def test_a_smaller_size_must_keep_a_tenth_of_its_rating(power, installed, status, smaller):
    duty = {"power": power, "speed": 2970, "driver_shaft": 75, "driven_shaft": 65, "dbse": 180}
    (row,) = shaftfit.audit([duty | {"installed": installed}]).rows
    assert (row.status, row.replacement and row.replacement.size) == (status, smaller)
