"""How many of the mail worker's processes may wait on a mail server at once.

One process is always left over for the sweeps, so that no mailing delays a survey's close.
"""

import fcntl
from collections.abc import Iterator
from contextlib import contextmanager

from django.conf import settings

SENDERS = {"owners": 2, "staff": 1}
MAIL_PROCESSES = sum(SENDERS.values()) + 1


@contextmanager
def sender_for(audience: str) -> Iterator[bool]:
    """False if all are busy. The system frees a sender's place when its process dies."""
    for number in range(SENDERS[audience]):
        with (settings.DATA_DIR / f"sender-{audience}-{number}.lock").open("w") as place:
            try:
                fcntl.flock(place, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except BlockingIOError:
                continue
            yield True
            return
    yield False
