"""Owners' links, questions and answers."""

from config import aliases

aliases.install()
