"""Price lists."""

import pytest

import shaftfit


@pytest.mark.parametrize(
    ("text", "price"),
    [
        ("size,price\nTSKS 0033,1250.5\n", 1250.5),
        ("Liste\nSize;Price (EUR)\nTSK-0033;1.250,50 €\nTSK-0075;\n", 1250.5),
        ("size,price,per metre\n,EUR,EUR/m\nTSK-0013,POA,\nTSK-0033,€1250.5,\nTSK-0075,on request,", 1250.5),
        ("Größe;Preis\nEinheit;€\nTSK-0033;1250,-\nTSK-0075;auf Anfrage\n", 1250),
        ('Size,Unit price\nTSK-0033,"$1,250.50"\n', 1250.5),
        ("size;price\nTSK-0033;Rp 2.500.000.000,-\nTSK-0075;Rp. 95.000.000.000\n", 2.5e9),
        ("size;price\nTSK-0033;2.500.000.000 ₫\nTSK-0075;95.000.000.000 VND\n", 2.5e9),
    ],
)  # fmt: skip
def test_price_lists(write, text, price):
    plan = shaftfit.fleet(
        [{"power": 75, "speed": 2960}], objective="cost", prices=write("p.csv", text), spares_each=0
    ).plan
    assert plan.total_cost == price


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ("TSK-0034;5", "did you mean"),
        ("TSK-0033;1.250", "two ways"),
        ("TSK-0033;EUR 12 NET each", "'EUR 12 NET each' is not a price"),
        ("TSK-0033;ABC", "'ABC' is not a price"),
        ("TSK-0033;-5", "not a price"),
        ("TSK-0033;1000000000001", "row 2.* is over the limit of 1,000,000,000,000"),
        ("TSK-0033;5\nTSK-33;6", "twice"),
        ("TSK-0033;$5\nTSK-0075;6 €", "currency"),
    ],
)
def test_bad_price_lists(write, rows, words):
    with pytest.raises(shaftfit.InputError, match=words):
        shaftfit.fleet(
            [{"power": 75, "speed": 2960}], prices=write("p.csv", f"size;price\n{rows}\n")
        )


def test_a_price_in_a_mapping_is_told_the_limit_too():
    with pytest.raises(shaftfit.InputError, match=r"TSK-0033: .* limit of 1,000,000,000,000"):
        shaftfit.fleet([{"power": 75, "speed": 2960}], prices={"TSK-0033": 2e12})
