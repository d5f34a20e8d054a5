"""Lists made on the spot."""

import openpyxl

import shaftfit


def read(text, name="list.csv", encoding="utf-8", /, **settings):
    return shaftfit.read_list(name, content=text.encode(encoding), **settings)


def values(listed, *fields):
    return [row.duty and tuple(getattr(row.duty, field) for field in fields) for row in listed.rows]


def book(folder, **sheets):
    workbook = openpyxl.Workbook()
    workbook.remove(workbook.active)
    for name, rows in sheets.items():
        sheet = workbook.create_sheet(name)
        for row in rows:
            sheet.append(row)
    workbook.save(folder / "list.xlsx")
    return folder / "list.xlsx"
