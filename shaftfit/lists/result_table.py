"""The layout of a Selections or Audit table, which shaftfit writes and can read back as a list.

From the left: results, the duty's `ORIGINAL_FIELDS`, remarks up to `LAST_RESULT_COLUMN`, copies of
the user's columns, and last every column that was added after release 0.2.0. Users' formulas
refer to columns by place, so a new column never goes anywhere else.
"""

from rules.duty import FIELDS

LAST_RESULT_COLUMN = "notes and problems"
COPY_SUFFIX = " (list)"  # Tells the copy of a user's column from our column of the same name.

# The fields of release 0.2.0, in its order. Never add to them.
ORIGINAL_FIELDS = (
    "tag", "description", "quantity", "power", "speed", "speed_is_synchronous", "min_speed",
    "max_speed", "peak_torque", "peak_factor", "driver", "driver_cylinders", "machine",
    "equipment_type", "machine_cylinders", "gearbox", "starts_per_hour", "starting",
    "starting_factor", "service_factor", "motor_service_factor", "ke", "k3", "k4", "k5",
    "driver_shaft", "driven_shaft", "driver_shaft_length", "driven_shaft_length",
    "driver_bore_code", "driven_bore_code", "driver_keys", "driven_keys", "key_yield",
    "motor_frame", "motor_standard", "poles", "frequency", "dbse", "dbse_min", "dbse_max",
    "stock_lengths", "angular", "offset", "axial", "axial_growth", "rotor_float", "practice",
    "standard", "family", "membrane", "temperature", "features", "max_diameter", "max_mass",
    "max_driver_mass", "max_driven_mass", "max_inertia", "max_thrust", "driver_inertia",
    "driven_inertia", "driver_stiffness", "driven_stiffness", "orders", "min_stiffness",
    "max_stiffness", "installed", "installed_driver_hub", "installed_driven_hub", "pinned",
)  # fmt: skip
ADDED_FIELDS = tuple(name for name in FIELDS if name not in ORIGINAL_FIELDS)
# New fields are declared last, so those of release 0.3.0 are the first of them.
FIELDS_OF_0_3 = ADDED_FIELDS[: ADDED_FIELDS.index("cold_offset") + 1]


def is_added_field(header: str) -> bool:
    """Whether this is the header that shaftfit writes for an added field: `name (unit)`."""
    return header.partition(" (")[0] in ADDED_FIELDS and not header.endswith(COPY_SUFFIX)
