import shaftfit


def test_every_result_says_what_it_assumes_and_infers():
    duty = {"power": 5000, "speed": 11_000, "driver": "steam_turbine", "standard": "api671"}
    for result in (
        shaftfit.options(duty),
        shaftfit.explain(None, duty),
        shaftfit.headroom(None, duty),
        shaftfit.whatif(duty, vary={"power": "4000:6000"}),
        shaftfit.whatif(duty, vary={"power": "4000:6000:3", "speed": "9000:11000:3"}),
    ):
        assert any("trip speed" in line for line in result.conditions)
        assert any("457 mm" in line for line in result.assumptions)
        assert any("inferred to be the minimum DBSE" in line for line in result.notes)
    assert any("457 mm" in line for line in shaftfit.select(duty, stock_lengths=True).assumptions)
