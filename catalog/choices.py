"""The choices that duties and catalogues share, and the normal forms of names."""

import re
import unicodedata
from typing import Literal, get_args

Driver = Literal["electric_motor", "steam_turbine", "gas_turbine", "engine"]
Machine = Literal[
    "centrifugal_pump",
    "boiler_feed_pump",
    "centrifugal_compressor",
    "axial_compressor",
    "centrifugal_blower",
    "screw_compressor",
    "forced_draft_fan",
    "gear_pump",
    "lobe_pump",
    "vane_pump",
    "medium_mixer",
    "lobe_blower",
    "induced_draft_fan",
    "heavy_mixer",
    "reciprocating_pump",
    "reciprocating_compressor",
    "generator",
    "belt_conveyor",
    "chain_conveyor",
    "machine_tool",
    "capstan",
    "crane",
    "excavator",
    "mill",
    "shear",
    "punch",
    "marine_propeller",
    "crusher",
]
Standard = Literal["api610", "api671", "iso14691"]
Membrane = Literal["stainless", "monel"]
Hub = Literal["standard", "large"]
# catalog/bores.py says what each stands for.
BoreCode = Literal[
    "YA", "YB", "YB1", "JA", "JB", "JB1", "J1A", "J1B", "J1B1", "ZC", "Z1C",
    "Y", "J", "J1", "Z", "Z1",
]  # fmt: skip

PUMPS = tuple(machine for machine in get_args(Machine) if machine.endswith("_pump"))
STANDARD_TITLES = {"api610": "API 610", "api671": "API 671", "iso14691": "ISO 14691"}


def slug(text: str) -> str:
    """`Spark-resistant` as `spark_resistant`: the form in which choices and features are kept."""
    return re.sub(r"[\s_-]+", "_", text.strip().casefold())


def unaccented(text: str) -> str:
    """The text in lower case, without accents."""
    letters = unicodedata.normalize("NFKD", text.casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def fold(name: str) -> str:
    """A size or family name without its case, spaces and dashes."""
    return re.sub(r"[\W_]+", "", name).upper()
