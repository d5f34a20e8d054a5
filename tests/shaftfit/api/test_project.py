import pytest

import shaftfit
from tests.support import REFLUX


def test_a_projects_defaults_give_way_to_the_duty(write):
    project = shaftfit.load_project(
        write("shaftfit.toml", '[defaults]\ndbse = "7 in"\nmotor_service_factor = 1.15')
    )
    assert shaftfit.select(power=9, speed=1480, project=project).selection.dbse_mm == 177.8
    assert shaftfit.select(**REFLUX, driver="gas_turbine", project=project).selection.dbse_mm == 168
    with pytest.raises(shaftfit.InputError, match=r"line 2: dbze: unknown field.*dbse"):
        shaftfit.load_project(write("shaftfit.toml", "[defaults]\ndbze = 140"))


def test_a_row_of_a_data_frame_is_a_duty():
    pandas = pytest.importorskip("pandas")
    frame = pandas.DataFrame({"power": [75, 9], "speed": 2960, "dbse": [None, 140], "quantity": 2})
    assert (
        shaftfit.select(frame.iloc[0]).duty
        == shaftfit.select(power=75, speed=2960, quantity=2).duty
    )
    with pytest.raises(shaftfit.InputError, match="Series"):
        shaftfit.select(frame)
    with pytest.raises(shaftfit.InputError, match="power twice"):
        shaftfit.select(pandas.Series([75, 90], ["power", "power"]))
