"""Turns a table in a maker's PDF, CSV file or workbook into a catalogue folder.

A PDF goes through `page` (characters and rules), `phrases`, `regions` (where the tables are) and
`cells`. A spreadsheet goes through `sheets`. Both give a `table.Table`, from which `extract` takes
the `columns` that the user names, and `folder` writes them.
"""
