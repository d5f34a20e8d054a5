import pytest
from pydantic import field_validator

from catalog.errors import InputError
from catalog.files.documents import Document
from catalog.models import Frozen
from catalog.sentences import Message


class Settings(Frozen):
    length: float

    @field_validator("length")
    @classmethod
    def _positive(cls, value):
        if value <= 0:
            raise ValueError(Message("figure.not_positive", value=value))
        return value


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("length = ", "file.bad_syntax"),
        ("format_version = 2", "format_version.too_new"),
        ("# nothing", "file_key.missing"),
        ("lenght = 1", "file_key.unknown"),
        ("length = 'x'", "file_key.bad_value"),
        ("length = -1", "figure.not_positive"),
    ],
)
def test_an_error_keeps_its_code_behind_its_place_and_key(text, code):
    with pytest.raises(InputError) as raised:
        Document.parse(text.encode(), "a.toml").validate(Settings)
    assert raised.value.code == code
