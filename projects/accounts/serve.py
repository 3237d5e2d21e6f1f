"""`serve`: everything, for real use on one machine."""

import argparse

from config import data_folder
from config.launcher.everything import run_everything
from config.launcher.ports import add_address_options


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser(
        "fairflat serve", description="Start everything for real use on this machine."
    )
    add_address_options(parser)
    options = parser.parse_args(arguments)
    run_everything(data_folder.location(), options.host, options.port, _greeting)
    return 0


def _greeting() -> str:
    from projects.accounts.links import first_admin_link
    from projects.models import Project

    if Project.objects.filter(is_sample=True).exists():
        return (
            "This is the demo's data, whose passwords are no secret. "
            "For real use, set FAIRFLAT_DATA_DIR to another folder."
        )
    if link := first_admin_link():
        return f"There is no admin yet. Make the first account here:\n{link}"
    return ""
