"""What to ask a maker about each check that is unverified, or not met."""

from dataclasses import dataclass, field, replace

from catalog.features import lacking
from catalog.sentences import Quantity, Sentence
from rules.engine.display import Text
from rules.engine.frame import Point
from rules.engine.inputs import duty
from rules.engine.terms import ALWAYS, Term, known
from rules.subjects import derating
from rules.subjects.as_built import STIFFNESS
from rules.subjects.bore import ENDS
from rules.subjects.environment import ASSUMED_RANGE
from rules.subjects.hub_fit import FIT
from rules.subjects.misalignment import USES_K3
from rules.subjects.service_factor import TABLE_FACTOR
from rules.subjects.torsional import bands_sentence


@dataclass(frozen=True, eq=False)
class Ask:
    """A question for the maker, put wherever `when` holds."""

    text: Text | str
    overlay_fields: tuple[str, ...] = ()  # Where the answer goes in an overlay.
    when: Term = ALWAYS
    # A copy made by `replace` keeps it, so that an enquiry puts the two as one question.
    identity: object = field(default_factory=object)


def _lacking_features(at: Point) -> str:
    return ", ".join(lacking(at.coupling.family, at.duty["features"])).replace("_", " ")


def _special_temperatures(at: Point) -> str:
    special = at.coupling.family.special_temperatures
    if special is None or at[ASSUMED_RANGE[0]] <= at[duty.temperature] <= at[ASSUMED_RANGE[1]]:
        return ""
    return Sentence(
        " Does it need one of the constructions for {range} in your {source}?",
        range=Quantity(special.min, "°C", upper=special.max),
        source=special.source,
    )


ASK_STIFFNESS = Ask(
    Text(
        "What is the torsional stiffness at the DBSE stated, and that of a metre of spacer tube?"
        "{bands}",
        bands=lambda at: " " + sentence + "." if (sentence := bands_sentence(at)) else "",
    ),
    ("stiffness", "tube_stiffness"),
    when=~known(STIFFNESS),
)
_PEAK = Ask("What is the peak torque rating today, and for how many cycles?", ("peak_torque",))
ASK_TEMPERATURE = Ask(
    Text(
        "Does the coupling keep its rating at the temperature stated, and what is its range?{more}",
        more=_special_temperatures,
    ),
    ("min_temperature", "max_temperature"),
)
_MISALIGNMENT_FACTOR = Text(
    "What is {factor} for the misalignment stated? Please send the charts that give it.",
    factor=derating.symbol("misalignment"),
)
_LARGEST_BORE = Ask(
    "What is the largest bore of each hub in this duty?", ("max_bore", "large_heavy_max_bore")
)
ASK_HUB_SIZE = Ask(
    "What are the outside diameter and the length of the keyless hub? Our check of its fit needs "
    "them.",
    ("hub_diameter", "large_hub_diameter", "hub_length", "large_hub_length"),
)
_SCREENING = "By our screening,"

# By the rule's name. Every question whose `when` holds is asked.
WHEN_UNVERIFIED: dict[str, tuple[Ask, ...]] = {
    "torque": (
        Ask(_MISALIGNMENT_FACTOR, ("k4", "k5"), derating.MISALIGNMENT_UNKNOWN & USES_K3),
        Ask(_MISALIGNMENT_FACTOR, ("angle",), derating.MISALIGNMENT_UNKNOWN & ~USES_K3),
        Ask(
            Text("What is {f} at the temperature stated?", f=derating.symbol("temperature")),
            ("temperature",),
            derating.TEMPERATURE_UNKNOWN,
        ),
        Ask(
            "Which service factor do you apply to this driver and machine?",
            when=~known(TABLE_FACTOR),
        ),
    ),
    "peak_torque": (_PEAK,),
    "standard.peak_torque": (_PEAK,),
    "speed": (Ask("What is the speed limit?", ("max_speed",)),),
    "misalignment.angle": (Ask("What angle does each pack take in running?", ("pack_angle",)),),
    "misalignment.axial": (
        Ask("What axial movement does it take, with the features stated?", ("axial",)),
    ),
    "misalignment.combined": (
        Ask("Does it take the axial movement and the misalignment stated at the same time?"),
    ),
    "limit.thrust": (Ask("What is the thrust at the axial limit?", ("thrust",)),),
    "spacer.referral": (Ask("Do you accept a spacer of this length on these shafts?"),),
    "temperature.high": (ASK_TEMPERATURE,),
    "temperature.low": (ASK_TEMPERATURE,),
    "membrane": (Ask("Can you supply Monel membranes, and at what rating?", ("monel",)),),
    "features": (
        Ask(Text("Can you supply it with: {names}?", names=_lacking_features), ("features",)),
    ),
    "rotor_float": (
        Ask(
            "Does it hold the motor's rotor within the float stated, or does it need stops?",
            ("nema_end_float",),
        ),
    ),
    "torsional.separation": (ASK_STIFFNESS,),
    "torsional.min_stiffness": (ASK_STIFFNESS,),
    "torsional.max_stiffness": (ASK_STIFFNESS,),
    "torsional.electrical": (
        ASK_STIFFNESS,
        Ask(
            f"{_SCREENING} the first torsional mode is near the motor's electrical frequency, or "
            "twice it. Can you tune the coupling's stiffness?",
            when=known(STIFFNESS),
        ),
    ),
    "torsional.analysis": (
        Ask(
            "This drive needs a torsional analysis. What are the coupling's stiffness and "
            "inertias, and what vibratory torque does it take?",
            ("stiffness", "tube_stiffness"),
        ),
    ),
    "starting_torque": (
        Ask(
            f"{_SCREENING} the motor's start may exceed the peak rating. Does the coupling take "
            "it, or which size do you offer instead?",
            ("peak_torque",),
        ),
    ),
    "misalignment.reserve": (
        Ask(
            "The misalignment stated leaves under 10 % of a limit for installation. Do you accept "
            "that, or which spacer or size do you offer instead?"
        ),
    ),
}
for _end in ENDS:
    _has_diameter = known(FIT[_end].hub_diameter)
    _hub_size = replace(ASK_HUB_SIZE, when=~_has_diameter)
    WHEN_UNVERIFIED |= {
        f"bore.{_end}": (_LARGEST_BORE,),
        f"least_bore.{_end}": (
            Ask(f"Can the {_end} hub be supplied with so small a bore?", ("min_bore",)),
        ),
        f"key.{_end}": (
            Ask(
                f"{_SCREENING} the pressure on the {_end} key is too high. Can you offer a second "
                "key, a longer hub or a keyless fit?"
            ),
        ),
        f"fit.{_end}_slip": (
            _hub_size,
            Ask(
                f"{_SCREENING} the keyless {_end} hub slips with the interference stated. Which "
                "interference do you offer instead?",
                when=_has_diameter,
            ),
        ),
        f"fit.{_end}_stress": (
            _hub_size,
            Ask(
                f"{_SCREENING} the fit overstresses the keyless {_end} hub. Can you offer a "
                "stronger steel, or a larger hub?",
                when=_has_diameter,
            ),
        ),
    }
