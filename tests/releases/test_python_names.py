"""Each release lists its public functions, classes and methods, with the arguments they took."""

import inspect
import subprocess
import sys
from functools import reduce
from importlib import import_module
from pathlib import Path

import pytest

from config import aliases
from config.launcher.process import ROOT

LISTS = sorted(Path(__file__).parent.glob("*/python_names.txt"))


def faults(line):
    module, entry = line.split()
    name, is_function, arguments = entry.rstrip(")").partition("(")
    try:
        found = reduce(getattr, name.split("."), import_module(module))
    except (ImportError, AttributeError) as error:
        return [f"{line}: {error}"]
    if not is_function:
        return []
    positional, _, by_name = (list(filter(None, s.split(","))) for s in arguments.partition("*"))
    signature = inspect.signature(found)
    try:
        signature.bind(*positional, **dict.fromkeys(by_name))
    except TypeError as error:
        return [f"{line}: {error}"]
    renamed = list(signature.parameters)[: len(positional)] != positional
    return [f"{line}: it is now {signature}"] if renamed else []


@pytest.mark.parametrize("names", LISTS, ids=lambda path: path.parent.name)
def test_each_released_name_is_at_its_old_path_and_takes_its_old_arguments(names):
    lines = names.read_text().splitlines()
    assert len(lines) > 500
    assert [fault for line in lines for fault in faults(line)] == []


@pytest.mark.parametrize(
    "line",
    [
        "surveys.links gone",
        "surveys.gone x",
        "projects.audit entries(a,b)",
        "surveys.links link_path()",
    ],
)
def test_a_lost_name_or_argument_is_noticed(line):
    assert faults(line)


def test_every_alias_leads_somewhere():
    for old, new in aliases.table().items():
        (old_module, _, old_name), (new_module, _, new_name) = (
            old.partition(":"),
            new.partition(":"),
        )
        before, now = import_module(old_module), import_module(new_module)
        assert not old_name or getattr(before, old_name) is getattr(now, new_name)


@pytest.mark.parametrize(
    "program",
    [
        "from projects.reading import *; load_inputs, Problem",
        "import projects.reading.cells as cells; cells.parse_area",
        "from projects import reading; reading.numbers.parse_amount",
        "from projects.inputs import OldUnit",
        "from allocation.computation.analyses.lying import Lying, lying as function\n"
        "from allocation.computation.analyses import lying; assert lying is function",
        "import allocation.engine.reading; allocation.engine.reading.read_values",
    ],
)
def test_an_old_path_works_as_a_programs_first_import(program):
    ran = subprocess.run([sys.executable, "-c", program], cwd=ROOT, capture_output=True, text=True)
    assert (ran.returncode, ran.stderr) == (0, "")
