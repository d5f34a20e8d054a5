"""Seeded, made-up plants in which nearly every duty differs."""

import csv
import random
from pathlib import Path
from typing import Any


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


def write_plant(path: Path, pumps: int) -> Path:
    headers = [
        "tag",
        "quantity",
        "power",
        "speed",
        "driver_shaft",
        "driven_shaft",
        "dbse",
        "offset",
    ]
    with path.open("w", newline="") as file:
        writer = csv.DictWriter(file, headers)
        writer.writeheader()
        writer.writerows(plant(pumps))
    return path
