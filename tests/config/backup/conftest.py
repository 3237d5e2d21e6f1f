from io import BytesIO

import pytest
from django.apps import apps

from allocation.demo.samples import load_samples
from config.backup.saving import write_backup

OWN_APPS = ("accounts", "projects", "surveys", "allocation", "otp_totp")


def everything():
    """Every row, as the real models read it."""
    return {
        model._meta.db_table: list(model._base_manager.order_by("pk").values())
        for model in apps.get_models(include_auto_created=True)
        if model._meta.app_label in OWN_APPS
    }


def backup():
    write_backup(file := BytesIO())
    return file.getvalue()


@pytest.fixture
def samples(transactional_db):
    return load_samples()
