"""The limit on guesses at links. It counts misses alone, so a true link always works."""

from datetime import timedelta

from django.db.models import F
from django.utils import timezone
from django.utils.crypto import salted_hmac

from surveys.models import LinkGuesses

FREE_GUESSES = 20
WINDOW = timedelta(minutes=10)


def count_guess(address: str) -> bool:
    """Note a miss from a network address. False once it has made too many."""
    now = timezone.now()
    digest = salted_hmac("surveys.guesses", address, algorithm="sha256").hexdigest()
    guesses, _ = LinkGuesses.objects.get_or_create(address_digest=digest, defaults={"since": now})
    row = LinkGuesses.objects.filter(pk=guesses.pk)
    if guesses.since <= now - WINDOW:
        row.update(since=now, count=1)
    elif guesses.count >= FREE_GUESSES:
        return False
    else:
        row.update(count=F("count") + 1)
    return True


def forget_old_guesses() -> None:
    old = LinkGuesses.objects.filter(since__lte=timezone.now() - WINDOW)
    if old.exists():
        old.delete()
