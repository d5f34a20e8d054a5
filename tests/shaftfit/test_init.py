import os
import subprocess
import sys

import pytest

import shaftfit
from tests.support import ROOT


def python(code, folder):
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    return subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, cwd=folder, env=environment
    )


def test_every_public_name_is_there_and_no_other():
    assert {"select", "Duty", "InputError"} <= set(shaftfit.__all__)
    assert [getattr(shaftfit, name).__name__ for name in shaftfit.__all__] == shaftfit.__all__
    with pytest.raises(AttributeError, match="selct"):
        shaftfit.selct  # noqa: B018


def test_nothing_is_imported_until_it_is_used(tmp_path):
    code = "import sys, shaftfit; print({'pydantic', 'numpy', 'rules'} & set(sys.modules))"
    assert python(code, tmp_path).stdout == "set()\n"
