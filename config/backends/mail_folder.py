"""Without a mail server, each message becomes a file that the operator can read."""

import secrets
from collections.abc import Sequence

from django.conf import settings
from django.core.mail import EmailMessage
from django.core.mail.backends.base import BaseEmailBackend
from django.utils import timezone

from config import data_folder
from config.mail.encoding import as_bytes


class FolderBackend(BaseEmailBackend):
    def send_messages(self, email_messages: Sequence[EmailMessage]) -> int:
        settings.MAIL_FOLDER.mkdir(mode=0o700, exist_ok=True)
        for message in email_messages:
            name = f"{timezone.now():%Y%m%d-%H%M%S-%f}-{secrets.token_hex(3)}.eml"
            content = as_bytes(message).decode().replace("\r\n", "\n")
            data_folder.write_private(settings.MAIL_FOLDER / name, content)
        return len(email_messages)
