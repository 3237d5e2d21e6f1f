"""The options of `benchmark load`."""

import argparse
from pathlib import Path
from typing import Any

DATABASES = ("sqlite", "postgresql")
SCENES = ("survey", "round")


def add_to(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("load")
    group.add_argument("--database", choices=DATABASES, help="only this one (default: both)")
    group.add_argument("--scene", choices=SCENES, help="only this one (default: both)")
    group.add_argument(
        "--compare",
        type=_checkout,
        metavar="FOLDER",
        help="another checkout, such as an earlier release, to take the survey too",
    )


def of(options: argparse.Namespace) -> dict[str, Any]:
    return {
        "databases": [options.database] if options.database else DATABASES,
        "scenes": [options.scene] if options.scene else SCENES,
        "compare": options.compare,
    }


def _checkout(text: str) -> Path:
    if not Path(text, "manage.py").is_file():
        raise argparse.ArgumentTypeError(f"{text} is no checkout of Fairflat: it has no manage.py")
    return Path(text).resolve()
