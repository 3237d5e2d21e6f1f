"""The whole site as separate real processes, each of which a test can stop, freeze or restart."""

from contextlib import ExitStack

import pytest
import requests

from config.launcher.ports import LOOPBACK, free_port
from config.launcher.process import fairflat_command
from tests.support.databases import database_url
from tests.support.environment import clean_environment
from tests.support.services import Service, broker_answers, own_broker
from tests.support.waiting import wait_until
from tests.support.worker import tasks_sent_to


class Stack:
    """`with Stack(folder, DATABASE_URL=...) as stack:` on a database that is already migrated.

    `broker`, `web`, `solver`, `mailer` and `scheduler` are `Service`s. The broker is always the
    stack's own, since a shared one must not be frozen; restarting it empties it.
    """

    def __init__(self, folder, **variables):
        port = free_port()
        self.url = f"http://{LOOPBACK}:{port}"
        self.mail_folder = folder / "mail"
        self.broker, self.broker_url = own_broker(folder)
        usual = {
            "FAIRFLAT_DATA_DIR": folder,
            "FAIRFLAT_SITE_URL": self.url,
            "FAIRFLAT_SWEEP_SECONDS": 1,
            "REDIS_URL": self.broker_url,
        }
        self.environment = clean_environment(**usual | variables)

        def service(name, *arguments):
            return Service(name, fairflat_command(*arguments), self.environment, folder)

        self.web = service("web", "web", "--port", str(port))
        self.solver = service("solver", "worker", "--queue", "solve")
        self.mailer = service("mailer", "worker", "--queue", "mail")
        self.scheduler = service("scheduler", "scheduler")
        self.services = [self.broker, self.web, self.solver, self.mailer, self.scheduler]

    def __enter__(self):
        try:
            self.start()
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *error):
        for service in reversed(self.services):
            service.kill()

    def start(self):
        """Start whatever is not running, and wait until all answer."""
        for service in self.services:
            if not service.is_running:
                service.start()
            wait_until(lambda: broker_answers(self.broker_url))
        wait_until(lambda: self.is_healthy() or not self._all_running(), explain=self.logs)
        assert self._all_running(), self.logs()

    def is_healthy(self):
        try:
            return requests.get(f"{self.url}/healthz", timeout=30).ok
        except requests.RequestException:
            return False

    def logs(self):
        return "\n".join(f"--- {service.name}\n{service.log()}" for service in self.services)

    def _all_running(self):
        return all(service.is_running for service in self.services)


@pytest.fixture
def start_stack(transactional_db, settings, tmp_path_factory):
    """Starts a stack on the test database, with further variables.

    The test's own tasks, links, sessions and mail folder are the stack's too.
    """
    with ExitStack() as cleanup:

        def start_stack(**variables):
            shared = {"DATABASE_URL": database_url(), "SECRET_KEY": settings.SECRET_KEY}
            stack = Stack(tmp_path_factory.mktemp("stack"), **shared | variables)
            cleanup.enter_context(stack)
            cleanup.callback(lambda: print(stack.logs()))
            cleanup.enter_context(tasks_sent_to(settings, stack.broker_url))
            settings.SITE_URL, settings.MAIL_FOLDER = stack.url, stack.mail_folder
            return stack

        yield start_stack


@pytest.fixture
def stack(start_stack):
    return start_stack()
