"""Whole commands, against a bare import of `cp_model`."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import shaftfit
from benchmarks.plants import (
    PUMPS,
    SPARES,
    described,
    plant,
    plant_with_ranges,
    ranges_rows,
    write_plant,
)
from benchmarks.timing import (
    IMPORT,
    SHAFTFIT,
    Figure,
    Ratio,
    Run,
    call,
    import_seconds,
    in_turn,
    process,
)

DUTY: dict[str, Any] = {
    "power": 75,
    "speed": 2960,
    "driver_shaft": 65,
    "driven_shaft": 42,
    "dbse_min": 100,
    "dbse_max": 300,
    "offset": 0.9,
    "angular": 0.2,
}
FLAGS = [f"--{name.replace('_', '-')}={value}" for name, value in DUTY.items()]
LIMIT, UNITS, JSON = f"--max-sizes={SPARES}", "--spare=unit", "--format=json"


def one_duty(folder: Path) -> Iterator[Figure]:
    ranges = ["--vary=power=5:900", "--vary=speed=700:3600", "--points=200", JSON]
    commands = [IMPORT, [SHAFTFIT, "select", *FLAGS], [SHAFTFIT, "whatif", *FLAGS, *ranges]]
    bare, select, mapped = (run.seconds for run in in_turn(commands, 11))
    yield Ratio("select process / import, s", select, bare, 2)
    yield Ratio("200 × 200 map process / select process, s", mapped, select, 3)
    warm = call(lambda: shaftfit.select(**DUTY), 41)
    yield Ratio("warm selection / select process, s", warm, select, 1 / 20)


def fleet_command(folder: Path, name: str, rows: list[dict[str, Any]], *flags: str) -> list[str]:
    return [SHAFTFIT, "fleet", str(write_plant(folder / f"{name}.csv", rows)), *flags]


def large_plant(folder: Path) -> Iterator[Figure]:
    commands = [
        fleet_command(folder, "plain", plant(PUMPS), LIMIT, JSON),
        fleet_command(folder, "described", described(plant(PUMPS)), LIMIT, JSON),
        fleet_command(folder, "plain", plant(PUMPS), LIMIT, f"--output={folder / 'plan.xlsx'}"),
    ]
    bare, plain, worded, workbook = (run.seconds for run in in_turn([IMPORT, *commands], 5))
    yield Ratio("10,000 pumps to JSON / import, s", plain, bare, 5)
    yield Ratio("10,000 pumps to a workbook / import, s", workbook, bare, 15)
    yield Ratio("10,000 pumps with descriptions / without, s", worded, plain, 1.25)
    large = process(fleet_command(folder, "large", plant(10 * PUMPS), LIMIT, JSON))
    yield Ratio("100,000 pumps / 10,000 pumps, s", large.seconds, plain, 12)
    yield Ratio("100,000 pumps / 1.5 GB, MB", large.megabytes, 1500, 1)


def answered(folder: Path, rows: list[dict[str, Any]], *flags: str) -> tuple[Run, Any]:
    with (answer := folder / "answer.json").open("wb") as file:
        run = process(fleet_command(folder, "ranges", rows, UNITS, JSON, *flags), file)
    return run, json.loads(answer.read_bytes())


def by_unit(folder: Path) -> Iterator[Figure]:
    for name, rows, imports, megabytes, most_kg, most_gap in (
        ("300 rows", ranges_rows(300), 30, 1000, 9160, 0.035),
        ("1,000 rows", ranges_rows(1000), 30, 1000, 34_100, 0.02),
        *(
            (f"1,000 like them, seed {n}", plant_with_ranges(1000, n), 30, 1000, None, 0.02)
            for n in (1, 2, 3)
        ),
        ("10,000 like them", plant_with_ranges(PUMPS), 300, 3000, None, 0.05),
    ):
        bare, (run, answer) = import_seconds(), answered(folder, rows, LIMIT)
        plan = answer["plan"]
        yield Ratio(f"by unit, {name} / import, s", run.seconds, bare, imports)
        yield Ratio(f"  memory / {megabytes / 1000:g} GB, MB", run.megabytes, megabytes, 1)
        yield Ratio(
            f"  {plan['proof']} plan / bound, kg", plan["value"], plan["bound"], 1 + most_gap
        )
        if most_kg:
            yield Ratio("  plan / its target, kg", plan["value"], most_kg, 1)


def curves(folder: Path) -> Iterator[Figure]:
    bare, (run, answer) = import_seconds(), answered(folder, ranges_rows(300), "--trade-off")
    gaps = [point["gap"] for point in answer["trade_off"]]
    yield Ratio("trade-off by unit, 300 rows / import, s", run.seconds, bare, 120)
    yield f"  {len(gaps)} points, {gaps.count(0)} proven; the largest gap is {max(gaps):.2%}"
    run, answer = answered(folder, ranges_rows(300), "--mass-allowance=10%")
    yield Ratio("allowance of 10 % by unit, 300 rows / import, s", run.seconds, bare, 120)
    plan = answer["plan"]
    yield f"  {plan['spare_count']} units, {plan['proof']}; the gap is {plan['gap']:.2%}"
