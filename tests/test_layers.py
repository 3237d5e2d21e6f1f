"""import-linter holds the layers. These hold what it cannot see."""

import subprocess
import sys
from graphlib import TopologicalSorter

import grimp
import pytest

from config.launcher.process import ROOT

APPS = ("config", "projects", "surveys", "allocation")


def test_no_modules_import_each_other_in_a_circle():
    graph = grimp.build_graph(*APPS, cache_dir=None, exclude_type_checking_imports=True)
    imports = {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}
    assert len(list(TopologicalSorter(imports).static_order())) > 300


@pytest.mark.parametrize("app", APPS)
def test_an_app_shows_a_dozen_modules_at_most(app):
    assert len([path for path in (ROOT / app).glob("*.py") if path.stem != "__init__"]) <= 12


def test_the_computation_loads_no_django():
    pure = "allocation.computation.analyses, allocation.commands.allocate, projects.spreadsheets"
    script = f"import sys, {pure}; print('django' in sys.modules)"
    found = subprocess.run([sys.executable, "-c", script], cwd=ROOT, capture_output=True, text=True)
    assert found.stdout == "False\n", found.stderr
