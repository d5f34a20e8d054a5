"""Answers to the questions about a list.

`sheets` names the workbook's parts, and `workbook` reads its filled cells. `values` reads one
answer, `row_keys` finds its row, and `placing` decides which gap it fills. `reading` reads a list
with them.
"""
