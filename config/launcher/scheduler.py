"""`scheduler`: queues the sweeps, which take up lost work and close surveys on their date."""

import argparse

from config.celery import app


def main(arguments: list[str]) -> int:
    description = "Queue the periodic sweeps. Run one for each installation."
    argparse.ArgumentParser("fairflat scheduler", description=description).parse_args(arguments)
    app.Beat(quiet=True, redirect_stdouts=False).run()
    return 0
