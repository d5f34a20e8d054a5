"""A loaded catalogue: families, their sizes, and where each figure came from."""

from catalog.models.base import FigureBasis, Finite, Frozen, Origin, Positive
from catalog.models.factor_method import Curve, FactorMethod, LoadClass
from catalog.models.family import TRAITS, Family, OrderTerms, OtherType, ShaftFit, Traits, Use
from catalog.models.size import BY_LENGTH, FIGURES, Size

__all__ = [
    "BY_LENGTH", "FIGURES", "TRAITS", "Curve", "FactorMethod", "Family", "FigureBasis", "Finite",
    "Frozen", "LoadClass", "OrderTerms", "Origin", "OtherType", "Positive", "ShaftFit", "Size",
    "Traits", "Use",
]  # fmt: skip
