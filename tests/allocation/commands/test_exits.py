import os
import subprocess
import sys
from argparse import ArgumentParser

import pytest

from allocation.commands import exits
from allocation.engine import SolverError
from tests.allocation.commands.files import ROOT, project_options, write_rows


def process(*arguments, **settings):
    command = [sys.executable, ROOT / "manage.py", "allocate", *arguments]
    return subprocess.run(command, stderr=subprocess.PIPE, text=True, check=False, **settings)


@pytest.mark.parametrize(
    ("error", "status", "message"),
    [
        (KeyboardInterrupt(), 130, "Interrupted."),
        (SolverError("the optima differ"), 1, "failed a check: the optima differ"),
        (MemoryError(), 1, "more memory"),
        (ValueError("a\x1b[2J\nb"), 2, "a\\x1b[2J\nb"),
    ],
)
def test_what_stops_the_work_becomes_a_message(capsys, error, status, message):
    def work(options):
        raise error

    assert exits.run(ArgumentParser(), [], work) == status
    assert message in capsys.readouterr().err


def test_a_closed_pipe_ends_quietly():
    reading, writing = os.pipe()
    os.close(reading)
    done = process(*project_options(), stdout=writing)
    os.close(writing)
    assert done.returncode == 141
    assert "Error" not in done.stderr


def test_hebrew_ids_survive_an_ascii_terminal(tmp_path):
    path = write_rows(tmp_path / "values.csv", [{"owner": "א", "new:007": 5}])
    environment = os.environ | {"PYTHONIOENCODING": "ascii"}
    done = process("--values", path, stdout=subprocess.PIPE, env=environment)
    assert done.returncode == 0
    assert "\\u05d0" in done.stdout
    assert " 007 " in done.stdout
