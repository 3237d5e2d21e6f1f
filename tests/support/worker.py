"""A real broker and real Celery workers on the test database."""

from contextlib import contextmanager

import pytest
from kombu import pools

from config.celery import app
from config.launcher.process import fairflat_command
from tests.support.databases import database_url
from tests.support.environment import clean_environment
from tests.support.services import Service, any_broker
from tests.support.waiting import wait_until


def _forget_broker_connections():
    pools.reset()
    app._pool = app.amqp._producer_pool = None
    app.control._after_fork()


@contextmanager
def tasks_sent_to(settings, url, prefix="fairflat"):
    options = settings.CELERY_BROKER_TRANSPORT_OPTIONS | {"global_keyprefix": f"{prefix}:"}
    settings.CELERY_BROKER_URL, settings.CELERY_BROKER_TRANSPORT_OPTIONS = url, options
    _forget_broker_connections()
    try:
        yield
    finally:
        _forget_broker_connections()


@pytest.fixture
def broker(settings, tmp_path_factory):
    """Sends this process's tasks to a real broker. Gives the variables that lead others to it."""
    folder = tmp_path_factory.mktemp("broker")
    with any_broker(folder) as (url, prefix), tasks_sent_to(settings, url, prefix):
        yield {"REDIS_URL": url, "FAIRFLAT_QUEUE_PREFIX": prefix}


@pytest.fixture
def start_worker(transactional_db, broker, settings, tmp_path_factory):
    """Starts a worker for both queues, with further variables: `start_worker(EMAIL_URL=...)`.

    Without EMAIL_URL, it writes its mail to `settings.MAIL_FOLDER`.
    """
    from config.web.health import served_queues

    workers = []
    data_folder = tmp_path_factory.mktemp("worker")
    settings.MAIL_FOLDER = data_folder / "mail"

    def start_worker(**variables):
        shared = {
            "FAIRFLAT_DATA_DIR": data_folder,
            "FAIRFLAT_SITE_URL": settings.SITE_URL,
            "SECRET_KEY": settings.SECRET_KEY,
            "DATABASE_URL": database_url(),
        }
        environment = clean_environment(**shared | broker | variables)
        name = f"worker-{len(workers)}"
        worker = Service(name, fairflat_command("worker"), environment, data_folder)
        workers.append(worker)
        worker.start()
        wait_until(lambda: not worker.is_running or served_queues(), explain=worker.log)
        assert worker.is_running, worker.log()
        return worker

    yield start_worker
    for worker in workers:
        worker.kill()
        print(worker.log())


@pytest.fixture
def worker(start_worker):
    return start_worker()
