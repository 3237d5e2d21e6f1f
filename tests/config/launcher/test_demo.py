import re

import pytest
import requests

from allocation.demo import command
from config import StartError, data_folder
from config.launcher.process import fairflat_command
from projects.models import Project
from tests.support.commands import launched
from tests.support.forms import sign_in


def test_all_that_it_prints_works(tmp_path):
    with launched(fairflat_command("demo"), tmp_path) as site:
        logins = re.findall(r"(\S+@example\.org) / (\S+)", site.log())
        links = re.findall(r"http\S+/o/\S+", site.log())
        assert (len(logins), len(links)) == (2, 5)
        assert all("Made-up sample" in sign_in(site.url, *login).text for login in logins)
        assert all(requests.get(link).ok for link in [*links, f"{site.url}/healthz"])
        site.ask_to_stop()
        assert site.wait() == 0
        assert "Traceback" not in site.log()


def test_a_second_start_adds_nothing(transactional_db):
    first, projects = command.load_and_describe_samples(), Project.objects.count()
    assert (command.load_and_describe_samples(), Project.objects.count()) == (first, projects)


def test_it_adds_no_known_passwords_to_a_real_database(admin):
    with pytest.raises(StartError, match="real accounts"):
        command.load_and_describe_samples()


def test_its_usual_folder_is_apart_from_the_real_one(monkeypatch, tmp_path):
    monkeypatch.delenv("FAIRFLAT_DATA_DIR")
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path))
    assert data_folder.location() == tmp_path / "fairflat"
    assert command.folder() == tmp_path / "fairflat-demo"
