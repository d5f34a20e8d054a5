"""Which families a duty searches.

    those that `family` names; else under API 671 those offered to it; else the usual ones

Source: `searched` in each series file. Special-purpose and superseded families are left out of
the usual search, since nobody buys them for a process pump.
"""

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
