"""Files that are not UTF-8 are read rightly, or draw a warning that names the cure."""

import shutil

import pytest

import shaftfit
from catalog.files.decoding import decode
from tests.list_support import read
from tests.support import EXAMPLES

pytestmark = pytest.mark.filterwarnings("error::UnicodeWarning")

GUESSED = [
    ("cp1251", "Насосная"),
    ("cp1251", "Новый завод"),
    ("cp1251", "Н-101"),
    ("cp949", "냉각수 펌프"),
    ("cp949", "이송 펌프"),
    ("cp932", "冷却水ポンプ"),
    ("cp932", "ポンプ"),
    ("gb18030", "北京化工"),
]
CERTAIN = [
    ("cp1252", "Größe Ø 38, 5 m³/h, 20 m³h, ±0,5 °C, ½"),
    ("cp1252", "Pompe à eau d’été « É »"),
    ("cp1252", "ROTAÇÃO É"),
    ("cp1252", "Pump “A”–B ‘C’s"),
    ("cp1252", "JÄÄHDYTYS, così"),
    ("gb18030", "冷却水泵"),
    ("gb18030", "泵"),
]


@pytest.mark.parametrize(("encoding", "words"), GUESSED + CERTAIN)
def test_a_code_page_is_found_from_a_few_words(encoding, words):
    text, found, doubt = decode(f"tag\n{words}\n".encode(encoding), "a.csv", None)
    assert (text, found) == (f"tag\n{words}\n", encoding)
    assert bool(doubt) == ((encoding, words) in GUESSED)


@pytest.mark.parametrize(
    ("encoding", "words"),
    [
        ("cp1253", "Αντλία"),
        ("cp1250", "Pompa główna wstępna"),
        ("cp1251", "ВК-1"),
        ("cp949", "현대"),
    ],
)
def test_a_code_page_that_cannot_be_told_is_doubted(encoding, words):
    assert decode(f"tag\n{words}\n".encode(encoding), "a.csv", None)[2]


@pytest.mark.parametrize(("encoding", "words"), [GUESSED[1], GUESSED[3], GUESSED[5]])
def test_a_project_and_its_rules(cli, write, encoding, words):
    write(
        "r.toml", f'[[rule]]\nname = "a.b"\nsource = "{words}"\nrequire = "dbse > 1 mm"', encoding
    )
    file = write(
        "shaftfit.toml", f'rules = ["r.toml"]\n[title_block]\nclient = "{words}"', encoding
    )
    with pytest.warns(UnicodeWarning, match=f"read as {encoding}.*save it as UTF-8$") as caught:
        assert shaftfit.load_project(file).title_block.client == words
    assert len(caught) == 2


@pytest.mark.parametrize(
    ("file", "text", "arguments"),
    [
        ("s.toml", '[map]\n"насос" = "centrifugal_pump"', ["--settings", "s.toml"]),
        ("p.csv", "size,price,note\nTSK-0033,450,склад\n", ["--prices", "p.csv"]),
    ],
)
def test_the_command_warns_in_one_line(cli, write, file, text, arguments):
    write(file, text, "cp1251")
    errors = cli("fleet", write("a.csv", "power,speed\n9,990\n"), *arguments).err
    assert errors.startswith(f"warning: {file} is not UTF-8, and is read as cp1251")
    assert errors.splitlines()[0].endswith("save it as UTF-8")


@pytest.mark.parametrize("file", ["series.toml", "featherflex.csv"])
@pytest.mark.parametrize("ending", ['x = "Завод"'.encode("cp1251"), b"x = \x81"])
def test_catalog_check_names_only_a_cure_that_it_has(cli, tmp_path, file, ending):
    path = shutil.copytree(EXAMPLES / "acme/catalog", tmp_path / "own") / file
    path.write_bytes(path.read_text("utf-8").encode("ascii", "ignore") + ending + b"\n")
    _, out, err = cli("catalog", "check", "own")
    assert "save it as UTF-8" in " ".join((out + err).split())
    assert "--encoding" not in out + err


def test_a_comment_in_a_code_page_draws_no_warning(write):
    file = write("shaftfit.toml", '# Новый завод\nunits = "us"', "cp1251")
    assert shaftfit.load_project(file).units == "us"


def test_a_web_page_that_declares_its_code_page():
    page = (
        "<meta charset=windows-1253><table><tr><td>tag<td>power<td>speed<tr><td>Αντλία<td>9<td>990"
    )
    assert read(page, "a.html", "cp1253").rows[0].duty.tag == "Αντλία"
