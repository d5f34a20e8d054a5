"""The fitter's figures, in the units that alignment tools show, rounded to the safe side."""

import math
from collections.abc import Iterator

from catalog.figures import figure
from rules.subjects.cold_targets import NEGLIGIBLE
from rules.subjects.hub_fit import HubFit
from shaftfit.reports.wording.quantities import Quantities
from shaftfit.reports.wording.rounding import in_full, safe_limit
from shaftfit.results.selection import Installation

Fact = tuple[str, str]


def _tool_angle(mrad: float | None, words: Quantities) -> str:
    """An angle as alignment tools show it."""
    if mrad is None:
        return "not published"
    angle, slope = (in_full(safe_limit(value, down=True)) for value in (mrad, mrad / 10))
    return f"{angle} mils/in" if words.system == "us" else f"{angle} mrad ({slope} mm/100 mm)"


def _tool_length(mm: float | None, words: Quantities) -> str:
    """A tolerance as a dial shows it: in hundredths of a mm, or tenths of a mil."""
    if mm is None:
        return "not published"
    value, unit, steps = (mm / 0.0254, "mils", 10) if words.system == "us" else (mm, "mm", 100)
    steps *= 10 if value * steps < 10 else 1
    return f"{math.floor(value * steps + 1e-6) / steps:g} {unit}"


def height_in_words(mm: float, words: Quantities) -> str:
    """How the driver stands, as a dial shows it: `0.38 mm low`, `15 mils high` or `level`."""
    if abs(mm) < NEGLIGIBLE:
        return "level"
    amount = f"{abs(mm):.2f} mm" if words.system == "si" else f"{round(abs(mm) / 0.0254, 1):g} mils"
    return f"{amount} {'high' if mm > 0 else 'low'}"


def fitting_facts(figures: Installation, words: Quantities) -> list[Fact]:
    def limit(value: float | None, unit: str, sign: str = "") -> str:
        return "not published" if value is None else sign + words.safely(value, unit, down=True)

    limits = (
        f"angle {limit(figures.angular_limit_deg, '°')}, or offset "
        f"{limit(figures.offset_limit_mm, 'mm')}; axial {limit(figures.axial_limit_mm, 'mm', '±')}"
    )
    return [
        *_allowances(figures, words),
        *_cold_target(figures, words),
        ("Gap to set", _gap(figures, words)),
        ("Basis", f"the angle is held to {figures.target_basis}"),
        *(fact for fit in figures.fits for fact in _hub_fit(fit, words)),
        ("Running limits", limits),
        ("Loads on the shafts", _loads(figures, words)),
    ]


def _allowances(figures: Installation, words: Quantities) -> Iterator[Fact]:
    single = figures.offset_target_mm == 0
    where = "at the pack" if single else "at each pack"
    if figures.cold_target_mm:
        where += ", measured from the cold setting below"
    yield "Align within", f"{_tool_angle(figures.pack_allowance_mrad, words)} {where}"
    if single:
        yield "Offset alone", "none: a single pack takes no offset"
    elif figures.offset_allowance_mm is None:
        yield "Offset alone", "not published"
    else:
        alone = _tool_length(figures.offset_allowance_mm, words)
        offset = _tool_length(figures.offset_target_mm, words)
        angle = _tool_angle(figures.angular_target_mrad, words)
        yield "Offset alone", f"up to {alone}, if the shafts are parallel"
        yield "Offset with angle", f"up to {offset}, with up to {angle} between the shafts"


def _cold_target(figures: Installation, words: Quantities) -> Iterator[Fact]:
    target, cold, hot = figures.cold_target_mm, figures.cold_offset_mm, figures.hot_offset_mm
    if target is not None:
        height = height_in_words(target, words)
        yield "Set the driver", f"{height} when cold, to be in line when hot"
    if cold is not None and hot is not None and (target is None or abs(hot) >= NEGLIGIBLE):
        states = f"{height_in_words(cold, words)} when cold, {height_in_words(hot, words)} when hot"
        yield "As it stands", states


def _gap(figures: Installation, words: Quantities) -> str:
    gap = f"{words.show(figures.gap_mm, 'mm', 5)} between the shaft ends, cold"
    if figures.axial_target_mm:
        gap += f", ±{_tool_length(figures.axial_target_mm, words)}"
    if stretch := figures.pre_stretch_mm:
        kind, free = ("stretch", "shorter") if stretch > 0 else ("compression", "longer")
        gap += f"; pre-{kind} {words.show(abs(stretch), 'mm')}: the free coupling is that much "
        gap += f"{free} than the gap"
    return gap


def _loads(figures: Installation, words: Quantities) -> str:
    loads = (
        f"at those limits: thrust {words.show(figures.thrust_at_limit_n, 'N')}, "
        f"moment {words.show(figures.moment_nm, 'N·m')}"
    )
    stated = ", ".join(
        f"{name} {words.show(value, unit, 3)}"
        for name, value, unit in (
            ("thrust", figures.stated_thrust_n, "N"),
            ("moment", figures.stated_moment_nm, "N·m"),
        )
        if value is not None
    )
    return f"{loads}; at the misalignment stated: {stated}" if stated else loads


def _interference(fit: HubFit, words: Quantities) -> str | None:
    """The stated interference, or else the least that holds. None if neither is known."""
    interference = fit.interference_per_mille or fit.least_interference_per_mille
    if interference is None:
        return None
    text = words.show(interference, "‰")
    if fit.interference_mm:
        us = words.system == "us"
        amount = figure(fit.interference_mm / 0.0254 if us else fit.interference_mm, 3)
        text += f" ({amount} {'mils' if us else 'mm'} on the diameter)"
    return f"interference {text}" if fit.interference_per_mille else f"interference at least {text}"


def fit_to_order(fit: HubFit, words: Quantities) -> list[str]:
    """What an enquiry states of a fit: its interference, and the steel that this needs."""
    parts = list(filter(None, [_interference(fit, words)]))
    stated, least = fit.interference_per_mille, fit.least_interference_per_mille
    if stated and least and stated < least:
        parts.append(f"the least that holds is {words.show(least, '‰')}")
    if fit.yield_needed_mpa:
        strength = words.safely(fit.yield_needed_mpa, "MPa", down=False)
        inferred = " (by an inferred hub diameter)" * fit.hub_diameter_inferred
        parts.append(f"hub yield strength at least {strength}{inferred}")
    return parts


def _hub_fit(fit: HubFit, words: Quantities) -> Iterator[Fact]:
    if (interference := _interference(fit, words)) is None:
        return
    parts = [f"{'keyless' if fit.keyless else 'keyed'}, {interference}"]
    if fit.pressure_mpa is not None and fit.hub_diameter_mm:
        rest, top = (words.show(p, "MPa", 4) for p in (fit.pressure_at_rest_mpa, fit.pressure_mpa))
        parts.append(f"pressure {rest} at rest, {top} at top speed")
    if fit.slip_torque_nm is not None:
        parts.append(f"slips at {words.safely(fit.slip_torque_nm, 'N·m', down=True)}")
    if fit.bore_stress_mpa is not None:
        parts.append(f"{words.show(fit.bore_stress_mpa, 'MPa', 3)} at the bore")
    if fit.keyless and fit.hub_diameter_inferred:
        parts.append(f"hub diameter {words.show(fit.hub_diameter_mm, 'mm')} (inferred)")
    yield f"{fit.end.capitalize()} fit", "; ".join(parts)
    mounting = f"heat it {words.show(fit.heating_k, 'K', 3)} above the shaft"
    if fit.pull_up_mm:
        travel, taper = words.show(fit.pull_up_mm, "mm", 3), f"1:{fit.taper_ratio:.4g}"
        mounting += f"; pull it {travel} up the {taper} taper, from where it seats cold"
    least = "" if fit.interference_per_mille else "for that least interference, "
    yield f"Mount the {fit.end} hub", least + mounting
