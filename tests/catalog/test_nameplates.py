import pytest

import shaftfit
from catalog.loading.loader import built_in


@pytest.mark.parametrize(
    ("text", "size", "dbse"),
    [
        ("John Crane TSK-0033", "TSK-0033", None),
        ("Metastream TSKS 0033", "TSK-0033", None),
        ("Metastream® M series MHSS 450", "MHSS-0450", None),
        ("JC TSKS0033", "TSK-0033", None),
        ("TSK-0033 (John Crane)", "TSK-0033", None),
        ("Kupplung Typ TSKS Größe 0033", "TSK-0033", None),
        ("John Crane MHSS 2003 30", "MHSS-2003-0030", None),
        ("Huading JM1J 10", "JM1J10", None),
        ("JM1J10 YA100×142/YA110×144×200", "JM1J10", None),
        ("Rathi Disc-O-Flex RSK-33 x 140", "RSK-33", 140),
        ("RSK 13 140", "RSK-13", 140),
        ("RF 116 B 140", "RF-116", 140),
        ("RF116B140", "RF-116", 140),
        ("RF 140 B 100", "RF-140", 100),
        ("Renoldflex 116 B 355", "RF-116", 355),
        ("Renold Renoldflex type B size 116", "RF-116", None),
        ("TSK 13 5 in", "TSK-0013", 127),  # Not size 135.
        ("TSK 33 DBSE 5-1/2 in", "TSK-0033", 139.7),
        ("TSK-0033, 168 mm spacer", "TSK-0033", 168),
        ("TSKS-0033, large driver hub bored 65 mm, DBSE 168 mm", "TSK-0033", 168),
        # Numbers that could be a bore or a part code are no length.
        ("TSK-0033 65 mm", "TSK-0033", None),
        ("TSKS-0075-0140-1400", "TSK-0075", None),
    ],
)
def test_a_size_with_words_around_it(text, size, dbse):
    plate = built_in().nameplate(text)
    assert (plate.size.name, plate.dbse) == (size, dbse)


@pytest.mark.parametrize(
    ("text", "make"),
    [
        ("Falk 1050T31", "Falk"),
        ("1050T31 Falk", "Falk"),
        ("Gear coupling, Falk 1020G20", "Falk"),
        ("Rexnord Thomas 71 225", "Rexnord"),
        ("TB Wood's Sure-Flex 8S", "TB Wood's"),
        ("N-EUPEX A 140", "N-EUPEX"),
        ("Coupling Kop-Flex KD2 153", "Kop-Flex"),
        # Another maker's name before letters and a number that we know.
        ("Lovejoy RF 116", "Lovejoy"),
        ("Thomas JM 10", "Thomas"),
        ("GSK 75", "GSK"),
        # A known maker's other types, and its sizes that have no figures.
        ("John Crane Powerstream A 30", "John Crane Powerstream"),
        ("RF 116 A", "Renold RF"),
        ("RF 295 B 200", "Renold RF"),
    ],
)
def test_an_unknown_make_is_named_and_no_size_is_suggested(text, make):
    plate = built_in().nameplate(text)
    assert (plate.size, plate.make) == (None, make)
    with pytest.raises(shaftfit.InputError, match="catalogue") as raised:
        built_in().size(text)
    assert "did you mean" not in str(raised.value)


@pytest.mark.parametrize(
    ("text", "problem"),
    [
        ("John Crane TSK-0034", "did you mean TSK-0033?"),
        ("TKS-33", "did you mean TSK-0033?"),
        ("TSJ 0033", "did you mean TSK-0033?"),
        ("RSK 34", "did you mean RSK-33?"),
        ("JM1J31", "did you mean JM1J30?"),  # Not JM1, with something after it.
        ("RSK 1050", "the sizes of RSK are 13, 33,"),  # Not TLK-1050.
        ("TSK", "the sizes of TSK are 0013,"),
        ("TSK-0033 or TSK-0075", "it names TSK-0033 and TSK-0075"),
        ("TSK-0033/0075", "it names TSK-0033 and TSK-0075"),
        ("n/a", "type the make and size"),
        ("0033", "type the make and size"),
    ],
)
def test_a_mistake_is_no_make(text, problem):
    plate = built_in().nameplate(text)
    assert (plate.size, plate.make, plate.problem[: len(problem)]) == (None, "", problem)


def test_every_size_is_read_from_its_own_order_and_beside_its_maker():
    catalog = built_in()
    for size in catalog.sizes.values():
        family = catalog.families[size.family]
        assert catalog.size(f"{family.maker} {size.name}") is size
        # An order does not tell the editions of a series apart.
        ordered = catalog.size(family.designation(size, 200))
        assert ordered.name == size.name.replace("-2003", "")


@pytest.mark.parametrize(
    "text", ["TSK-0033 spacer", "John Crane disc pack TSK-0033", "TSK-0033 large hub"]
)
def test_a_part_of_a_coupling_is_not_priced_as_the_whole(text):
    with pytest.raises(shaftfit.InputError, match="not understood"):
        built_in().size(text, "prices")
    assert built_in().size(text, "installed").name == "TSK-0033"
