"""The examples of docs/command-line.md, in which `...` stands for any text."""

import doctest
import re
import shlex
import shutil

import pytest

from allocation.commands.rule_options import OPTIONS, flag
from tests.allocation.commands.files import EXAMPLES, ROOT

PAGE = (ROOT / "docs" / "command-line.md").read_text(encoding="utf-8")
SESSIONS = re.findall(r"```console\n(.*?)```", PAGE.replace("\\\n", ""), flags=re.DOTALL)


@pytest.mark.parametrize("session", SESSIONS, ids=range(len(SESSIONS)))
def test_an_example_prints_what_the_page_shows(run, tmp_path, monkeypatch, session):
    shutil.copytree(EXAMPLES, tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    steps = re.findall(r"^\$ \./run (.*)\n((?:(?!\$ ).*\n)*)", session, flags=re.MULTILINE)
    assert steps
    for command, shown in steps:
        command, _, destination = command.partition(" > ")
        done = run(*shlex.split(command))
        printed = done.out if done.status == 0 else done.err
        if destination and done.status == 0:
            (tmp_path / destination).write_text(printed)
            printed = ""
        assert doctest.OutputChecker().check_output(shown, printed, doctest.ELLIPSIS), printed


def test_every_rule_option_is_described():
    assert [rule for rule in OPTIONS if f"`{flag(rule)}" not in PAGE] == []
