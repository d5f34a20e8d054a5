import json
import random

import shaftfit
from shaftfit.results.fleet import FleetRow
from tests.support import random_duty


def test_rows_built_without_validation_are_what_validation_would_give():
    rng = random.Random(3)
    rows = shaftfit.fleet([random_duty(rng) for _ in range(80)], max_sizes=12).rows
    assert any(row.own_best for row in rows)
    for row in rows:
        fields = row.model_dump(exclude={"duty"}, warnings="error")
        validated = FleetRow.model_validate(fields | {"duty": row.duty})
        assert json.dumps(fields) == json.dumps(validated.model_dump(exclude={"duty"}))
