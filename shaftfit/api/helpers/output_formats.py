"""The file formats that each kind of result can be written in."""

from catalog.errors import InputError
from catalog.sentences import Message
from shaftfit.api.project import FilePath

_SHEET, _CHART = ("pdf", "html", "svg"), ("svg", "png")
_FORMATS = {
    "select": _SHEET,
    "explain": _SHEET,
    "fleet": ("xlsx", "csv", "pdf", "html", *_CHART),
    "audit": ("xlsx", "csv"),
    "offers": ("xlsx", "csv", "pdf", "html"),
    "questions": ("xlsx",),
    "breakpoints": _CHART,
    "map": _CHART,
    "mass_elastic": _CHART,
}


def format_of(kind: str, name: FilePath) -> str:
    """The format that a file's name asks for, if a result of this kind can be written in it."""
    wanted, valid = str(name).rpartition(".")[2].lower(), ("json", *_FORMATS.get(kind, ()))
    if wanted not in valid:
        suffixes = ", ".join(f".{suffix}" for suffix in valid)
        raise InputError("output", Message("output.wrong_suffix", file=name, suffixes=suffixes))
    return wanted
