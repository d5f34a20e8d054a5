import os
import subprocess
import sys

import shaftfit
from tests.support import REFLUX, ROOT

SCRIPT = f"""
import os, sys, shaftfit
result = shaftfit.mass_elastic(None, {REFLUX}, driver_inertia=1, driven_inertia=1)
sys.stdout.buffer.write(shaftfit.render(result, "svg"))
import matplotlib
assert matplotlib.rcParams["axes.facecolor"] == "red" and os.environ["MPLBACKEND"]
"""


def test_a_notebooks_backend_and_the_users_settings_change_nothing(write):
    folder = write("matplotlibrc", "axes.facecolor: red\ntext.usetex: True\nsavefig.bbox: tight\n").parent  # fmt: skip
    notebook = {"MPLBACKEND": "not_installed_here", "PYTHONPATH": str(ROOT)}
    drawn = subprocess.run(
        [sys.executable, "-c", SCRIPT], cwd=folder, env=os.environ | notebook, capture_output=True
    )
    result = shaftfit.mass_elastic(None, REFLUX, driver_inertia=1, driven_inertia=1)
    assert (drawn.returncode, drawn.stdout) == (0, shaftfit.render(result, "svg")), drawn.stderr
