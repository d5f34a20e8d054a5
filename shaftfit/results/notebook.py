"""What a result needs in a notebook: a DataFrame, a short summary, and equality after pickling."""

from typing import TYPE_CHECKING, Protocol

from catalog.errors import unknown
from catalog.models import Frozen
from shaftfit.results.records import records, table_names
from shaftfit.results.summary import summary_of

if TYPE_CHECKING:
    import pandas


class _Printer(Protocol):
    def text(self, text: str) -> None: ...


class NotebookResult(Frozen):
    def to_dataframe(self, table: str | None = None) -> "pandas.DataFrame":
        """The result's main table for pandas: a list's rows, or one row for one coupling.

        `table` names another, such as "checks" or "plan.spares". The columns are the JSON's keys,
        with dots between levels (`duty.power`); those of the coupling stand bare (`mass_kg`).
        """
        try:
            import pandas
        except ImportError as error:
            raise ImportError("to_dataframe needs pandas: pip install pandas") from error
        if table is not None and table not in table_names(self):
            raise unknown("table", "table", table, table_names(self))
        return pandas.DataFrame(records(self, table))

    def _repr_html_(self) -> str:
        return summary_of(self).html()

    def _repr_pretty_(self, printer: _Printer, cycle: bool) -> None:
        printer.text(summary_of(self).text())

    def __eq__(self, other: object) -> bool:
        """Results are equal if they say the same, whichever project object made them."""
        return type(other) is type(self) and other.__dict__ == self.__dict__
