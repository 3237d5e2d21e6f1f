"""`demo`: everything, with made-up sample projects."""

import argparse
import os
from pathlib import Path

from django.conf import settings

from config import StartError, data_folder
from config.launcher.everything import run_everything
from config.launcher.ports import add_address_options


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser(
        "fairflat demo", description="Start everything, with made-up sample projects."
    )
    add_address_options(parser)
    options = parser.parse_args(arguments)
    # On a broker that it shares with the real site, the demo must not take its tasks.
    os.environ.setdefault("FAIRFLAT_QUEUE_PREFIX", "fairflat-demo")
    run_everything(folder(), options.host, options.port, load_and_describe_samples)
    return 0


def folder() -> Path:
    return data_folder.location("fairflat-demo")


def load_and_describe_samples() -> str:
    from allocation.demo.samples import load_samples
    from projects.accounts.models import User
    from projects.models import Project

    if User.objects.exists() and not Project.objects.filter(is_sample=True).exists():
        raise StartError(
            "This database holds real accounts, and the demo would add some with known passwords. "
            "Unset FAIRFLAT_DATA_DIR and DATABASE_URL, or point them somewhere new."
        )
    pointers = load_samples()
    width = max(map(len, pointers))
    return "\n".join(
        f"  {label:<{width}}  {settings.SITE_URL if text.startswith('/') else ''}{text}"
        for label, text in pointers.items()
    )
