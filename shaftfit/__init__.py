"""Selects flexible metal shaft couplings across makers, and explains every rejection.

The names in `__init__.pyi` are the public API; nothing else is. Each is imported on first use, so
that a command pays only for what it needs.
"""

import os
import sys
from importlib import import_module
from importlib.machinery import PathFinder

from shaftfit.version import VERSION


def _public_names() -> dict[str, str]:
    """Each name's module, from the stub's lines `from MODULE import NAME as NAME`."""
    with open(os.path.join(__path__[0], "__init__.pyi"), encoding="utf-8") as stub:
        imports = [line.split() for line in stub if line.startswith("from ")]
    return {words[3]: words[1] for words in imports}


def _refuse_namesakes() -> None:
    """Python finds a user's own solver.py before the package of that name which shaftfit needs."""
    for name in ("catalog", "rules", "solver"):
        loaded = getattr(sys.modules.get(name), "__file__", None)
        found = loaded or getattr(PathFinder.find_spec(name), "origin", None)
        ours = os.path.join(os.path.dirname(__path__[0]), name, "__init__.py")
        if found and os.path.realpath(found) != os.path.realpath(ours):
            yours = found.removesuffix(f"{os.sep}__init__.py")
            raise ImportError(
                f"{yours} hides shaftfit's own package '{name}'. Rename it, for example to "
                f"my_{os.path.basename(yours)}, and start Python or the notebook's kernel again."
            )


_refuse_namesakes()
_MODULES = _public_names()
__all__ = sorted(_MODULES)
__version__ = VERSION


def __getattr__(name: str) -> object:
    if name not in _MODULES:
        raise AttributeError(f"module 'shaftfit' has no attribute {name!r}")
    globals()[name] = found = getattr(import_module(_MODULES[name], __name__), name)
    return found


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
