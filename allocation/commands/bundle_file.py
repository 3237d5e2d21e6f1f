"""Write a bundle whole or not at all."""

import json
import os
import tempfile
from collections.abc import Iterable
from pathlib import Path
from typing import Any


def check_destination(path: Path, inputs: Iterable[Path]) -> None:
    """Fail before a long run, not after it."""
    try:
        if path.is_dir():
            raise ValueError(f"--bundle: {path} is a folder; name a file.")
        if path.exists() and any(other.exists() and path.samefile(other) for other in inputs):
            raise ValueError(f"--bundle: {path} is one of the input files; name another.")
        if not _is_stream(path):
            tempfile.TemporaryFile(dir=os.path.realpath(path.parent)).close()
    except OSError as error:
        raise _unwritable(path, error) from None


def write_bundle(path: Path, bundle: dict[str, Any]) -> None:
    """Only its owner can read the file, since it holds everyone's answers."""
    text = json.dumps(bundle, separators=(",", ":"), allow_nan=False) + "\n"
    try:
        if _is_stream(path):
            path.write_text(text, encoding="ascii")
            return
        target = Path(os.path.realpath(path))
        with tempfile.TemporaryDirectory(dir=target.parent) as folder:
            draft = Path(folder, "bundle.json")
            draft.touch(mode=0o600)
            draft.write_text(text, encoding="ascii")
            draft.replace(target)
    except OSError as error:
        raise _unwritable(path, error) from None


def _is_stream(path: Path) -> bool:
    """A pipe or a device is written to, never replaced."""
    return path.exists() and not path.is_file()


def _unwritable(path: Path, error: OSError) -> ValueError:
    return ValueError(f"--bundle: {path} cannot be written: {error.strerror}.")
