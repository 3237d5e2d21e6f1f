"""Owners' figures, worked out once for each publication."""

import json

from allocation.computation.statement_figures import Figures, StatementFigures
from allocation.models import Publication, StoredStatement
from config.backends.queueing import enqueue


def queue_statements(publication: Publication) -> None:
    enqueue("allocation.tasks.store_statements", publication.pk)


def store_statements(publication_id: int) -> None:
    publication = Publication.objects.filter(pk=publication_id).first()
    if publication is None or publication.statements.exists():
        return
    run = publication.run
    statements = [
        StoredStatement(
            publication=publication,
            owner_key=owner,
            figures_json=json.dumps(figures | {"by_staff": owner in run.snapshot.staff_entered}),
        )
        for owner, figures in worked_out(publication).by_owner().items()
    ]
    StoredStatement.objects.bulk_create(statements, batch_size=500, ignore_conflicts=True)


def figures_of(publication: Publication, owner: str) -> Figures | None:
    """None if she had no apartment in the run.

    Until they are stored, as for a result of release 1.0.0, hers alone are worked out.
    """
    if stored := publication.statements.filter(owner_key=owner).first():
        return json.loads(stored.figures_json)
    if publication.statements.exists():
        return None
    queue_statements(publication)
    calculation = worked_out(publication, owner)
    if not calculation.rows:
        return None
    by_staff = owner in publication.run.snapshot.staff_entered
    return calculation.by_owner()[owner] | {"by_staff": by_staff}


def worked_out(publication: Publication, owner: str | None = None) -> StatementFigures:
    run = publication.run
    inputs, seed = run.snapshot.inputs, run.snapshot.seed
    return StatementFigures(inputs, run.rules, seed, run.outcome.result, publication.plan, owner)
