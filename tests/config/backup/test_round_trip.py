from concurrent.futures import ThreadPoolExecutor
from io import BytesIO

from django.core.management import call_command
from django.db import connection
from django.test import Client
from django_otp.plugins.otp_totp.models import TOTPDevice

from allocation.demo import samples as demo
from config.backup import saving
from config.backup.restoring import restore_backup
from projects.accounts import api_tokens, second_factor
from projects.accounts.models import User
from projects.history import audit
from projects.models import Owner, Project
from surveys.access.links import link_path
from tests.config.backup.conftest import backup, everything
from tests.factories import make_project, make_user
from tests.projects.accounts.conftest import app_code, is_signed_in, sign_in


def test_everything_works_on_a_new_machine(samples, settings):
    manager = User.objects.get(email=demo.MANAGER)
    device = second_factor.begin(manager)
    second_factor.turn_on(manager, app_code(device))
    _, token = api_tokens.create_token(manager, "Script")
    link = link_path(Owner.objects.filter(project__name=demo.PUBLISHED).first())
    before, file = everything(), backup()

    call_command("flush", interactive=False)
    settings.SECRET_KEY = "the key of another machine"
    restore_backup(BytesIO(file))

    assert everything() == before
    assert {audit.first_break(project) for project in [None, *Project.objects.all()]} == {None}
    assert Client().post(link, {"code": demo.OWNER_CODE}).status_code == 302
    assert api_tokens.use_token(token).user == manager
    staff = Client()
    sign_in(staff, demo.MANAGER, demo.PASSWORD)
    staff.post("/login/code/", {"code": app_code(device, 1)})
    assert is_signed_in(staff)


def test_overwriting_leaves_nothing_newer_and_reuses_no_id(transactional_db, manager):
    deleted = Project.objects.create(name="A deleted draft")
    deleted_id = deleted.pk
    deleted.delete()
    before, file = everything(), backup()
    audit.record(make_project(manager), manager, "project.created")

    restore_backup(BytesIO(file), overwrite=True)

    assert everything() == before
    assert Project.objects.create(name="The next").pk == deleted_id + 1


def test_a_backup_shows_one_moment_and_holds_up_no_writer(transactional_db, manager, monkeypatch):
    def write(number):
        make_project(make_user(f"late{number}@example.org"), owners=1)
        connection.close()

    def write_first(archive, model):
        pool.submit(write, len(archive.namelist())).result()
        return write_table(archive, model)

    make_project(manager)
    before, write_table = everything(), saving._write_table
    monkeypatch.setattr(saving, "_write_table", write_first)
    with ThreadPoolExecutor(1) as pool:
        file = backup()
    assert Project.objects.count() > 20

    restore_backup(BytesIO(file), overwrite=True)
    assert everything() == before


def test_a_backup_from_before_a_migration_is_brought_up_to_date(transactional_db, manager):
    key = second_factor.begin(manager).key
    try:
        call_command("migrate", "otp_totp", "0002", verbosity=0)
        file = backup()
    finally:
        call_command("migrate", verbosity=0)
    restore_backup(BytesIO(file), overwrite=True)
    assert list(TOTPDevice.objects.values_list("key", "last_used_at")) == [(key, None)]
