"""A real record of amendments, and forgeries of it whose hashes have been made to fit."""

import json

import pytest

from allocation import verifier
from allocation.amendments.record import digest, record_bytes
from allocation.runs.bundles import bundle_bytes
from tests.allocation import stages
from tests.allocation.amendments.steps import amend, spare
from tests.allocation.verifier.bundles import changed, leaves


@pytest.fixture
def amended(project, manager, admin):
    has = project.new_apartments.first().characteristics
    project.new_apartments.create(
        key="N9", area=30, floor=0, rooms=1, price=1e5, characteristics=has
    )
    publication = stages.published(stages.closed(project, manager), manager, admin)
    amend(project, manager, admin, "swap", "O1", 5000, other="O2")
    amend(project, manager, admin, "move", "O3", 700, new=spare(publication))
    amend(project, manager, admin, "compensation", "O1", 900)
    amend(project, manager, admin, "withdrawal", "O4", 2_000_000)
    return bundle_bytes(publication.run), json.loads(record_bytes(publication))


def failures(content, record):
    return {c.name for c in verifier.verify_amendments(content, record) if c.status == "fails"}


def rechained(record):
    head = digest({key: record[key] for key in ("format", "bundle_hash", "plan")})
    for entry in record["amendments"]:
        del entry["hash"]
        entry["previous"] = head
        entry["hash"] = head = digest(entry)
    return record | {"head": head}


def test_the_record_passes_and_no_edit_of_it_does(amended, tmp_path, capsys):
    content, record = amended
    bundle, amendments = tmp_path / "bundle.json", tmp_path / "amendments.json"
    bundle.write_bytes(content)
    amendments.write_text(json.dumps(record))
    assert verifier.main([str(bundle), "--amendments", str(amendments)]) == 0
    assert (
        f"4 amendments form one chain from this bundle to {record['head']}"
        in capsys.readouterr().out
    )
    assert failures(content + b" ", record) == {"amendments.chain"}
    assert failures(content, record | {"amendments": record["amendments"][:-1]})
    for path, value in leaves(record):
        assert failures(content, changed(record, path, f"{value or ''}1")), path

    swap, move = (entry["changes"] for entry in record["amendments"][:2])
    forgeries = {
        (0, "changes", 0, "payment_after"): "1.00",
        (0, "changes", 0, "new_after"): swap[0]["new_before"],
        (0, "agreed"): ["O1"],
        (1, "changes", 0, "new_after"): swap[0]["new_after"],
        (1, "developer"): "0.00",
        (2, "changes", 0, "new_before"): move[0]["new_before"],
        (3, "kind"): "compensation",
    }
    for path, value in forgeries.items():
        forged = rechained(changed(record, ("amendments", *path), value))
        assert failures(content, forged) == {"amendments.ledger"}, path
