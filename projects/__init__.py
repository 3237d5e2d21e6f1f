"""Staff, projects, apartments and owners."""

from config import aliases

aliases.install()
