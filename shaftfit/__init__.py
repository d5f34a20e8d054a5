"""Selects flexible metal shaft couplings across makers, and explains every rejection.

The names in `__init__.pyi` are the public API; nothing else is. Each is imported on first use, so
that a command pays only for what it needs.
"""

import sys
from importlib.machinery import PathFinder
from pathlib import Path

import lazy_loader

from shaftfit.version import VERSION


def _refuse_shadowed_packages() -> None:
    """Raises if a user's module, such as solver.py, hides shaftfit's package of the same name."""
    for name in ("catalog", "rules", "solver"):
        loaded = getattr(sys.modules.get(name), "__file__", None)
        found = loaded or getattr(PathFinder.find_spec(name), "origin", None)
        ours = Path(__file__).parent.parent / name / "__init__.py"
        if found and Path(found).resolve() != ours.resolve():
            yours = Path(found.removesuffix("__init__.py"))
            raise ImportError(
                f"{yours} hides shaftfit's own package '{name}'. Rename it, for example to "
                f"my_{yours.name}, and start Python or the notebook's kernel again."
            )


_refuse_shadowed_packages()
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
__version__ = VERSION
