"""Selects flexible metal shaft couplings across makers, and explains every rejection.

The names in `__init__.pyi` are the public API; nothing else is. Each is imported on first use, so
that a command pays only for what it needs.
"""

import os
from importlib import import_module

from shaftfit.version import VERSION


def _public_names() -> dict[str, str]:
    """Each name's module, from the stub's lines `from MODULE import NAME as NAME`."""
    # Importing pathlib or ast would take longer than all the rest of `import shaftfit`.
    with open(os.path.join(__path__[0], "__init__.pyi"), encoding="utf-8") as stub:  # noqa: PTH118, PTH123
        imports = [line.split() for line in stub if line.startswith("from ")]
    return {words[3]: words[1] for words in imports}


_MODULES = _public_names()
__all__ = sorted(_MODULES)
__version__ = VERSION


def __getattr__(name: str) -> object:
    if name not in _MODULES:
        raise AttributeError(f"module 'shaftfit' has no attribute {name!r}")
    globals()[name] = found = getattr(import_module(_MODULES[name]), name)
    return found


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
