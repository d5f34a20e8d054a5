"""The ranking's waiver for a coupling whose stiffness is not published.

Once both inertias are given, a coupling with no published stiffness is unverified, and so ranks
below every verified one. On a plain drive that is a bad trade if the best verified coupling misses
the starting-torque check: a known overload would be preferred to a resonance that is only
possible. The stiffness is then waived. That changes the ranking only, and no verdict.
"""

from rules.engine.arrays import Truths
from rules.engine.columns import Duties
from rules.engine.inputs import duty
from rules.engine.terms import known
from rules.subjects import starting
from rules.subjects.drive import NEEDS_ANALYSIS, VARIABLE_SPEED
from rules.subjects.torsional import BOTH_INERTIAS, FURTHER_ORDERS, WAIVER_KEY

(STARTING_RULE,) = starting.RULES
_fixed_speed = ~VARIABLE_SPEED & (duty.speed >= 0.9 * duty.max_speed)
PLAIN_DRIVE = (
    BOTH_INERTIAS
    & _fixed_speed
    & ~(FURTHER_ORDERS | known(duty.min_stiffness) | known(duty.max_stiffness))
    & ~NEEDS_ANALYSIS
)


def waive_stiffness(duties: Duties, where: Truths) -> Duties:
    """The same duties, with the stiffness waived for some of them."""
    if not where.any():
        return duties
    marked = zip(duties.records, where.tolist(), strict=True)
    return Duties([{**record, WAIVER_KEY: True} if waive else record for record, waive in marked])
