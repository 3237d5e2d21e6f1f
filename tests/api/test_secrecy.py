"""Whatever a manager reads, she gets no owner's answers, values or envy, and no seed too early."""

import json

from allocation.models import Analysis
from tests.allocation import stages
from tests.api.client import Api
from tests.api.contract import check_reply, operations
from tests.api.scene import Scene

PRIVATE_NAMES = [
    *("improvement", "disproportionality", "envy", "critical_cycle", "order", "cells"),
    *("raw", "normalised", "unusualness", "claims", "seed"),
]


def everything_read_by(user, scene):
    client, replies = Api(user).client, []
    for method, template, _entry in operations():
        for kind in Analysis.Kind if "analyses/{kind}" in template else ["old"]:
            address = scene.address(template.replace("{kind}", kind), user)
            if method == "GET" and address and "verifier" not in address:
                response = client.get(address)
                check_reply(response)
                replies.append(response.content.decode(errors="ignore"))
    return "\n".join(replies)


def test_a_manager_reads_nothing_private_where_an_admin_reads_it_all(manager, admin):
    scene = Scene("draft", manager, admin)
    project = stages.closed(scene.project, manager, lambda number, key: number + 0.314159)
    run = stages.submitted(project, manager)
    scene.parts.update(number=1, plan="min_envy")
    improvement = run.outcome.result["plans"]["min_envy"]["rows"][0]["improvement"]
    private = ["1.314159", str(improvement), project.seed, *map(json.dumps, PRIVATE_NAMES)]
    admins, managers = everything_read_by(admin, scene), everything_read_by(manager, scene)
    assert [each for each in private if each not in admins] == []
    assert [each for each in private if each in managers] == []
    assert '"payment"' in managers
