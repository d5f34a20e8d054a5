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
    from shaftfit.api.auditing import audit
    from shaftfit.api.comparing import compare
    from shaftfit.api.exploring import headroom, mass_elastic, options
    from shaftfit.api.planning import fleet, rejections
    from shaftfit.api.project import Project, find_project, load_project
    from shaftfit.api.reading import list_settings, read_duty, read_list
    from shaftfit.api.reference import (
        catalog_check,
        catalog_list,
        catalog_new,
        catalog_show,
        rule_reference,
    )
    from shaftfit.api.saving import render, save, template
    from shaftfit.api.schemas import schema
    from shaftfit.api.selecting import explain, select
    from shaftfit.api.varying import whatif
    from shaftfit.api.verifying import verify
    from shaftfit.files.equipment import EquipmentList
    from shaftfit.results.common import Result, Selection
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
    "shaftfit.api.auditing": "audit",
    "shaftfit.api.comparing": "compare",
    "shaftfit.api.exploring": "headroom mass_elastic options",
    "shaftfit.api.planning": "fleet rejections",
    "shaftfit.api.project": "Project find_project load_project",
    "shaftfit.api.reading": "list_settings read_duty read_list",
    "shaftfit.api.reference": "catalog_check catalog_list catalog_new catalog_show rule_reference",
    "shaftfit.api.saving": "render save template",
    "shaftfit.api.schemas": "schema",
    "shaftfit.api.selecting": "explain select",
    "shaftfit.api.varying": "whatif",
    "shaftfit.api.verifying": "verify",
    "shaftfit.files.equipment": "EquipmentList",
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
