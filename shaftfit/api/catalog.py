"""`catalog_list`, `catalog_show`, `catalog_check` and `catalog_new`."""

import shutil
from pathlib import Path

from catalog.errors import InputError
from catalog.loading import loader
from catalog.loading.check import CatalogProblem, check, repeated_rows
from catalog.models import FIGURES, TRAITS, Family
from catalog.nameplates import LeftOutSize
from catalog.sentences import Message
from shaftfit.api.project import FilePath, Project, project_or_default, rulebook_of
from shaftfit.results.reference import (
    CatalogCheck,
    CatalogEntry,
    CatalogFigure,
    CatalogList,
    FamilySummary,
    FamilyTrait,
    SizeSummary,
    UnusableSize,
)


def _summary(family: Family) -> FamilySummary:
    return FamilySummary(
        family=family.name,
        maker=family.maker,
        description=family.description,
        searched=family.searched,
        packs=family.packs,
        spacer=family.spacer,
        standards=family.standards | dict.fromkeys(family.other_standards, "stated"),
        features=list(family.features),
        monel=family.monel,
        source=family.source,
        min_temperature_c=family.min_temperature,
        max_temperature_c=family.max_temperature,
        nema_end_float=family.nema_end_float,
        pre_stretch=family.pre_stretch,
        order_terms=family.order_terms,
        other_types=list(family.other_types),
        consult_if_hazardous=family.consult_if_hazardous,
        traits=[
            FamilyTrait(
                name=name,
                label=trait.label,
                value=getattr(family, name),
                unit=trait.kind.unit,
                source=family.source_of(name),
            )
            for name, trait in TRAITS.items()
            if trait.listed and getattr(family, name) != Family.model_fields[name].default
        ],
    )


def catalog_list(family: str | None = None, *, project: Project | None = None) -> CatalogList:
    """Every size, or those of some families, separated by commas."""
    catalog = rulebook_of(project).catalog
    words = (family or "all").split(",")
    families = {found.name: found for word in words for found in catalog.families_named(word)}
    return CatalogList(
        basis=project_or_default(project).basis,
        families=list(map(_summary, families.values())),
        sizes=[
            SizeSummary(
                size=size.name,
                family=name,
                maker=found.maker,
                continuous_torque_nm=round(size.nominal_torque, 6),
                max_speed_rpm=size.max_speed,
                max_bore_mm=size.max_bore,
                large_max_bore_mm=size.large_max_bore,
                outside_diameter_mm=size.outside_diameter,
                min_dbse_mm=size.min_dbse,
            )
            for name, found in families.items()
            for size in catalog.sizes_of(name)
        ],
        left_out=[_left_out(size) for size in catalog.left_out if size.family in families],
    )


def catalog_show(size: str, *, project: Project | None = None) -> CatalogEntry:
    """Every figure of one size, with where it came from."""
    catalog = rulebook_of(project).catalog
    found = catalog.size(size)
    family = catalog.families[found.family]
    corrections = [
        f"The family's {name} is from {origin.source}. {origin.reason}"
        for name, origin in family.corrected.items()
    ]
    labels = {name: (figure.label, figure.kind.unit) for name, figure in FIGURES.items()}
    return CatalogEntry(
        basis=project_or_default(project).basis,
        size=found.name,
        family=found.family,
        about=_summary(family),
        figures=[
            CatalogFigure(
                name=name,
                label=label,
                value=getattr(found, name),
                unit=unit,
                basis=origin.basis,
                source=origin.source,
                reason=origin.reason,
                printed=origin.printed,
                by_length=list(found.by_length.get(name, ())),
            )
            for name, (label, unit) in (labels | {"stock_lengths": ("stock lengths", "mm")}).items()
            if (origin := found.origins.get(name))
        ],
        dimensions_mm=found.dimensions,
        notes=[*found.notes, *corrections],
    )


def catalog_check(*folders: FilePath, as_printed: bool = False) -> CatalogCheck:
    """Every fault and mistake of transcription in the built-in catalogue and these folders.

    `as_printed` leaves out every correction, and so shows the faults that they correct.
    """
    catalog, faults = loader.load_with_faults(map(Path, folders), as_printed=as_printed)
    findings = [
        *(CatalogProblem.at(f.address, f.size, f.message, "unreadable") for f in faults.found),
        *check(catalog),
        *repeated_rows(catalog),
    ]
    return CatalogCheck(
        sizes=len(catalog.sizes),
        errors=sum(not finding.acknowledged for finding in findings),
        findings=findings,
        left_out=[_left_out(size) for size in catalog.left_out if size.address],
    )


def _left_out(size: LeftOutSize) -> UnusableSize:
    return UnusableSize(size=size.name, family=size.family, reason=size.reason)


def catalog_new(folder: FilePath) -> list[Path]:
    """Writes a commented starter catalogue, and never over an existing file."""
    starters = sorted((loader.DATA.parent / "starter").iterdir())
    targets = [Path(folder) / starter.name for starter in starters]
    if taken := next((target for target in targets if target.exists()), None):
        raise InputError("folder", Message("catalog.starter_exists", path=str(taken)))
    try:
        Path(folder).mkdir(parents=True, exist_ok=True)
        for starter, target in zip(starters, targets, strict=True):
            shutil.copyfile(starter, target)
    except OSError as error:
        reason = Message("catalog.starter_unwritable", folder=str(folder), reason=error.strerror)
        raise InputError("folder", reason) from None
    return targets
