import tomllib

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from config.launcher.process import ROOT

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]


def pins(name):
    lines = [line for line in (ROOT / name).read_text().splitlines() if not line.startswith("#")]
    versions = {}
    for pin in map(Requirement, lines):
        (only,) = pin.specifier
        assert only.operator == "=="
        versions[canonicalize_name(pin.name)] = only.version
    return versions


@pytest.mark.parametrize(
    ("name", "declared"),
    [
        ("requirements.txt", PROJECT["dependencies"]),
        ("requirements-dev.txt", PROJECT["optional-dependencies"]["dev"]),
    ],
)
def test_each_dependency_is_pinned_within_its_range(name, declared):
    versions = pins(name)
    for wanted in map(Requirement, declared):
        assert versions[canonicalize_name(wanted.name)] in wanted.specifier


def test_the_tests_run_on_the_versions_that_users_get():
    assert pins("requirements.txt").items() <= pins("requirements-dev.txt").items()
