import re

import shaftfit
from tests.shaftfit.reports.read_back import pdf
from tests.support import EXAMPLES


def test_the_plan_with_its_chart_and_a_sheet_for_each_pump():
    duties = [row.duty for row in shaftfit.read_list(EXAMPLES / "plant.csv").rows[:3]]
    result = shaftfit.fleet(duties, max_sizes=1, trade_off=True)
    pages, text = pdf(result, pump_sheets=True)
    assert pages[0].images
    assert "optimal (proven)" in text
    assert re.findall(r"calculation sheet: (\S+) (\S+),", text) == [
        (f"P-10{n}", "TSK-0740") for n in (1, 2, 3)
    ]
