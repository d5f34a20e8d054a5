"""Bore codes, such as YA or Z1C: a bore type, and then a keyway type.

Source: Huading, Series JM Diaphragm Couplings, table 2. A code with no keyway type, such as Z,
leaves the keys open, so that a keyless taper can be stated.
"""

from functools import cache
from typing import NamedTuple

from catalog.errors import InputError
from catalog.sentences import Message, Sentence

_BORE_TYPES = {
    "Y": "long cylindrical bore",
    "J": "short cylindrical bore with a counterbore",
    "J1": "short cylindrical bore",
    "Z": "taper bore with a counterbore",
    "Z1": "taper bore",
}
_KEY_COUNTS = {"A": 1, "B": 2, "B1": 2, "C": 1}
_KEYWAY_ANGLES = {"B": 120, "B1": 180}  # Degrees between two keyways.
_USUAL_BORE_TYPE = "Y"


class Bore(NamedTuple):
    """How one hub is bored and keyed."""

    bore_type: str
    keyway_type: str  # Empty where no code states one, or where no type has this many keys.
    keys: int

    @property
    def code(self) -> str:
        return self.bore_type + self.keyway_type

    @property
    def is_taper(self) -> bool:
        return self.bore_type.startswith("Z")

    @property
    def shape(self) -> str:
        return _BORE_TYPES[self.bore_type]

    @property
    def is_usual_shape(self) -> bool:
        return self.bore_type == _USUAL_BORE_TYPE

    @property
    def keyway_angle(self) -> int | None:
        return _KEYWAY_ANGLES.get(self.keyway_type)

    def with_keyway_type(self) -> "Bore":
        """This bore with the usual keyway type for its keys. Two keys take B rather than B1."""
        usual = {1: "C"} if self.is_taper else {1: "A", 2: "B"}
        return self._replace(keyway_type=self.keyway_type or usual.get(self.keys, ""))


@cache
def bore_of(keys: int | None, code: str | None) -> Bore:
    """The bore that a duty states: by default a long cylindrical one with one key."""
    code = code or _USUAL_BORE_TYPE
    bore_type = code[:2] if code[:2] in _BORE_TYPES else code[0]
    keyway_type = code.removeprefix(bore_type)
    return Bore(bore_type, keyway_type, _KEY_COUNTS.get(keyway_type, 1) if keys is None else keys)


def refuse_other_keys(end: str, keys: int | None, code: str | None) -> None:
    """Raises if a bore code stands for another number of keys than the one stated."""
    bore = bore_of(keys, code)
    if (coded := _KEY_COUNTS.get(bore.keyway_type, bore.keys)) == bore.keys:
        return
    reason = Message(
        "bore_code.other_keys",
        code=code,
        coded="one key" if coded == 1 else "two keys",
        field=Sentence(f"`{end}_keys`"),
        keys=keys,
        fitting=bore._replace(keyway_type="").with_keyway_type().code,
    )
    raise InputError(f"{end}_bore_code", reason)
