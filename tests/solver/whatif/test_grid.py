import itertools

import shaftfit


def test_a_map_agrees_with_select():
    result = shaftfit.whatif(vary={"power": "10:4000:7", "speed": "700:9000:5"})
    assert (len(result.cells), len(result.cells[0])) == (5, 7)
    for (j, speed), (i, power) in itertools.product(
        enumerate(result.y.values), enumerate(result.x.values)
    ):
        chosen, cell = shaftfit.select(power=power, speed=speed).selection, result.cells[j][i]
        assert (chosen and chosen.size) == (result.regions[cell].size if cell >= 0 else None)
