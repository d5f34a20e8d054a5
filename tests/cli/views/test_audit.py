import re


def test_unknown_makes_are_counted_by_name_and_given_a_replacement(cli, write):
    plates = ("Falk 1050T31", "FALK 1040T10", "Falk 1060T10", "Rexnord Omega E20", "TSK-0033")
    rows = "".join(f"75,2960,{plate}\n" for plate in plates)
    outcome = cli("audit", write("list.csv", f"power,speed,installed\n{rows}"))
    assert outcome.code == 0
    assert "Falk (3), Rexnord (1): not in the catalogue" in outcome.out.partition("\n\n")[0]
    assert re.search(r"Falk 1050T31 +unverified.*\n.*TSK-0033 would do", outcome.out)


def test_a_practice_check_that_is_not_met_is_not_called_overloaded(cli, write):
    row = "110,1485,centrifugal_blower,80,70,140,TSK-0075"
    outcome = cli("audit", write("l.csv", f"power,speed,machine,driver_shaft,driven_shaft,dbse,installed\n{row}"))  # fmt: skip
    assert (outcome.code, "overloaded" in outcome.out) == (0, False)
    assert "not met: starting torque 252 %; TLK-0300 would do" in " ".join(outcome.out.split())
