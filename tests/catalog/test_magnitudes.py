import pytest

import shaftfit
from catalog.loading.loader import built_in
from catalog.magnitudes import impossible_figures

UNITS_OFTEN_MISTAKEN = [
    "rating", "continuous_torque", "peak_torque", "thrust", "moment", "stiffness", "pack_stiffness",
    "tube_stiffness", "mass", "unit_mass", "hub_mass", "mass_per_length", "axial", "max_speed",
]  # fmt: skip


@pytest.mark.parametrize("figure", UNITS_OFTEN_MISTAKEN)
@pytest.mark.parametrize("slip", [1000, 0.001])
def test_any_built_in_figure_is_caught_when_off_by_1000(figure, slip):
    sizes = [size for size in built_in().sizes.values() if getattr(size, figure)]
    slipped = [size.model_copy(update={figure: getattr(size, figure) * slip}) for size in sizes]
    assert len(slipped) > 40
    assert [size.name for size in slipped if figure not in dict(impossible_figures(size))] == []


def test_a_diameter_in_the_wrong_unit_is_blamed_and_not_all_else():
    size = built_in().sizes["MHSS-0450"].model_copy(update={"outside_diameter": 0.27})
    assert list(dict(impossible_figures(size))) == ["outside_diameter"]


def test_an_overlay_in_the_wrong_unit_makes_its_sizes_conditional(write):
    write("own/x.csv", "size,stiffness [N·m/rad]\n33,0.1\n75,0.2\n")
    toml = 'source = "s"\n[[table]]\nfile = "x.csv"\nfamilies = ["TSK"]'
    project = shaftfit.load_project(catalogs=[write("own/x.toml", toml).parent])
    conditions = shaftfit.explain("TSK-0033", power=9, speed=2900, project=project).conditions
    assert any("check its unit" in line for line in conditions)
