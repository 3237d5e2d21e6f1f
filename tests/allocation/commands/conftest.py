import json
from importlib import import_module
from types import SimpleNamespace

import pytest

from config.cli import PLAIN_COMMANDS


@pytest.fixture
def run(capsys):
    """Run a command in this process, as `./run` would."""

    def run(command, *arguments):
        status = import_module(PLAIN_COMMANDS[command]).main([str(word) for word in arguments])
        out, err = capsys.readouterr()
        return SimpleNamespace(status=status, out=out, err=err)

    return run


@pytest.fixture
def allocate(run):
    def allocate(*arguments):
        done = run("allocate", *arguments, "--json")
        assert done.status == 0, done.err
        return json.loads(done.out)

    return allocate
