"""A guess at a list's or duty file's encoding is among its problems, with `--encoding` as a cure."""

import pytest

import shaftfit
from tests.list_support import read

FILES = {"a.csv": "tag,power,speed\n{},9,990\n", "a.toml": 'tag = "{}"\npower = 9\nspeed = 990\n'}


@pytest.mark.parametrize("name", FILES)
@pytest.mark.parametrize(
    ("encoding", "tag"),
    [
        ("cp1251", "Насосная"),
        ("cp949", "이송 펌프"),
        ("cp932", "ポンプ"),
    ],
)
def test_a_guess_is_a_warning_that_the_option_ends(cli, write, name, encoding, tag):
    file = write(name, FILES[name].format(tag), encoding)
    guessed = cli("select", file, "--format=json")
    assert guessed.json["duty"]["tag"] == tag
    assert f"warning: {name} is not UTF-8, and is read as {encoding}" in guessed.err
    assert "UTF-8" not in cli("select", file, "--encoding", encoding).err


def test_the_remedy_is_the_next_guess():
    content = FILES["a.csv"].format("현대").encode("cp949")
    problem = shaftfit.read_list("a.csv", content=content).reading.problems[0]
    remedy = problem.finding.remedy
    listed = shaftfit.read_list("a.csv", content=content, **{remedy.option: remedy.value})
    assert (listed.rows[0].duty.tag, listed.reading.problems) == ("현대", ())


def test_a_refusal_names_the_guess_that_may_have_caused_it():
    with pytest.raises(shaftfit.InputError, match=r"read as cp1251.*--encoding"):
        read("Ισχύς,speed\n9,990\n", "a.csv", "cp1253", column={"power": "Ισχύς"})
