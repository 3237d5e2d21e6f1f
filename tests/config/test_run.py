"""`./run` itself, on a stand-in checkout that has nothing to download."""

import runpy
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from config.launcher.process import ROOT


def test_the_environment_is_made_once_and_refreshed_when_the_pins_change(tmp_path):
    shutil.copy(ROOT / "run", tmp_path)
    (tmp_path / "manage.py").write_text("import sys; print(sys.prefix, *sys.argv[1:])")
    for name in ("requirements.txt", "requirements-dev.txt"):
        (tmp_path / name).write_text("pip\n")

    def run(command):
        done = subprocess.run([tmp_path / "run", command], capture_output=True, text=True)
        assert done.stdout == f"{tmp_path.resolve() / '.venv'} {command}\n", done.stderr
        return done.stderr

    with ThreadPoolExecutor(2) as pool:
        said = "".join(pool.map(run, ["demo", "serve"]))
    assert (said.count("Making"), said.count("Installing requirements.txt")) == (1, 1)
    assert run("demo") == ""
    (tmp_path / "requirements.txt").write_text("pip>1\n")
    said = run("test")
    assert ("Making" in said, said.count("Installing")) == (False, 2)


def test_on_a_python_with_no_wheels_it_finds_another_or_says_which_to_install(
    tmp_path, monkeypatch
):
    run = runpy.run_path(ROOT / "run")
    monkeypatch.setattr(sys, "version_info", (3, 15, 0))
    monkeypatch.setenv("PATH", str(tmp_path))
    (tmp_path / "python3.14").write_text("#!/bin/sh\nexit 127\n")
    (tmp_path / "python3.14").chmod(0o700)
    with pytest.raises(SystemExit, match=r"this is 3\.15\. Install Python 3\.14"):
        run["supported_python"]()
    (tmp_path / "python3.12").symlink_to(sys.executable)
    assert run["supported_python"]() == str(tmp_path / "python3.12")


@pytest.mark.parametrize(("version", "is_kept"), [("3.12.1", True), ("3.15.0", False)])
def test_an_environment_that_such_a_python_left_is_made_again(tmp_path, version, is_kept):
    (programs := tmp_path / ".venv" / "bin").mkdir(parents=True)
    for name in ("python", "pip"):
        (programs / name).touch()
    (programs.parent / "pyvenv.cfg").write_text(f"version = {version}\n")
    assert runpy.run_path(shutil.copy(ROOT / "run", tmp_path))["has_environment"]() == is_kept
