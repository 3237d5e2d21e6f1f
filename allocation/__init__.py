"""Runs, their review and their publication."""

from config import aliases

aliases.install()
