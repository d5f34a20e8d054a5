import json
import random
import typing

import pytest
from pydantic import BaseModel

import shaftfit
from shaftfit.results.audit import AuditRow
from shaftfit.results.enquiry import EnquiryLine
from shaftfit.results.fleet import FleetRow
from tests.support import random_duty


@pytest.mark.parametrize("operation", [shaftfit.fleet, shaftfit.audit])
def test_a_large_lists_json_is_the_same_written_in_parts(operation, monkeypatch):
    monkeypatch.setattr("shaftfit.api.render._MOST_INDENTED", 7)
    monkeypatch.setattr("shaftfit.api.render._ROWS_AT_ONCE", 7)
    rng = random.Random(2)
    more = {"installed": "TSK-0135", "description": 'Pompe à eau "A" 泵'}
    result = operation([*(random_duty(rng) | more for _ in range(60)), {"power": "x"}])
    written = shaftfit.render(result, "json")
    assert b"\n  " not in written
    # As text, so that the order of the keys counts, and 5 is not 5.0.
    assert json.dumps(json.loads(written)["rows"]) == json.dumps(result.to_dict()["rows"])
    assert json.loads(written) == result.to_dict()


def models_in(annotation):
    for part in typing.get_args(annotation):
        yield from models_in(part)
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation
        for field in annotation.model_fields.values():
            yield from models_in(field.annotation)


def test_no_record_in_a_large_list_needs_pydantic_to_write_it():
    roots = [FleetRow, AuditRow, *EnquiryLine.__annotations__.values()]
    models = {model for root in roots for model in models_in(root)}
    assert {"Duty", "Selection", "Check", "EnquiryEnd"} < {model.__name__ for model in models}
    for model in models:
        declared = model.__pydantic_decorators__
        assert not (declared.field_serializers or declared.model_serializers), model
        assert not declared.computed_fields, model
        assert not any(f.exclude or f.serialization_alias for f in model.model_fields.values())
