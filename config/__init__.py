"""Settings, and what all the apps stand on."""

from config import aliases

VERSION = "1.1.0"


class StartError(Exception):
    """Fairflat cannot start as it is set up. The text tells the operator what to change."""


aliases.install()
