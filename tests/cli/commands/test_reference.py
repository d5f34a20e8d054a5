def test_the_reference_gives_formulas_short_enough_to_read(cli):
    rules = cli("rules", "--format=json").json["rules"]
    assert "P × 1,000 × service factor / N" in rules[0]["formula"]
    assert max(len(rule["formula"]) for rule in rules) < 200
    assert all(rule["source"] for rule in rules)
