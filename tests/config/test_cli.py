import os
import re
import subprocess

from django.core.management import get_commands

from config.cli import HELP, PLAIN_COMMANDS
from config.launcher.process import fairflat_command
from tests.support.commands import fairflat


def test_help_lists_every_plain_command_and_only_real_ones():
    listed = set(re.findall(r"^  (\w+)  ", HELP, re.MULTILINE))
    assert set(PLAIN_COMMANDS) <= listed <= {*PLAIN_COMMANDS, *get_commands()}


def test_help_makes_no_data_folder(tmp_path):
    assert fairflat(tmp_path / "data", "help").stdout == HELP
    assert "--port" in fairflat(tmp_path / "data", "help", "serve").stdout
    assert not (tmp_path / "data").exists()


def test_a_file_that_is_no_database_is_explained(tmp_path):
    (tmp_path / "fairflat.sqlite3").write_text("Not a database, though long enough to pass for one")
    done = fairflat(tmp_path, "backup", tmp_path / "backup.zip")
    assert done.returncode == 2
    assert done.stderr.startswith("Cannot use the database: file is not a database")


def test_a_reader_that_has_left_causes_no_traceback():
    reading, writing = os.pipe()
    os.close(reading)
    done = subprocess.run(fairflat_command("help"), stdout=writing, stderr=subprocess.PIPE)
    os.close(writing)
    assert (done.returncode, done.stderr) == (141, b"")
