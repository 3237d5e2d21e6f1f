import sys

from allocation.commands.progress import ProgressDisplay


def shown(capsys, delay):
    with ProgressDisplay(delay) as progress:
        for stage, fraction in ("envy", 0.5), ("envy", 0.75), ("search", 0):
            progress(stage, fraction)
    return capsys.readouterr().err


def test_a_short_run_is_silent(capsys):
    assert shown(capsys, delay=3600) == ""


def test_a_log_gets_one_line_a_stage(capsys):
    assert shown(capsys, delay=0).splitlines() == [
        "[############............]  50%  Levelling envy",
        "[........................]   0%  Searching for less envy",
    ]


def test_a_terminal_gets_one_line_that_is_cleared(capsys, monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    text = shown(capsys, delay=0)
    assert "\n" not in text
    assert text.endswith("Searching for less envy\r\x1b[K")
