"""Fills in a questions workbook as a colleague would, with another library than its writer."""

import openpyxl

HEADER_ROW = 4


class Workbook:
    def __init__(self, path):
        self.path, self.book = path, openpyxl.load_workbook(path)

    def lines(self, sheet):
        """Each line's cells by header."""
        headers, *rows = self.book[sheet].iter_rows(min_row=HEADER_ROW)
        return [dict(zip((cell.value for cell in headers), row, strict=True)) for row in rows]

    def line(self, sheet, header, value):
        (line,) = (line for line in self.lines(sheet) if line[header].value == value)
        return line

    def fill(self, sheet, header, value, cells):
        """Types into the line that has this value under this header."""
        line = self.line(sheet, header, value)
        for name, typed in cells.items():
            line[name].value = typed
        return self

    def column(self, sheet, header):
        return [line[header].value for line in self.lines(sheet)]

    def save(self):
        self.book.save(self.path)
        return self.path
