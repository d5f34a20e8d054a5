"""The base class and the number types of the catalogue's records."""

from typing import Annotated, Literal, TypeVar

from pydantic import BaseModel, ConfigDict, Field

FigureBasis = Literal["published", "derived", "inferred", "estimated"]
Finite = Annotated[float, Field(allow_inf_nan=False, strict=True)]
Positive = Annotated[Finite, Field(gt=0)]
Mark = TypeVar("Mark")


class Frozen(BaseModel):
    """An immutable record that refuses unknown keys."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)


class Origin(Frozen):
    """Where a figure came from."""

    basis: FigureBasis = "published"
    source: str  # The datasheet's title, or the source that an overlay cites.
    reason: str = ""  # Why it was corrected, derived, inferred or estimated, or why it is odd.
    printed: str = ""  # The datasheet's other figure, where that one is not used.
    flagged: bool = False  # Every result that selects the size repeats the reason.


def marked_fields(model: type[BaseModel], mark: type[Mark]) -> dict[str, Mark]:
    """The fields that are `Annotated` with a mark of this type, each with its mark."""
    fields = model.model_fields.items()
    return {name: m for name, info in fields for m in info.metadata if isinstance(m, mark)}
