from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from projects.accounts import second_factor
from projects.accounts.links import password_link
from projects.accounts.models import User
from projects.history import audit


class Command(BaseCommand):
    help = "Print a link with which a member of the staff chooses a new password."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("email")
        parser.add_argument(
            "--remove-two-step", action="store_true", help="also turn off two-step sign-in"
        )

    def handle(self, *, email: str, remove_two_step: bool, **options: Any) -> None:
        user = User.objects.filter(email=email.lower(), is_active=True).first()
        if user is None:
            raise CommandError(f"No active account has the address {email}.", returncode=2)
        if remove_two_step:
            second_factor.turn_off(None, user)
        audit.record(None, None, "password_link.issued", account=user.pk)
        self.stdout.write(password_link(user))
