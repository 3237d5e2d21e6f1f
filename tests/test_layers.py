"""Imports point from allocation to surveys to projects, and the pure packages need no Django."""

import ast
import subprocess
import sys

import pytest

from config.launcher.process import ROOT


def imported_packages(path):
    for node in ast.walk(ast.parse(path.read_text())):
        if isinstance(node, ast.ImportFrom):
            yield node.module.partition(".")[0]
        elif isinstance(node, ast.Import):
            yield from (alias.name.partition(".")[0] for alias in node.names)


@pytest.mark.parametrize(
    ("package", "above"), [("projects", {"surveys", "allocation"}), ("surveys", {"allocation"})]
)
def test_no_package_imports_one_above_it(package, above):
    paths = list((ROOT / package).rglob("*.py"))
    assert paths
    assert [path for path in paths if above.intersection(imported_packages(path))] == []


def test_the_computation_loads_no_django():
    pure = "allocation.engine, allocation.computation.analyses, surveys.valuation, projects.reading"
    script = f"import sys, {pure}; print('django' in sys.modules)"
    found = subprocess.run([sys.executable, "-c", script], cwd=ROOT, capture_output=True, text=True)
    assert found.stdout == "False\n", found.stderr
