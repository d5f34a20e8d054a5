"""Sets of small numbers, kept as the bits of an integer."""


def places_in(bits: int) -> list[int]:
    return [index for index, bit in enumerate(reversed(bin(bits))) if bit == "1"]


def smallest(members: list[int]) -> list[int]:
    """The minimal sets: those with no proper subset among `members`, smallest first."""
    kept: list[int] = []
    for bits in sorted(set(members), key=lambda bits: (bits.bit_count(), bits)):
        if not any(bits & other == other for other in kept):
            kept.append(bits)
    return kept
