import re

import shaftfit
from cli.terminal import Terminal
from cli.views.fleet import fleet
from shaftfit.reports.wording.phrases import Wording
from tests.support import EXAMPLES


def test_an_unproven_plan_and_curve_say_how_far_they_may_be_from_the_best():
    result = shaftfit.fleet(EXAMPLES / "plant.csv", max_sizes=5, trade_off=True)
    unproven = {"proof": "feasible", "gap": 0.0341}
    plan = result.plan.model_copy(update=unproven | {"stopped": "work_limit", "bound": 854.64})
    curve = [result.trade_off[0].model_copy(update=unproven), *result.trade_off[1:]]
    fleet(terminal := Terminal(Wording()), result.model_copy(update={"plan": plan, "trade_off": curve}))  # fmt: skip
    text = " ".join(" ".join(terminal.lines).split())
    assert "at most 3.5 % above the best possible" in text
    assert "under 854 kg. To search on, give --time-limit" in text
    assert f"Not proven: 1 of {len(curve)} points, each within 3.5 %" in text
    assert "search stopped" not in text


def test_a_curve_that_was_cut_short_says_so_and_joins_only_neighbours():
    result = shaftfit.fleet(EXAMPLES / "plant.csv", trade_off=True)
    whole = result.trade_off
    short = result.model_copy(update={"trade_off": [*whole[:3], *whole[-2:]]})
    fleet(terminal := Terminal(Wording()), short)
    said, chart = f"stopped at 5 of {len(whole)} points", shaftfit.render(short, "svg").decode()
    assert said in " ".join(terminal.lines)
    assert said in chart
    strokes = [re.sub("[^ML]", "", path) for path in re.findall(r' d="([^"]*)"', chart)]
    assert "MLLML" in strokes


def test_the_knee_is_defined_and_nothing_is_claimed_of_further_spares(cli):
    text = cli("fleet", str(EXAMPLES / "plant.csv"), "--trade-off").out
    assert text.count("← knee\n") == 1
    assert "farthest under the line between the curve's ends" in text
    assert "save little" not in text
