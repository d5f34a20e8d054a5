"""The fitter's figures, in the units that alignment tools show, rounded to the safe side."""

import math

from shaftfit.reports.wording.quantities import Quantities
from shaftfit.reports.wording.rounding import safe_figure
from shaftfit.results.selection import Installation


def _tool_angle(mrad: float | None, words: Quantities) -> str:
    """An angle as alignment tools show it."""
    if mrad is None:
        return "not published"
    if words.system == "us":
        return f"{safe_figure(mrad, down=True)} mils/in"
    return f"{safe_figure(mrad, down=True)} mrad ({safe_figure(mrad / 10, down=True)} mm/100 mm)"


def _tool_length(mm: float | None, words: Quantities) -> str:
    """A tolerance as a dial shows it: in hundredths of a mm, or tenths of a mil."""
    if mm is None:
        return "not published"
    value, unit, steps = (mm / 0.0254, "mils", 10) if words.system == "us" else (mm, "mm", 100)
    steps *= 10 if value * steps < 10 else 1
    return f"{math.floor(value * steps + 1e-6) / steps:g} {unit}"


def fitting_facts(figures: Installation, words: Quantities) -> list[tuple[str, str]]:
    def limit(value: float | None, unit: str, sign: str = "") -> str:
        return "not published" if value is None else sign + words.safely(value, unit, down=True)

    gap = f"{words.show(figures.gap_mm, 'mm', 5)} between the shaft ends, cold"
    if figures.axial_target_mm:
        gap += f", ±{_tool_length(figures.axial_target_mm, words)}"
    if stretch := figures.pre_stretch_mm:
        kind, free = ("stretch", "shorter") if stretch > 0 else ("compression", "longer")
        gap += f"; pre-{kind} {words.show(abs(stretch), 'mm')}: the free coupling is that much "
        gap += f"{free} than the gap"
    angle = f"angle {_tool_angle(figures.angular_target_mrad, words)} between the shafts"
    if figures.offset_target_mm:
        angle += ", half on each of two packs,"
    offset = f"offset {_tool_length(figures.offset_target_mm, words)}, both at once"
    if figures.offset_target_mm == 0:
        offset = "no offset: a single pack takes none"
    return [
        ("Gap to set", gap),
        ("Align within", f"{angle} and {offset}"),
        (
            "Allowance a pack",
            f"{_tool_angle(figures.pack_allowance_mrad, words)}: {figures.target_basis}",
        ),
        (
            "Running limits",
            f"angle {limit(figures.angular_limit_deg, '°')}, or offset "
            f"{limit(figures.offset_limit_mm, 'mm')}; "
            f"axial {limit(figures.axial_limit_mm, 'mm', '±')}",
        ),
        (
            "Loads on the shafts",
            f"at those limits: thrust {words.show(figures.thrust_n, 'N')}, "
            f"moment {words.show(figures.moment_nm, 'N·m')}",
        ),
    ]
