"""Seeded, made-up plants in which nearly every duty differs."""

import csv
import random
from pathlib import Path
from typing import Any

PUMPS, SPARES = 10_000, 10
# Kept as a file, since targets in kg are set on it and on its first 300 rows.
RANGES_1000 = Path(__file__).with_name("ranges-1000.csv")


def plant(pumps: int, seed: int = 1) -> list[dict[str, Any]]:
    rng, rows = random.Random(seed), []
    for number in range(pumps):
        power = round(10 ** rng.uniform(0.3, 3.0), 1)
        speed = rng.choices((2960, 1480, 985), (6, 3, 1))[0] + rng.randint(-25, 25)
        # Shafts at a shear stress of 10 to 40 MPa.
        shaft = (16_000 * 9549 * power / speed / 3.1416 / rng.uniform(10, 40)) ** (1 / 3)
        row = {
            "tag": f"P-{number + 1:06d}",
            "quantity": rng.choice((1, 2, 2, 3)),
            "power": power,
            "speed": speed,
            "driver_shaft": round(1.2 * shaft),
            "driven_shaft": round(shaft * rng.uniform(0.8, 1.1)),
        }
        if rng.random() < 0.5:
            row["dbse"] = rng.choice((250, 300) if power > 300 else (140, 180, 200, 250))
        if rng.random() < 0.3:
            row["offset"] = round(rng.uniform(0.1, 0.5), 2)
        rows.append(row)
    return rows


def ranges_rows(pumps: int) -> list[dict[str, Any]]:
    """The first rows of `RANGES_1000`."""
    with RANGES_1000.open() as file:
        return list(csv.DictReader(file))[:pumps]


def plant_with_ranges(pumps: int, seed: int = 1) -> list[dict[str, Any]]:
    """Drawn from those rows, each made somewhat lighter and given a wider range of its own."""
    rng = random.Random(seed)
    return [
        row
        | {
            "tag": f"P-{number + 1:05d}",
            "power": round(float(row["power"]) * rng.uniform(0.7, 1), 1),
            "driver_shaft": round(int(row["driver_shaft"]) * rng.uniform(0.9, 1)),
            "dbse_min": int(row["dbse_min"]) - rng.randint(0, 15),
            "dbse_max": int(row["dbse_max"]) + rng.randint(0, 15),
            "offset": round(float(row["offset"]) * rng.uniform(0.8, 1), 2),
        }
        for number, row in enumerate(rng.choices(ranges_rows(1000), k=pumps))
    ]


def write_plant(path: Path, rows: list[dict[str, Any]]) -> Path:
    with path.open("w", newline="") as file:
        writer = csv.DictWriter(file, dict.fromkeys(key for row in rows for key in row))
        writer.writeheader()
        writer.writerows(rows)
    return path
