import json
import random

import pytest

import shaftfit
from shaftfit.results.bulk import from_columns
from shaftfit.results.common import Remarks
from shaftfit.results.fleet import BillLine, FleetRow
from tests.support import random_duty


def test_rows_built_without_validation_are_what_validation_would_give():
    rng = random.Random(3)
    rows = shaftfit.fleet([random_duty(rng) for _ in range(80)], max_sizes=12).rows
    assert any(row.own_best for row in rows)
    for row in rows:
        fields = row.model_dump(exclude={"duty"}, warnings="error")
        validated = FleetRow.model_validate(fields | {"duty": row.duty})
        assert json.dumps(fields) == json.dumps(validated.model_dump(exclude={"duty"}))


def test_a_bill_built_without_validation_is_what_validation_would_give():
    rng = random.Random(3)
    plan = shaftfit.fleet([random_duty(rng) for _ in range(40)]).plan
    for line in plan.bill_of_materials:
        fields = line.model_dump(warnings="error")
        assert json.dumps(fields) == json.dumps(BillLine(**fields).model_dump())


def test_a_field_with_no_column_is_refused():
    with pytest.raises(TypeError, match="warnings"):
        from_columns(Remarks, conditions=[[]], assumptions=[[]], notes=[[]])
