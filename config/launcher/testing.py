"""`test`: pytest, with whatever arguments are given."""

import os
import sys

from config.launcher.process import IS_CHECKOUT, ROOT
from config.start_error import StartError

IN_PARALLEL = ["--numprocesses=auto", "--maxprocesses=4", "--dist=loadfile"]


def main(arguments: list[str]) -> int:
    if not IS_CHECKOUT:
        raise StartError("The tests come with the source. In a checkout, use ./run test.")
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    os.chdir(ROOT)
    os.execv(sys.executable, [sys.executable, "-m", "pytest", *(arguments or IN_PARALLEL)])
