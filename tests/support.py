import math
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from unittest.mock import patch

import jsonschema

import shaftfit
from shaftfit.api.helpers import refusals

ROOT = Path(__file__).parents[1]
EXAMPLES = ROOT / "examples"
SAMPLES = ROOT / "tests" / "samples"
# The fifth worked result: TSK-0033 with a large driver hub, at 168 mm, 6.21 kg.
REFLUX = {
    "power": 75, "speed": 2960, "driver_shaft": 65, "driven_shaft": 42,
    "dbse_min": 100, "dbse_max": 300, "offset": 0.9, "angular": 0.2,
}  # fmt: skip
# An ordinary pump: TSK-0135, with every practice check met.
PUMP = {"power": 200, "speed": 1500, "driver_shaft": 80, "driven_shaft": 75, "dbse": 140}
# TSK-0075 by the datasheets, but TLK-0300 for its start.
BLOWER = PUMP | {"power": 110, "speed": 1485, "machine": "centrifugal_blower", "driven_shaft": 70}
# Its lightest coupling with a published stiffness, MHSS-0075, is loaded to 465 % at the start.
BLOWER_WITH_INERTIAS = BLOWER | {
    "starting_factor": 2.3,
    "driver_inertia": 2.3,
    "driven_inertia": 20,
}
SLEEVE_MOTOR = {
    "power": "1000 hp", "speed": 3570, "standard": "api610",
    "driver_shaft": "2-7/8 in", "driven_shaft": "2.5 in",
}  # fmt: skip


def flags(duty):
    return [f"--{name.replace('_', '-')}={value}" for name, value in duty.items()]


@contextmanager
def without_repairs():
    """For tests of verdicts. Finding a refusal's repairs takes ten times as long as the refusal."""
    with (
        patch.object(refusals, "repairs_of_size", lambda *_: []),
        patch.object(refusals, "repairs_of_scope", lambda *_: []),
    ):
        yield


@without_repairs()
def check_of(size, rule, *, hubs=None, project=None, **duty):
    """One check of a size. The duty is a light one unless it says otherwise."""
    duty = {"power": 0.001, "speed": 1000, "driver_shaft": 5} | duty
    if hubs:
        duty |= {
            "installed": size,
            "installed_driver_hub": hubs[0],
            "installed_driven_hub": hubs[1],
        }
    checks = shaftfit.explain(size, duty, project=project).checks
    return next((check for check in checks if check.rule == rule), None)


@cache
def validator(name):
    """For one of our JSON Schemas. The slow check of the schema itself is made once."""
    schema = shaftfit.schema(name)
    jsonschema.Draft202012Validator.check_schema(schema)
    return jsonschema.Draft202012Validator(schema)


def built(selection):
    if selection is None:
        return None
    return selection.size, selection.driver_hub, selection.driven_hub, selection.dbse_mm


def random_duty(rng, *, shafts=False):
    """A duty that may bring any rule into play. With `shafts`, none is left to be assumed."""
    power, speed = round(10 ** rng.uniform(0, 3), 2), rng.choice((740, 985, 1480, 2960, 5200))
    shaft = 22 * math.cbrt(power / speed * 1000)
    duty = {"power": power, "speed": speed}

    def maybe(chance, **fields):
        if rng.random() < chance:
            duty.update(fields)

    maybe(1 if shafts else 0.6, driver_shaft=round(shaft * rng.uniform(0.7, 1.2)))
    maybe(1 if shafts else 0.6, driven_shaft=round(shaft * rng.uniform(0.6, 1)))
    low = rng.randint(80, 200)
    ranged = {"dbse_min": low, "dbse_max": low + rng.randint(0, 200)}
    duty |= rng.choice(({}, {"dbse": rng.choice((100, 140, 177.8, 250))}, ranged, ranged))
    maybe(0.5, offset=round(rng.uniform(0.05, 1.2), 2))
    maybe(0.3, angular=round(rng.uniform(0.02, 0.4), 2))
    maybe(0.3, axial=round(rng.uniform(0.1, 2), 1))
    maybe(0.3, peak_torque=round(9549 * power / speed * rng.uniform(1.5, 4), 1))
    maybe(0.3, machine=rng.choice(("gear_pump", "generator", "induced_draft_fan")))
    maybe(0.3, standard=rng.choice(("api610", "api671", "iso14691")))
    maybe(0.25, family=rng.choice(("all", "M", "T", "JM1J,JMB")))
    maybe(0.15, membrane="monel")
    maybe(0.15, stock_lengths=True)
    maybe(0.2, k3=1.2)
    maybe(0.15, driver_inertia=power / 60, driven_inertia=power / rng.uniform(100, 600))
    return duty
