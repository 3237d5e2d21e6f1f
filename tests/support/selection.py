"""Which tests run, which run together, and which may be skipped.

Slow tests run when a path is given, or with FAIRFLAT_FULL_TESTS=1, as in CI. That also forbids
skipping for want of a browser, a broker, Compose or, where DATABASE_URL names it, PostgreSQL.
"""

import gc
import os

import pytest
from xdist.scheduler import LoadFileScheduling

from config.cli import OBJECTS_BETWEEN_COLLECTIONS

# These start first, so that no long one is left running alone at the end.
LONGEST = ("tests/faults/", "tests/config/launcher/", "tests/test_routes", "tests/journeys/")
# These take the whole site through a story, and are slow. Two of them are in every run.
STORIES = ("tests/faults/", "tests/config/launcher/", "tests/journeys/")
MAIN_STORIES = ("test_from_first_start_to_ctrl_c", "test_from_upload_to_the_owners_result")
DATABASE_FIXTURES = {"db", "transactional_db", "live_server", "empty_postgresql"}


def _is_full_run():
    return bool(os.environ.get("FAIRFLAT_FULL_TESTS"))


class FaultsTogether(LoadFileScheduling):
    """Their stack of processes is then started once, and not for each file."""

    def _split_scope(self, nodeid):
        return "faults" if nodeid.startswith("tests/faults/") else super()._split_scope(nodeid)


def pytest_xdist_auto_num_workers():
    """One more than there are cores, since the fault and browser tests often wait."""
    return (os.cpu_count() or 1) + 1


def pytest_configure():
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)


def pytest_collection_finish():
    """All that is loaded by now lasts to the end, so the collector need not look at it again."""
    gc.freeze()


def pytest_xdist_make_scheduler(config, log):
    return FaultsTogether(config, log) if config.getvalue("dist") == "loadfile" else None


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(config, items):
    items.sort(key=_rank)
    is_quick = not _is_full_run() and config.args_source != config.ArgsSource.ARGS
    for item in items:
        if DATABASE_FIXTURES & set(item.fixturenames) or item.get_closest_marker("django_db"):
            item.add_marker("database")
        if item.nodeid.startswith(STORIES) and item.name not in MAIN_STORIES:
            item.add_marker("slow")
        if is_quick and item.get_closest_marker("slow"):
            item.add_marker(pytest.mark.skip("slow: name its file, or set FAIRFLAT_FULL_TESTS=1"))


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    report = yield
    required = ["chromium", "browser", "broker", "redis", "compose"]
    if os.environ.get("DATABASE_URL", "").startswith("postgres"):
        required.append("postgres")
    if _is_full_run() and report.skipped and isinstance(report.longrepr, tuple):
        reason = report.longrepr[2]
        if any(word in reason.lower() for word in required):
            report.outcome, report.longrepr = "failed", f"A full run allows no such skip. {reason}"
    return report


def _rank(item):
    ranks = (rank for rank, start in enumerate(LONGEST) if item.nodeid.startswith(start))
    return next(ranks, len(LONGEST))
