"""Real listings and answer keys that are kept outside the project."""

import os
from pathlib import Path

import pytest


def reference_path(*parts):
    folder = os.environ.get("FAIRFLAT_REFERENCE_DATA")
    if not folder:
        pytest.skip("FAIRFLAT_REFERENCE_DATA is not set")
    return Path(folder, *parts)
