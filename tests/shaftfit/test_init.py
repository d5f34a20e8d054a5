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


SCRIPT = "import shaftfit; print(shaftfit.select(power=75, speed=2960).selection.size)"


@pytest.mark.parametrize("file", ["solver.py", "rules.py", "catalog.py", "rules/__init__.py"])
def test_a_users_module_that_hides_ours_is_named_with_the_cure(write, tmp_path, file):
    write(file, "print('the user\\'s code ran')")
    outcome, name = python(SCRIPT, tmp_path), file.partition("/")[0]
    assert outcome.stdout == ""
    assert outcome.stderr.splitlines()[-1].startswith(f"ImportError: {tmp_path / name} hides")
    assert f"Rename it, for example to my_{name}," in outcome.stderr


def test_a_users_cli_and_folders_of_data_hide_nothing(write, tmp_path):
    for file in ("cli.py", "catalog/series.toml", "rules/company.toml"):
        write(file, "")
    assert python(SCRIPT, tmp_path).stdout == "TSK-0033\n"
