"""How many of a spare to hold.

Each spare that is used is reordered at once, so the store must cover the demand in one lead time.
With failures at a constant rate that demand is Poisson:

    mean = couplings × lead time / MTBF
    hold = the least S for which P(demand ≤ S − 1) ≥ service level

The service level is then the share of failures that find a spare on the shelf.
"""

import math
from dataclasses import dataclass
from functools import lru_cache
from statistics import NormalDist

import numpy as np

from catalog.units import Kind

HOURS_IN_WEEK = 168
HOURS_IN_YEAR = 8766  # 365.25 days.
DURATION = Kind(
    "time",
    "hours",
    "hours",
    {
        "hours|hour|hrs|hr|h": 1,
        "days|day|d": 24,
        "weeks|week|wks|wk|w": HOURS_IN_WEEK,
        "months|month|mo": HOURS_IN_YEAR / 12,
        "years|year|yrs|yr|y|a": HOURS_IN_YEAR,
    },
)
USUAL_SERVICE_LEVEL = 0.95
_LARGEST_SUMMED_MEAN = 1e8


@dataclass(frozen=True)
class StockPolicy:
    mtbf: float  # Of one coupling, in hours.
    lead_time: float  # In hours.
    service_level: float = USUAL_SERVICE_LEVEL

    def hold(self, couplings: int) -> int:
        """The number to hold of a spare that covers this many couplings."""
        mean = couplings * self.lead_time / self.mtbf
        return poisson_quantile(mean, self.service_level) + 1


@lru_cache(maxsize=4096)
def poisson_quantile(mean: float, probability: float) -> int:
    """The least k for which P(X ≤ k) reaches the probability."""
    deviation = math.sqrt(mean)
    if mean > _LARGEST_SUMMED_MEAN:
        # The normal approximation, corrected for skew (Cornish-Fisher) and for continuity.
        z = NormalDist().inv_cdf(probability)
        return math.ceil(mean + z * deviation + (z * z - 1) / 6 - 0.5)
    # exp(-mean) underflows above a mean of 745. So the terms are built as logarithms from
    # P(k) / P(k - 1) = mean / k, over all counts that are at all likely, and scaled to sum to 1.
    reach = 12 * deviation + 40
    counts = np.arange(max(0, int(mean - reach)), int(mean + reach))
    logarithms = np.concatenate(([0], np.cumsum(np.log(mean / counts[1:]))))
    cumulative = np.cumsum(np.exp(logarithms - logarithms.max()))
    return int(counts[np.searchsorted(cumulative, probability * cumulative[-1])])
