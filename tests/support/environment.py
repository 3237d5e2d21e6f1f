"""What tests take from the machine, and what they hand to the processes that they start."""

import os

FOR_TESTS = ("FAIRFLAT_REFERENCE_DATA", "FAIRFLAT_FULL_TESTS")


def is_site_setting(name):
    own = name.startswith("FAIRFLAT_") and name not in FOR_TESTS
    return own or name in ("EMAIL_URL", "SECRET_KEY")


def clean_environment(**settings):
    """The environment of someone who has set nothing for Fairflat but `settings`."""
    services = ("DATABASE_URL", "REDIS_URL", "DJANGO_SETTINGS_MODULE")
    # Without stored bytecode, each of the many processes would compile the whole project.
    dropped = (*services, "PYTHONDONTWRITEBYTECODE")
    kept = {k: v for k, v in os.environ.items() if not is_site_setting(k) and k not in dropped}
    return kept | {name: str(value) for name, value in settings.items()}
