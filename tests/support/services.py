"""Real processes and brokers that a test can stop, freeze and restart."""

import os
import secrets
import signal
from contextlib import contextmanager

import pytest
import redis

from config import StartError
from config.launcher.broker import embedded_broker, server_program
from config.launcher.process import Process
from tests.support.waiting import wait_until


class Service(Process):
    """Writes to a log file. `start`, `kill`, `pid` and `is_running` come with `Process`."""

    def __init__(self, name, command, environment, folder):
        super().__init__(name, command, environment)
        self.log_file = folder / f"{name}.log"
        self.log_file.touch()

    def start(self):
        with self.log_file.open("ab") as self.output:
            super().start()

    def wait(self):
        """Its exit status, once it has ended."""
        wait_until(lambda: not self.is_running, explain=self.log)
        return self._child.returncode if self._child else None

    def stop(self):
        try:
            self.ask_to_stop()
            self.wait()
        finally:
            self.kill()

    def freeze(self):
        self.signal_group(signal.SIGSTOP)

    def thaw(self):
        self.signal_group(signal.SIGCONT)

    def log(self):
        return self.log_file.read_text()


def require_embedded_broker():
    try:
        server_program()
    except StartError as error:
        pytest.skip(str(error))


def own_broker(folder):
    """An embedded broker, not yet started, and its address."""
    require_embedded_broker()
    process, url = embedded_broker(folder)
    return Service("broker", process.command, None, folder), url


def broker_answers(url):
    try:
        with redis.Redis.from_url(url, socket_timeout=1) as client:
            return client.ping()
    except redis.RedisError:
        return False


@contextmanager
def any_broker(folder):
    """The address of REDIS_URL's server or an embedded one, and a key prefix that nobody shares."""
    prefix = f"fairflat-test-{secrets.token_hex(6)}"
    if url := os.environ.get("REDIS_URL"):
        try:
            yield url, prefix
        finally:
            with redis.Redis.from_url(url) as client:
                for key in client.scan_iter(f"{prefix}:*"):
                    client.delete(key)
        return
    broker, url = own_broker(folder)
    broker.start()
    try:
        wait_until(lambda: broker_answers(url))
        yield url, prefix
    finally:
        broker.kill()
