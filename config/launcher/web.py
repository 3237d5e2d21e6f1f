"""`web`: the web server, which is gunicorn."""

import argparse
import gc
import resource
from collections.abc import Callable
from importlib import import_module
from typing import Any

from gunicorn.app.base import BaseApplication
from gunicorn.glogging import Logger

from config.launcher.ports import add_address_options, host_and_port, require_free
from config.launcher.process import keep_to_one_thread

# Longer than any common proxy keeps an idle connection. If this side closed first, the proxy could
# send a request into the closing connection, and would answer 502.
KEEP_ALIVE_SECONDS = 620
MOST_CONNECTIONS = 10_000


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser("fairflat web", description="Serve the pages and the API.")
    add_address_options(parser)
    options = parser.parse_args(arguments)
    require_free(options.host, options.port)
    keep_to_one_thread()
    _allow_many_connections()

    from django.conf import settings

    WebServer(
        bind=host_and_port(options.host, options.port),
        workers=settings.WEB_PROCESSES,
        worker_class="asgi",
        asgi_lifespan="off",
        keepalive=KEEP_ALIVE_SECONDS,
        preload_app=True,
        graceful_timeout=4,
        control_socket_disable=True,
        logger_class=ErrorsOnly,
        logconfig_dict=settings.LOGGING,
    ).run()
    return 0


def _allow_many_connections() -> None:
    allowed, ceiling = resource.getrlimit(resource.RLIMIT_NOFILE)
    wanted = MOST_CONNECTIONS if ceiling < 0 else min(MOST_CONNECTIONS, ceiling)
    if 0 <= allowed < wanted:
        resource.setrlimit(resource.RLIMIT_NOFILE, (wanted, ceiling))


class ErrorsOnly(Logger):
    access_log_enabled = False

    def access(self, *exchange: Any) -> None:
        """No access log: the path of an owner's page is her private link."""


class WebServer(BaseApplication):
    def __init__(self, **options: Any) -> None:
        self.options = options
        super().__init__()

    def load_config(self) -> None:
        for name, value in self.options.items():
            self.cfg.set(name, value)

    def load(self) -> Callable[..., Any]:
        import django
        from django.urls import reverse

        from config.web.buffering import BufferedSite
        from config.web.static_files import collect_if_changed

        django.setup()
        collect_if_changed()
        # Loads every view before the fork, so that no first request waits for them.
        reverse("healthz")
        application = BufferedSite(import_module("config.wsgi").application)
        # The collector then skips all that is loaded, which would stall a request now and then.
        gc.freeze()
        return application
