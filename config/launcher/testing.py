"""`test`: pytest, with whatever arguments are given."""

import os
import sys

from config import StartError
from config.launcher.process import IS_CHECKOUT, ROOT

IN_PARALLEL = [
    "--numprocesses=auto",
    "--maxprocesses=4",
    "--dist=loadfile",
    "--no-loadscope-reorder",
]


def main(arguments: list[str]) -> int:
    if not IS_CHECKOUT:
        raise StartError("The tests come with the source. In a checkout, use ./run test.")
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    os.chdir(ROOT)
    # A later argument wins, so -n0 runs the tests in one process, as a debugger needs.
    os.execv(sys.executable, [sys.executable, "-m", "pytest", *IN_PARALLEL, *arguments])
