"""Web tables and XML spreadsheets that are named as xls."""

import pytest

import shaftfit
from tests.list_support import read, values

PAGE = """<!DOCTYPE html><html><head><style>td {color: red}</style></head><body>
<table><tr><td colspan=4><b>Werk S&uuml;d</b></table>
<TABLE><tr><th rowspan=2>Tag<th colspan=2>Motor<th rowspan=2>Pump shaft<br>(mm)
<tr><th>Power (hp)<th>Speed
<tr><td>K&uuml;hler&nbsp;1<td>100<td rowspan="2">1480<td>42
<tr><td>P-2<td>10<td>&nbsp;
<tr><td>P-3<td>75<sup>1</sup><td>990<td>
</TABLE></body></html>"""
SPREADSHEET = """<?xml version="1.0" encoding="utf-8"?><?mso-application progid="Excel.Sheet"?>
<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet" xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet">
<Styles><Style ss:ID="hp"><NumberFormat ss:Format="0&quot; hp&quot;"/></Style></Styles>
<Worksheet ss:Name="Pumps"><Table>
<Row ss:Index="3"><Cell><Data ss:Type="String">Power</Data></Cell><Cell ss:Index="3"><Data ss:Type="String">Speed</Data></Cell><Cell><Data ss:Type="String">Offset</Data></Cell></Row>
<Row><Cell ss:StyleID="hp" ss:MergeAcross="1"><Data ss:Type="Number">100</Data></Cell><Cell><Data ss:Type="Number">1480</Data></Cell></Row>
<Row><Cell><Data ss:Type="Number">9</Data></Cell><Cell/><Cell><Data ss:Type="Number">990</Data></Cell><Cell><Data ss:Type="Error">#REF!</Data></Cell></Row>
<Row><Cell><Data ss:Type="Number">9</Data></Cell><Cell/><Cell><Data ss:Type="Number">990</Data></Cell><Cell ss:Formula="=1/2"/></Row>
</Table></Worksheet></Workbook>"""


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_web_table_with_spans_and_unclosed_tags(encoding):
    assert values(read(PAGE, "a.xls", encoding), "tag", "power", "speed", "driven_shaft") == [
        ("Kühler 1", 74.57, 1480, 42), ("P-2", 7.457, 1480, None), None,
    ]  # fmt: skip


def test_an_xml_spreadsheet():
    listed = read(SPREADSHEET, "a.xls")
    assert values(listed, "power", "speed") == [(74.57, 1480), None, None]
    assert [row.errors[0].cell for row in listed.rows[1:]] == ["D5", "D6"]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("<html><frameset></html>", "no table"),
        (SPREADSHEET[:-40], "cut short"),
    ],
)
def test_markup_that_holds_no_list(text, words):
    with pytest.raises(shaftfit.InputError, match=words):
        read(text, "a.xls")
