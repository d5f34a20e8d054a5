"""Which families a duty searches."""

from catalog.models import Family
from rules.engine.inputs import Lookup

ALL = "all"


def _searched(family: Family, named: tuple[str, ...] | None, standard: str | None) -> bool:
    if named:
        return family.name in named or ALL in named
    if standard == "api671":
        return family.searched != "on_request" and "api671" in family.standards
    return family.searched == "always"


IN_SCOPE = Lookup("the family is searched", ("family", "standard"), _searched, bool)
ASKED_FOR = Lookup(
    "the family is asked for by name",
    ("family",),
    lambda family, named: family.name in (named or ()),
    bool,
)
