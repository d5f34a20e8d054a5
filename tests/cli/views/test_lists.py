import re
import shutil

import pytest

from tests.support import EXAMPLES, ROOT

COMMANDS = [["fleet", "--max-sizes=12", "--trade-off"], ["audit"], ["compare", "--set=power=+40%"]]


@pytest.fixture
def messy(write):
    """300 rows with many faults of a few kinds, and 60 columns of no use."""
    lines = ["tag,power,speed,machine,installed,dbse," + ",".join(f"other {n}" for n in range(60))]
    for n in range(300):
        power = "" if n % 10 == 0 else f"x{n}" if n % 10 == 1 else 3 + 2 * n
        machine = ("centrifugal_pump", "gear_pump", "centrifugal_blower")[n % 3]
        lines.append(
            f"P-{n},{power},{(1480, 2960)[n % 2]},{machine},TSK-0075,{180 + n}" + ",x" * 60
        )
    return write("messy.csv", "\n".join(lines))


@pytest.mark.parametrize("command", COMMANDS)
def test_a_long_list_takes_a_hundred_lines_and_says_first_what_to_do(cli, messy, command):
    outcome = cli(*command, messy)
    assert len((outcome.out + outcome.err).splitlines()) <= 100
    between = {
        "fleet": ["\nTo fix", "\nTo measure", "Least mass", "'power' → power"],
        "audit": ["\nTo fix", "\nTo review", "Each coupling", "'power' → power"],
        "compare": ["\nTo fix", "'power' → power", "Before and after"],
    }
    order = ["60 invalid", "80 gear pump", *between[command[0]]]
    text = re.sub(r"\n +", " ", outcome.out)
    places = list(map(text.index, order))
    assert "--all-rows shows" in text
    assert places == sorted(places)
    assert text.count("'power': missing") == 1
    assert "30 rows (2, 12, 22, 32 and others): column 'power': missing" in text


@pytest.mark.parametrize("format", ["text", "json"])
def test_no_cut_hides_a_row_to_review_behind_typing_errors(cli, write, format):
    fields = ["dbse", "offset", "axial", "angular", "k3", "ke", "temperature", "max_mass"]
    lines = ["tag,description,power,speed," + ",".join(fields)]
    for place in range(len(fields)):
        for wrong in ("x", "-300", "5 kW", "1,2,3", "3 to 4"):
            lines.append(f"B{len(lines)},pump,5,1480," + "," * place + f'"{wrong}"')
    lines += ["P-1,pump,75,1", *["P-2,pump,5,1480,140,0.1,1,0.1,1,1,20,50"] * 60]
    outcome = cli("fleet", write("list.csv", "\n".join(lines)), f"--format={format}")
    text = outcome.err if format == "json" else outcome.out
    assert "1 rpm is far too slow" in re.sub(r"\n +", " ", text)
    if format == "text":
        assert "more; --all-rows shows them\n\nTo review" in text
        assert text.splitlines()[1].startswith("Plan: ")


@pytest.mark.parametrize("command", COMMANDS[:2])
def test_all_rows_gives_the_rest(cli, messy, command):
    text = cli(*command, messy, "--all-rows").out
    assert "--all-rows" not in text
    assert len(set(re.findall(r"^ +\d+  (P-\d+)", text, re.MULTILINE))) == 300
    assert "(B293)" in text


def test_the_demo_is_one_screen_that_names_its_files(cli, tmp_path):
    recipe = (ROOT / "Makefile").read_text("utf-8").partition("\ndemo:")[2].partition("\n\n")[0]
    shutil.copytree(EXAMPLES, tmp_path / "examples")
    (tmp_path / "out").mkdir()
    outcome = cli(*re.search(r"/shaftfit (fleet .*)", recipe)[1].split())
    screen = (outcome.out + outcome.err).splitlines() + re.findall("@echo(.*)", recipe)
    assert (outcome.code, len(screen) < 24) == (0, True)
    assert all(words in outcome.out for words in ("Plan: 5 sizes", "optimal (proven)", "TSK-0033"))
    assert [(tmp_path / name).exists() for name in re.findall(r"out/\w+\.\w+", screen[-2])] == [
        True
    ] * 2


def test_a_list_with_no_usable_row_has_no_optimal_plan(cli, write):
    outcome = cli("fleet", write("list.csv", "tag,power,speed\nA,5,x\nB,,990\nC,1e6,90000\n"))
    assert (outcome.code, "optimal" in outcome.out) == (1, False)
    assert "no pumps to plan" in outcome.out


def test_a_remedy_says_whether_it_confirms_or_answers(cli, write):
    path = write("list.csv", "Tag,Service,kW,rpm\nP-1,Diesel pump,30,1480\nP-2,Pump,110,1485\n")
    lines = [line.strip() for line in cli("fleet", path).out.splitlines()]
    assert "If that is right: --set driver=electric_motor" in lines
    asked = lines.index("To answer for all rows: --set starting_factor=FACTOR")
    assert lines[asked + 1].startswith("--practice require clears 1 row")
    assert not any("--column dbse" in line for line in lines)  # Every column is in use.


def test_the_plan_has_one_headline_and_the_findings_are_cut_last(cli, write):
    rows = (f"P-{n},Pump {n},{5 + 3 * n},{(1480, 2960, 14800)[n % 3]},x" for n in range(200))
    out = cli("fleet", write("list.csv", "\n".join(["Tag,Service,kW,rpm,Area", *rows]))).out
    assert out.count("\nPlan: ") == 1
    to_measure = out.partition("\nTo measure")[2].partition("\n\n")[0]
    assert to_measure.count("  ! ") == 4
    assert "--all-rows" not in to_measure
