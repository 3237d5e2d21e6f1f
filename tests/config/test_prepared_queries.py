from concurrent.futures import ThreadPoolExecutor

from django.db import connection

from config.backends.prepared_queries import prepared
from projects.models import Owner


@prepared
def owners(project_id, key):
    return Owner.objects.select_related("project").filter(key=key, project=project_id)


def test_each_call_gives_fresh_rows_for_its_own_arguments(project, django_assert_num_queries):
    (first,) = owners(project.pk, "O1")
    project.owners.filter(key="O1").update(name="Renamed")

    with django_assert_num_queries(1):
        (again,) = owners(project.pk, "O1")
        assert (again.project.created_at, again.project.rules) == (
            project.created_at,
            project.rules,
        )
    assert (first.name, again.name) == ("Household 1", "Renamed")
    assert owners(project.pk + 1, "O1") == owners(project.pk, "O1' OR '%s' != '") == []


def test_threads_do_not_get_each_others_rows(transactional_db, project):
    def keys_found(key):
        try:
            return {owner.key for _ in range(50) for owner in owners(project.pk, key)}
        finally:
            connection.close()

    keys = ["O1", "O2", "O3", "O4"]
    with ThreadPoolExecutor(len(keys)) as threads:
        assert list(threads.map(keys_found, keys)) == [{key} for key in keys]
