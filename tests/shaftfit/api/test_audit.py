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
        ("upgraded", "overloaded"), ("hub", "overloaded"), ("typo", "invalid"), ("none", "invalid"),
        ("hot", "unverified"), ("right", "adequate"), ("old", "adequate"), ("big", "oversized"),
    ]  # fmt: skip
    assert (rows[0].rule, rows[0].utilisation) == ("torque", pytest.approx(200 / 97.68))
    assert (rows[1].rule, rows[1].utilisation) == ("bore.driver", pytest.approx(60 / 46))
    assert [rows[n].replacement.size for n in (0, -1)] == ["TSK-0075", "TSK-0033"]
    assert "did you mean TSK-0033" in rows[2].errors[0]
