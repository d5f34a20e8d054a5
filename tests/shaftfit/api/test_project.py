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
