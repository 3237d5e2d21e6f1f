"""`./run` itself, on a stand-in checkout that has nothing to download."""

import shutil
import subprocess
from concurrent.futures import ThreadPoolExecutor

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
