"""Selects flexible metal shaft couplings across makers, and explains every rejection.

The names in `__all__` are the public API; nothing else is. Each is imported on first use, so that
a command pays only for what it needs.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from shaftfit.version import VERSION

if TYPE_CHECKING:
    from catalog.errors import InputError
    from rules.duty import Duty
    from rules.engine.checks import Check
    from shaftfit.api.audit import audit
    from shaftfit.api.catalog import (
        catalog_check,
        catalog_list,
        catalog_new,
        catalog_show,
        rule_reference,
    )
    from shaftfit.api.compare import compare
    from shaftfit.api.exploring import headroom, mass_elastic, options
    from shaftfit.api.fleet import fleet, rejections
    from shaftfit.api.project import Project, find_project, load_project
    from shaftfit.api.read_list import list_settings, read_duty, read_list
    from shaftfit.api.render import render, save, template
    from shaftfit.api.schema import schema
    from shaftfit.api.select import explain, select
    from shaftfit.api.verify import verify
    from shaftfit.api.whatif import whatif
    from shaftfit.results.common import Result, Selection
    from shaftfit.results.equipment import EquipmentList
    from shaftfit.results.fleet import AuditResult, FleetResult
    from shaftfit.results.reference import (
        CatalogCheck,
        CatalogEntry,
        CatalogList,
        RuleReference,
        Verification,
    )
    from shaftfit.results.selection import Explanation, MassElastic, Options, SelectResult, Survey
    from shaftfit.results.whatif import Breakpoints, Comparison, Headroom, SelectionMap

__version__ = VERSION
__all__ = [
    "AuditResult",
    "Breakpoints",
    "CatalogCheck",
    "CatalogEntry",
    "CatalogList",
    "Check",
    "Comparison",
    "Duty",
    "EquipmentList",
    "Explanation",
    "FleetResult",
    "Headroom",
    "InputError",
    "MassElastic",
    "Options",
    "Project",
    "Result",
    "RuleReference",
    "SelectResult",
    "Selection",
    "SelectionMap",
    "Survey",
    "Verification",
    "audit",
    "catalog_check",
    "catalog_list",
    "catalog_new",
    "catalog_show",
    "compare",
    "explain",
    "find_project",
    "fleet",
    "headroom",
    "list_settings",
    "load_project",
    "mass_elastic",
    "options",
    "read_duty",
    "read_list",
    "rejections",
    "render",
    "rule_reference",
    "save",
    "schema",
    "select",
    "template",
    "verify",
    "whatif",
]

_HOMES = {
    "catalog.errors": "InputError",
    "rules.duty": "Duty",
    "rules.engine.checks": "Check",
    "shaftfit.api.audit": "audit",
    "shaftfit.api.compare": "compare",
    "shaftfit.api.exploring": "headroom mass_elastic options",
    "shaftfit.api.fleet": "fleet rejections",
    "shaftfit.api.project": "Project find_project load_project",
    "shaftfit.api.read_list": "list_settings read_duty read_list",
    "shaftfit.api.catalog": "catalog_check catalog_list catalog_new catalog_show rule_reference",
    "shaftfit.api.render": "render save template",
    "shaftfit.api.schema": "schema",
    "shaftfit.api.select": "explain select",
    "shaftfit.api.whatif": "whatif",
    "shaftfit.api.verify": "verify",
    "shaftfit.results.equipment": "EquipmentList",
    "shaftfit.results.common": "Result Selection",
    "shaftfit.results.fleet": "AuditResult FleetResult",
    "shaftfit.results.reference": "CatalogCheck CatalogEntry CatalogList RuleReference "
    "Verification",
    "shaftfit.results.selection": "Explanation MassElastic Options SelectResult Survey",
    "shaftfit.results.whatif": "Breakpoints Comparison Headroom SelectionMap",
}


def __getattr__(name: str) -> Any:
    for home, names in _HOMES.items():
        if name in names.split():
            globals()[name] = found = getattr(import_module(home), name)
            return found
    raise AttributeError(f"module 'shaftfit' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
