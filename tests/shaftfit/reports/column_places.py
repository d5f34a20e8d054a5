"""The lists whose column places are promised, and the headers that shaftfit writes for them.

To record a release, run this file with that release on the path, and keep what it prints in
`tests/samples/columns/`. Never record a release again.
"""

import csv
import io
import json
from pathlib import Path

import openpyxl

import shaftfit

SAMPLES = Path(__file__).parents[2] / "samples"
PUMP = {"power": 75, "speed": 2960}
OWN_COLUMNS = [
    PUMP | {"Tag": "P-1", "Description": "Cooling water pump", "Area": "North", "status": "new", "installed": "TSK-0075"},
    PUMP | {"Tag": "P-2", "Description": "Boiler feed pump BB3", "Area": "South", "power": 400, "installed": "Falk 1050T31"},
    PUMP | {"Tag": "P-3", "Description": "Vertical sump pump VS4", "power": "x"},
]  # fmt: skip
RARE_FIELDS = [
    PUMP | {"tag": "A", "quantity": 2, "driver_shaft": 48, "driven_shaft": 42, "dbse": 140, "axial": 0.5, "temperature": 60, "installed": "TSK-0075"},
    PUMP | {"tag": "B", "machine": "gear_pump", "starts_per_hour": 6, "max_mass": 90, "driver_inertia": 1, "driven_inertia": 0.2, "orders": [1, 2], "standard": "api610"},
]  # fmt: skip
FIELDS_OF_0_3 = [
    PUMP | {"tag": "A", "pump_type": "VS1", "thrust_bearing": "pump", "driven_shaft": 42, "driven_keys": 0, "driven_interference": 1.5, "installed": "TSK-0075"},
    PUMP | {"tag": "B", "driver_rise": 0.3, "driven_rise": 0.1, "installed": "Alderflex 30", "installed_torque": 400, "installed_max_bore": 70},
]  # fmt: skip
PRICES = {"prices": {"TSK-0033": 900, "TSK-0075": 1200}, "objective": "cost"}
# Each case: the operation, its list, its options, and the units.
CASES = {
    "bare plan": ("fleet", [PUMP], {}, "si"),
    "bare audit": ("audit", [PUMP | {"installed": "TSK-0075"}], {}, "si"),
    "plan with own columns": ("fleet", OWN_COLUMNS, {"max_sizes": 1, "trade_off": True}, "si"),
    "audit with own columns": ("audit", OWN_COLUMNS, {}, "si"),
    "plan with rare fields": ("fleet", RARE_FIELDS, {"spare": "unit"}, "us"),
    "audit with rare fields": ("audit", RARE_FIELDS, {}, "us"),
    "plan with prices": ("fleet", [PUMP], PRICES, "si"),
    "plan of a workbook": ("fleet", SAMPLES / "lists" / "pumps.xlsx", {}, "si"),
    "plan of a motor list": ("fleet", SAMPLES / "lists" / "motors.csv", {}, "si"),
    "plan of an earlier plan": ("fleet", SAMPLES / "v1" / "plan.xlsx", {}, "si"),
    "plan with the fields of 0.3": (
        "fleet",
        FIELDS_OF_0_3,
        {"mtbf": "8 years", "lead_time": "12 weeks", "trade_off": True},
        "si",
    ),
    "audit with the fields of 0.3": ("audit", FIELDS_OF_0_3, {}, "si"),
    "revised plan": (
        "fleet",
        SAMPLES / "v1" / "list.toml",
        {"previous": SAMPLES / "v1" / "plan.xlsx"},
        "si",
    ),
    "template": ("template", None, {}, "si"),
}


def headers(case):
    """The header row of each sheet, and of the CSV file."""
    operation, duties, options, units = CASES[case]
    if operation == "template":
        workbook, text = (shaftfit.template(kind, units=units) for kind in ("xlsx", "csv"))
    else:
        result = getattr(shaftfit, operation)(duties, **options)
        workbook, text = (shaftfit.render(result, kind, units=units) for kind in ("xlsx", "csv"))
    found = {"CSV": next(csv.reader(io.StringIO(text.decode("utf-8-sig"))))}
    for sheet in openpyxl.load_workbook(io.BytesIO(workbook)):
        rows = (row for row in sheet.values if sheet.title != "Enquiry" or row[0] == "item")
        found[sheet.title] = list(next(rows))
    return found


if __name__ == "__main__":
    lines = (
        f"{json.dumps(f'{case}: {sheet}')}: {json.dumps(row, ensure_ascii=False)}"
        for case in CASES
        for sheet, row in headers(case).items()
    )
    print("{", ",\n".join(lines), "}", sep="\n")
