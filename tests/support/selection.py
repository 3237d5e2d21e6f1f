"""Which tests run, which run together, and which may be skipped.

FAIRFLAT_FULL_TESTS=1, as in CI, adds the slow tests and forbids skipping for want of a browser,
a broker, Compose or, where DATABASE_URL names it, PostgreSQL.
"""

import os

import pytest
from xdist.scheduler import LoadFileScheduling

DATABASE_FIXTURES = {"db", "transactional_db", "live_server", "empty_postgresql"}


def _is_full_run():
    return bool(os.environ.get("FAIRFLAT_FULL_TESTS"))


class FaultsTogether(LoadFileScheduling):
    """Their stack of processes is then started once, and not for each file."""

    def _split_scope(self, nodeid):
        return "faults" if nodeid.startswith("tests/faults/") else super()._split_scope(nodeid)


def pytest_xdist_make_scheduler(config, log):
    return FaultsTogether(config, log) if config.getvalue("dist") == "loadfile" else None


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if DATABASE_FIXTURES & set(item.fixturenames) or item.get_closest_marker("django_db"):
            item.add_marker("database")
        if item.get_closest_marker("slow") and not _is_full_run():
            item.add_marker(pytest.mark.skip("slow: set FAIRFLAT_FULL_TESTS=1 to run it"))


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
