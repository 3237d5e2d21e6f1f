"""The commands of docs/api.md, with real curl, a live server and a real worker."""

import doctest
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from projects.accounts.api_tokens import create_token

ROOT = Path(__file__).parents[2]
PAGE = (ROOT / "docs" / "api.md").read_text(encoding="utf-8")


def blocks(language):
    return "".join(re.findall(f"```{language}\n(.*?)```", PAGE, flags=re.DOTALL))


def test_the_walk_through_prints_what_the_page_shows(live_server, worker, manager, admin, tmp_path):
    for program in ("bash", "curl", "jq"):
        if not shutil.which(program):
            pytest.skip(f"{program} is not on PATH")
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    environment = {
        "PATH": os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]]),
        "HOME": str(tmp_path),
        "SITE": live_server.url,
        "MANAGER": create_token(manager, "Walk-through")[1],
        "ADMIN": create_token(admin, "Walk-through")[1],
    }
    done = subprocess.run(
        ["bash", "-euo", "pipefail", "-c", blocks("sh")],
        cwd=tmp_path,
        env=environment,
        capture_output=True,
        text=True,
        timeout=300,
    )
    assert (done.returncode, done.stderr) == (0, ""), done.stdout
    shown = blocks("text")
    assert doctest.OutputChecker().check_output(shown, done.stdout, doctest.ELLIPSIS), done.stdout
    assert manager.projects.get().status == "published"
    assert (tmp_path / "plans.xlsx").read_bytes().startswith(b"PK")
