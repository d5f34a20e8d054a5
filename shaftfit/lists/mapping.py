"""Until the reports import from `columns`."""

from shaftfit.lists.columns import LAST_RESULT_COLUMN

OWN_END = LAST_RESULT_COLUMN
