import copy
import pickle
import shutil
import sys

import pandas
import pytest

import shaftfit
from tests.support import EXAMPLES, REFLUX

PLANT = EXAMPLES / "plant.csv"
OPERATIONS = {
    "select": lambda: shaftfit.select(REFLUX),
    "no fit": lambda: shaftfit.select(power=9000, speed=15000),
    "explain": lambda: shaftfit.explain("TSK-0013", REFLUX),
    "survey": lambda: shaftfit.explain(None, REFLUX),
    "options": lambda: shaftfit.options(REFLUX, family="TSK"),
    "headroom": lambda: shaftfit.headroom(None, REFLUX),
    "breakpoints": lambda: shaftfit.whatif(REFLUX, vary={"power": "5:90"}),
    "map": lambda: shaftfit.whatif(vary={"power": "5:90", "speed": "900:3000"}, points=4),
    "mass elastic": lambda: shaftfit.mass_elastic(None, REFLUX),
    "fleet": lambda: shaftfit.fleet(PLANT),
    "audit": lambda: shaftfit.audit(PLANT),
    "compare": lambda: shaftfit.compare(PLANT, {"power": "+15%"}),
    "catalog": lambda: shaftfit.catalog_list(),
    "size": lambda: shaftfit.catalog_show("TSK-0033"),
    "rules": lambda: shaftfit.rule_reference(),
}


@pytest.mark.parametrize("operation", OPERATIONS)
def test_every_result_pickles_and_has_a_table_and_a_short_summary(operation):
    result = OPERATIONS[operation]()
    assert pickle.loads(pickle.dumps(result)) == copy.deepcopy(result) == result
    assert len(result.to_dataframe()) > 0
    assert type(result).__name__ in result._repr_html_()
    assert len(result._repr_html_()) < 6000


def test_a_plans_table_adds_up_to_the_plan():
    result = shaftfit.fleet(PLANT, max_sizes=5)
    rows, spares = result.to_dataframe(), result.to_dataframe("plan.spares")
    assert list(rows["tag"]) == list(pandas.read_csv(PLANT)["Tag"])
    assert (rows["mass_kg"] * rows["duty.quantity"]).sum() == pytest.approx(
        result.plan.total_mass_kg
    )
    assert set(rows["size"]) == set(spares["size"])
    with pytest.raises(shaftfit.InputError, match=r"did you mean plan\.spares"):
        result.to_dataframe("spares")


def test_selections_stack_into_one_table():
    results = [shaftfit.select(REFLUX), shaftfit.select(power=9000, speed=15000)]
    table = pandas.concat(result.to_dataframe() for result in results)
    assert list(table["duty.power"]) == [75, 9000]
    assert list(table["size"].fillna("none")) == ["TSK-0033", "none"]
    assert "torque" in set(results[0].to_dataframe("checks")["rule"])


def test_a_map_has_a_row_for_each_point():
    table = OPERATIONS["map"]().to_dataframe()
    corner = table[(table["power"] == 90) & (table["speed"] == 900)]
    assert (len(table), *corner["size"]) == (
        16,
        shaftfit.select(power=90, speed=900).selection.size,
    )


def test_the_summary_gives_the_answer_and_keeps_a_users_text_as_text():
    duties = [{"tag": f"<script>{n}", "power": 75, "speed": 2960} for n in range(500)]
    summary = shaftfit.fleet(duties)._repr_html_()
    assert all(words in summary for words in ("500 conditional", "TSK-0033", "&lt;script&gt;", "first 10 of 500"))  # fmt: skip
    assert "<script>" not in summary


def test_an_unpickled_result_still_makes_its_sheet_and_needs_no_file_to_open(tmp_path):
    folder = shutil.copytree(EXAMPLES / "acme", tmp_path / "acme")
    kept = pickle.dumps(
        shaftfit.select(power=60, speed=2960, project=shaftfit.load_project(folder))
    )
    assert b"FFX-20" in shaftfit.render(pickle.loads(kept), "html")
    shutil.rmtree(folder)
    assert pickle.loads(kept).selection.size == "FFX-20"


def test_without_pandas_the_error_says_what_to_install(monkeypatch):
    result = shaftfit.rule_reference()
    monkeypatch.setitem(sys.modules, "pandas", None)
    with pytest.raises(ImportError, match="pip install pandas"):
        result.to_dataframe()
