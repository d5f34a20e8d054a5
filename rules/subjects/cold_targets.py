"""The offset between the shafts when cold and when hot, from how far each shaft rises.

    cold target   = driven rise − driver rise, mm
    hot offset    = cold offset − cold target
    offset demand = offset + max(|cold offset|, |hot offset|)

    rise          how far a shaft's centre rises from cold to hot. A missing one is zero
    cold offset   how high the driver stands when cold; the target, unless the duty gives it
    offset        any other parallel offset, which is added as if it were vertical too

Source: geometry. The machines start cold, so the coupling must take both states.
"""

from catalog.sentences import Quantity, Sentence
from rules.engine.display import Slot
from rules.engine.frame import Point
from rules.engine.inputs import duty
from rules.engine.rule import Rule, remark
from rules.engine.terms import Choice, Constant, Named, Term, either, greatest, known, magnitude

HEIGHTS = ("driver_rise", "driven_rise", "cold_offset")  # The fields, which have a sign.
_ZERO = Constant(0, "mm")
NEGLIGIBLE = 0.005  # mm; half of the smallest division of a dial.
_LARGEST_LIKELY = 5  # mm; a steel support 2 m high rises this much when 220 K hotter.

_has_rise = known(duty.driver_rise) | known(duty.driven_rise)
HAS_STATES = _has_rise | known(duty.cold_offset)
_target = Named(
    "cold target", either(duty.driven_rise, _ZERO) - either(duty.driver_rise, _ZERO), "mm"
)
_cold = either(duty.cold_offset, _target)
_hot = Choice(
    (known(duty.cold_offset), Named("hot offset", duty.cold_offset - _target, "mm")),
    otherwise=_ZERO,
)
_demand = either(duty.offset, _ZERO) + greatest(magnitude(_cold), magnitude(_hot))

# How high the driver's shaft stands. Not known unless the duty gives a rise or a cold offset.
COLD_TARGET = Choice((_has_rise, _target))
COLD_OFFSET = Choice((HAS_STATES, _cold))
HOT_OFFSET = Choice((HAS_STATES, _hot))
# The parallel offset that the coupling must take. Rules read this, and not the field.
OFFSET = Choice((HAS_STATES, Named("offset demand", _demand, "mm")), otherwise=duty.offset)


def _height(term: Term) -> Slot:
    """Such as `0.38 mm low`."""

    def in_words(at: Point) -> str:
        if abs(height := at[term]) < NEGLIGIBLE:
            return "level"
        way = "high" if height > 0 else "low"
        return Sentence("{amount} {way}", amount=Quantity(abs(height), "mm"), way=way)

    return in_words


_off_target = magnitude(_hot) >= NEGLIGIBLE

RULES: tuple[Rule, ...] = ()
REMARKS = (
    remark(
        "cold_offset.target",
        "note",
        _has_rise & ~_off_target,
        "Set the driver {target} when cold, so that the shafts are in line when hot.",
        of_duty=True,
        target=_height(_target),
    ),
    remark(
        "cold_offset.off_target",
        "note",
        _has_rise & _off_target,
        "The driver stands {cold} when cold, and so {hot} when hot. Set it {target} instead, so "
        "that the shafts are in line when hot.",
        of_duty=True,
        cold=_height(_cold),
        hot=_height(_hot),
        target=_height(_target),
    ),
    *(
        remark(
            "rise.none_assumed",
            "assumption",
            HAS_STATES & ~known(getattr(duty, f"{end}_rise")),
            f"The {end} shaft does not rise from cold to hot.",
            field=f"{end}_rise",
            of_duty=True,
        )
        for end in ("driver", "driven")
    ),
    *(
        remark(
            "value.likely_wrong_unit",
            "warning",
            magnitude(getattr(duty, name)) > _LARGEST_LIKELY,
            f"`{name}` {{value}} is far beyond any thermal rise: likely a unit mistake.",
            field=name,
            value=getattr(duty, name),
        )
        for name in HEIGHTS
    ),
)
