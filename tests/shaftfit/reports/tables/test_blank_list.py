import io

import openpyxl
import pytest

import shaftfit


@pytest.mark.parametrize(
    ("units", "power"),
    [
        ("si", 100),
        ("us", 74.57),
    ],
)
def test_the_template_has_drop_downs_and_reads_back_once_filled(tmp_path, units, power):
    workbook = openpyxl.load_workbook(io.BytesIO(shaftfit.template(units=units)))
    sheet = workbook["Duties"]
    (machines,) = [rule for rule in sheet.data_validations.dataValidation if "H2" in rule.sqref]
    assert "gear_pump" in [
        cell.value for (cell,) in workbook["Choices"][machines.formula1.split("!")[1]]
    ]
    sheet.append(["P-1", 2, 100, 1480])
    workbook.save(tmp_path / "filled.xlsx")
    listed = shaftfit.read_list(tmp_path / "filled.xlsx")
    assert listed.rows[0].duty.power == power
    assert [column.field for column in listed.reading.columns] == [
        cell.value.split()[0] for cell in sheet[1]
    ]
