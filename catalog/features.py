"""Whether a family offers a feature, under any of the feature's usual names."""

import tomllib
from collections.abc import Iterable
from functools import cache, lru_cache
from pathlib import Path

from catalog.choices import fold
from catalog.models import Family


def _spelling(name: str) -> str:
    return fold(name).removesuffix("S")


@cache
def _synonyms() -> dict[str, str]:
    names = tomllib.loads((Path(__file__).parent / "data" / "features.toml").read_text("utf-8"))
    return {_spelling(other): _spelling(name) for name in names for other in names[name]}


@lru_cache(maxsize=1024)
def _key(name: str) -> str:
    return _synonyms().get(_spelling(name), _spelling(name))


def is_among(feature: str, features: Iterable[str]) -> bool:
    return _key(feature) in map(_key, features)


def offered(family: Family, wanted: Iterable[str] | None) -> list[str]:
    return [feature for feature in wanted or () if is_among(feature, family.features)]


def lacking(family: Family, wanted: Iterable[str] | None) -> list[str]:
    return [feature for feature in wanted or () if not is_among(feature, family.features)]
