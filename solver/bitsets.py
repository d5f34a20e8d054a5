"""Sets of small numbers, kept as the bits of an integer."""


def members_of(bits: int) -> list[int]:
    return [index for index, bit in enumerate(reversed(bin(bits))) if bit == "1"]


def minimal_sets(sets: list[int]) -> list[int]:
    """The sets that have no proper subset among `sets`, smallest first."""
    kept: list[int] = []
    for bits in sorted(set(sets), key=lambda bits: (bits.bit_count(), bits)):
        if not any(bits & other == other for other in kept):
            kept.append(bits)
    return kept
