import ast
import re
from pathlib import Path

from projects.history.audit_labels import LABELS

ROOT = Path(__file__).parents[3]
ACTION = re.compile(r"[a-z_]+\.[a-z_]+")


def logged_actions():
    """The actions that the source names beside an actor, in a call that writes the log."""
    for app in ("config", "projects", "surveys", "allocation"):
        for path in (ROOT / app).rglob("*.py"):
            for call in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
                if isinstance(call, ast.Call) and ast.unparse(call.func).endswith(
                    ("record", "changing")
                ):
                    for argument in call.args:
                        texts = (n.value for n in ast.walk(argument) if isinstance(n, ast.Constant))
                        yield from (text for text in texts if ACTION.fullmatch(str(text)))


def test_every_logged_action_has_a_label():
    actions = set(logged_actions())
    assert "survey.opened" in actions
    assert actions - LABELS.keys() == set()
