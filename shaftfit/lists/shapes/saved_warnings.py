"""The warnings that a saved row keeps when its result is read as a list.

A result does not hold the list's pulley, fuel or remarks columns, so the warnings that came from
them cannot be found again. They are carried over, without their old row and cell.
"""

import re
from collections.abc import Mapping
from typing import Any

from shaftfit.lists.layout import SavedWarning

_WITHOUT_CODE = "row.saved_warning"
_CARRIED_OVER = (
    "row.belt_drive", "row.driver_assumed", "row.driver_disagrees", "row.geared",
    "row.names_another_machine", "row.unclear_drive", "row.work_note", "row.machine_suggested",
    "row.may_be_variable_speed", _WITHOUT_CODE,
)  # fmt: skip
# Part of the file format up to 0.3.0, which stored a warning's row, column, cell and reason only as
# one string. It describes those files alone, so it must not follow today's templates.
_OLD_FORMAT = re.compile(r"row \d+(?: \(.*?\))?[,:] (column .*?)(?: \([A-Z]+\d+\))?(: .*)")


def saved_warnings(row: Mapping[str, Any]) -> list[SavedWarning]:
    if not isinstance(findings := row.get("findings"), list):
        findings = _findings_of_0_2(row.get("warnings"))
    return [
        SavedWarning(str(finding.get("summary") or _migrated_summary(finding)), finding["code"])
        for finding in findings
        if isinstance(finding, Mapping) and finding.get("code") in _CARRIED_OVER
    ]


def _findings_of_0_2(warnings: object) -> list[dict[str, str]]:
    """That release saved no codes, so every warning about a column is carried over."""
    lines = map(str, warnings) if isinstance(warnings, list) else ()
    return [{"code": _WITHOUT_CODE, "text": line} for line in lines if _OLD_FORMAT.fullmatch(line)]


def _migrated_summary(finding: Mapping[str, Any]) -> str:
    return _OLD_FORMAT.sub(r"\1\2", str(finding.get("text")))
