"""The names in a questions workbook, which its writer and its reader share.

Workbooks stay in use for months, so a change of these names needs a new `FORMAT_VERSION`.
"""

from shaftfit.results.questions import About

FORMAT_VERSION = 1
VERSION_LABEL = "Format version"
ABOUT_SHEET, CHOICES_SHEET = "About", "Choices"
SHEETS: dict[About, str] = {
    "list": "Whole list",
    "phrase": "Machines",
    "row": "Rows",
    "model": "Models",
}
# The header of the column that says what a line is about.
SUBJECT: dict[About, str] = {"list": "Key", "phrase": "Phrase", "row": "Tag", "model": "Model"}
KEY, ANSWER, UNIT, NOTES = "Key", "Answer", "Unit", "Your notes"
# Columns that only inform. So do those whose header ends in `ASSUMED` or `HOLDS`.
QUESTION, ROW, ROWS, COUNT = "Question", "Row", "Rows", "Number of rows"
DESCRIPTION, COUPLING, WHY, PROBLEM = "Described as", "Coupling", "Why we ask", "About your answer"
POWER, SPEED, TOTAL_POWER = "Listed power", "Listed speed", "Total power"
ASSUMED, HOLDS = "assumed", "coupling holds for"
INFORMING = (
    QUESTION, ROW, ROWS, COUNT, DESCRIPTION, COUPLING, WHY, PROBLEM, POWER, SPEED, TOTAL_POWER,
)  # fmt: skip
