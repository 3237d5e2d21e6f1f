"""The package, installed outside the checkout from just the files that Docker's build is given."""

import json
import re
import shutil
import subprocess
import sys
from zipfile import ZipFile

import pytest
import requests

from config.i18n.languages import available, for_staff
from config.launcher.process import ROOT
from tests.support.commands import launched
from tests.support.environment import clean_environment

pytestmark = pytest.mark.slow


def run(*command, folder):
    done = subprocess.run(
        command, cwd=folder, env=clean_environment(), capture_output=True, text=True
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture
def source(tmp_path):
    copy = tmp_path / "source"
    copy.mkdir()
    for name in re.findall(r"^!(.+)", (ROOT / ".dockerignore").read_text(), re.MULTILINE):
        if (ROOT / name).is_dir():
            shutil.copytree(ROOT / name, copy / name, ignore=shutil.ignore_patterns("__pycache__"))
        else:
            shutil.copy(ROOT / name, copy)
    return copy


@pytest.fixture
def pip(tmp_path):
    run(sys.executable, "-m", "venv", "environment", folder=tmp_path)
    return lambda *arguments: run(tmp_path / "environment/bin/pip", *arguments, folder=tmp_path)


def test_from_a_wheel_with_the_pinned_requirements(source, pip, tmp_path, monkeypatch):
    wanted = {str(path.relative_to(source)) for path in source.glob("*/**/*") if path.is_file()}
    pip("wheel", "--no-deps", source)
    (wheel,) = tmp_path.glob("*.whl")
    with ZipFile(wheel) as archive:
        assert not wanted - set(archive.namelist())
    pip("install", "--requirement", source / "requirements.txt")
    pip("install", "--no-deps", wheel)
    check_installation(source, tmp_path, monkeypatch)


def test_from_a_git_url_with_the_declared_dependencies(source, pip, tmp_path, monkeypatch):
    author = ["-c", "user.name=Test", "-c", "user.email=test@example.org"]
    for step in (["init"], ["add", "."], [*author, "commit", "--message", "Copy"]):
        run("git", *step, folder=source)
    pip("install", f"git+{source.as_uri()}")
    check_installation(source, tmp_path, monkeypatch)


def check_installation(source, folder, monkeypatch):
    shutil.rmtree(source)
    monkeypatch.chdir(folder)
    # A user's own file must not be mistaken for the package of that name.
    (folder / "config.py").write_text("raise SystemExit('the wrong config')")
    program = str(folder / "environment/bin/fairflat")

    (folder / "values.csv").write_text("owner,new:A,new:B\nO1,750,250\nO2,600,400\n")
    result = json.loads(run(program, "allocate", "--values", "values.csv", "--json", folder=folder))
    assert [row["new"] for row in result["plans"]["min_envy"]["rows"]] == ["A", "B"]

    with launched([program, "demo"], folder) as site:
        for languages, path, english in [
            (available(), "/o/unknown/", "This link does not work"),
            (for_staff(), "/login/", "You need no account"),
        ]:
            for language, _name in languages:
                page = requests.get(site.url + path, headers={"Accept-Language": language}).text
                assert f'<html lang="{language}"' in page
                assert (english in page) == (language == "en")
        files = re.findall(r'"(/static/[^"]+)"', page)
        assert files
        assert all(requests.get(site.url + file).ok for file in files)
