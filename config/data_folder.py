"""The folder that holds an installation's state: database, secret key and unsent mail."""

import fcntl
import json
import os
import secrets
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from config import StartError, environment

# While `serve` or `demo` runs, this file tells other commands the addresses that it chose.
RUNNING_FILE = "running.json"


def location(default_name: str = "fairflat") -> Path:
    if chosen := environment.text("FAIRFLAT_DATA_DIR"):
        return Path(chosen).expanduser().resolve()
    usual = "Library/Application Support" if sys.platform == "darwin" else ".local/share"
    return Path(environment.text("XDG_DATA_HOME") or Path.home() / usual) / default_name


def prepare(folder: Path) -> Path:
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError as error:
        raise StartError(
            f"Cannot write to the data folder {folder}: {error.strerror}. "
            "Set FAIRFLAT_DATA_DIR to a folder of your own."
        ) from None
    return folder


@contextmanager
def sole_use(folder: Path) -> Iterator[None]:
    """The system lifts the lock when this process ends, however it ends."""
    with (folder / "lock").open("w") as lock:
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            site = running_addresses(folder).get("site")
            raise StartError(
                f"Fairflat is already running on the data folder {folder}"
                f"{f', at {site}/' if site else ''}. "
                "Stop it first, or set FAIRFLAT_DATA_DIR to another folder."
            ) from None
        yield


def write_private(path: Path, content: str, *, replace: bool = True) -> None:
    """Write a file that only this user can read, and that nobody sees half-written."""
    with tempfile.NamedTemporaryFile("w", encoding="utf-8", dir=path.parent, delete=False) as file:
        file.write(content)
        file.flush()
        os.fsync(file.fileno())
    partial = Path(file.name)
    if replace:
        partial.replace(path)
        return
    with suppress(FileExistsError):
        path.hardlink_to(partial)
    partial.unlink()


def secret_key(folder: Path) -> str:
    """Made on first use. Of several processes that start at once, the first one's key stands."""
    path = folder / "secret-key"
    if not path.exists():
        write_private(path, secrets.token_urlsafe(48), replace=False)
    return path.read_text().strip()


def database_file(folder: Path) -> Path:
    """Made here, because SQLite would let the machine's other users read it."""
    path = folder / "fairflat.sqlite3"
    if not path.exists():
        path.touch(mode=0o600)
    return path


def running_addresses(folder: Path) -> dict[str, str]:
    try:
        return json.loads((folder / RUNNING_FILE).read_text())
    except FileNotFoundError:
        return {}
