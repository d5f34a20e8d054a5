"""Whole commands, against a bare import of `cp_model`."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from benchmarks.plants import (
    PUMPS,
    SPARES,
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
    bare, select = in_turn([IMPORT, [SHAFTFIT, "select", *FLAGS]], 11)
    yield Ratio("select", select.seconds, bare.seconds, 2)


def fleet_command(folder: Path, name: str, rows: list[dict[str, Any]], *flags: str) -> list[str]:
    return [SHAFTFIT, "fleet", str(write_plant(folder / f"{name}.csv", rows)), *flags]


def _to_files(command: list[str], what: str, targets: dict[Path, float]) -> Iterator[Figure]:
    """The command with each file as its output, against that file's target in imports."""
    bare, *runs = in_turn([IMPORT, *([*command, f"--output={file}"] for file in targets)], 3)
    for (file, imports), run in zip(targets.items(), runs, strict=True):
        yield Ratio(f"{what} to {file.suffix}", run.seconds, bare.seconds, imports)


def _memory(run: Run, megabytes: float) -> Ratio:
    return Ratio("  memory", run.megabytes, megabytes, 1, "of its limit", "MB")


def usual_list(folder: Path) -> Iterator[Figure]:
    command = fleet_command(folder, "usual", plant(400), LIMIT)
    yield from _to_files(command, "400 rows", {folder / "plan.xlsx": 3, folder / "plan.pdf": 7})


def long_list(folder: Path) -> Iterator[Figure]:
    command = fleet_command(folder, "long", plant(PUMPS), LIMIT)
    targets: dict[Path, float] = {folder / "plan.json": 8, folder / "plan.xlsx": 25}
    yield from _to_files(command, "10,000 rows", targets)


def longest_list(folder: Path) -> Iterator[Figure]:
    [long] = in_turn([fleet_command(folder, "long", plant(PUMPS), LIMIT, JSON)], 3)
    run = process(fleet_command(folder, "longest", plant(10 * PUMPS), LIMIT, JSON))
    yield Ratio("100,000 rows to JSON", run.seconds, long.seconds, 12, "times 10,000 rows")
    yield _memory(run, 3000)


def revision(folder: Path) -> Iterator[Figure]:
    """Of 2,000 rows, 40 go, 40 come, and every tenth gains half its power."""
    rows, saved = plant(2040), [folder / "first.json", folder / "first.xlsx"]
    process(fleet_command(folder, "first", rows[:2000], LIMIT, *(f"--output={f}" for f in saved)))
    for row in rows[::10]:
        row["power"] = round(1.5 * row["power"], 1)
    command = fleet_command(folder, "second", rows[40:], f"--max-sizes={SPARES + 2}", JSON)
    fresh, *runs = in_turn([command, *([*command, f"--previous={file}"] for file in saved)], 3)
    for file, run in zip(saved, runs, strict=True):
        what = f"2,000 rows revised from {file.suffix}"
        yield Ratio(what, run.seconds, fresh.seconds, 2, "times a fresh plan")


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
        yield Ratio(f"by unit, {name}", run.seconds, bare, imports)
        yield _memory(run, megabytes)
        proof, kg = f"  {plan['proof']} plan", plan["value"]
        yield Ratio(proof, kg, plan["bound"], 1 + most_gap, "times its bound", "kg")
        if most_kg:
            yield Ratio("  plan", kg, most_kg, 1, "of its target", "kg")


def by_unit_to_pdf(folder: Path) -> Iterator[Figure]:
    command = fleet_command(folder, "ranges", ranges_rows(300), UNITS, LIMIT)
    yield from _to_files(command, "by unit, 300 rows", {folder / "plan.pdf": 15})


def curves(folder: Path) -> Iterator[Figure]:
    bare, (run, answer) = import_seconds(), answered(folder, ranges_rows(300), "--trade-off")
    gaps = [point["gap"] for point in answer["trade_off"]]
    yield Ratio("trade-off by unit, 300 rows", run.seconds, bare, 120)
    yield _memory(run, 1000)
    yield f"  {len(gaps)} points, {gaps.count(0)} proven; the largest gap is {max(gaps):.2%}"
    run, answer = answered(folder, ranges_rows(300), "--mass-allowance=10%")
    yield Ratio("allowance of 10 % by unit, 300 rows", run.seconds, bare, 120)
    plan = answer["plan"]
    yield f"  {plan['spare_count']} units, {plan['proof']}; the gap is {plan['gap']:.2%}"
