"""The public names that are defined outside this package.

`__init__.pyi` takes them from here, since lazy_loader follows only imports within the package.
"""

from catalog.errors import InputError
from catalog.findings import Finding
from rules.duty import Duty
from rules.engine.checks import Check

__all__ = ["Check", "Duty", "Finding", "InputError"]
