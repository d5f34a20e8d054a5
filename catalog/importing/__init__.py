"""Turns a table in a maker's PDF, CSV file or workbook into a catalogue folder.

A PDF goes through `pdf_page`, `pdf_phrases`, `pdf_regions`, `pdf_cells` and `pdf_tables`, and a
spreadsheet through `worksheet_tables`. Both give a `table.Table`, from which `extract` takes the
`columns` that the user names, and `folder` writes them.
"""
