"""Honest bundles, and ways to alter them."""

import copy
import json
from dataclasses import replace

import numpy as np

from allocation import verifier
from allocation.computation.analyses import practice
from allocation.computation.bundle import make_bundle
from allocation.computation.made_up import made_up_inputs
from allocation.computation.outcome import compute
from allocation.computation.simulation import Assumptions, SimulatedOwners, made_up_tower
from projects.inputs import ValueTable
from projects.rules import Rules
from tests.allocation.engine.instances import instance


def bundle_of(inputs, search=False, **rules):
    outcome = compute(inputs, Rules(**rules), "7", search=search)
    result = outcome.result | {"practice": practice(inputs, Rules(**rules), "7", outcome.result)}
    bundle = make_bundle(inputs, Rules(**rules), "7", result, outcome.proofs)
    return json.loads(json.dumps(bundle))


def failures(bundle):
    return {claim.name for claim in verifier.verify(bundle) if claim.status == "fails"}


def with_promises(inputs):
    """An owner of two, a pin, a requirement, an own cap, a reserved and an unpriced apartment."""
    old, new = list(inputs.old), list(inputs.new)
    old[0] = replace(old[0], owner=old[1].owner, max_payment=1000.005)
    smallest = min(new, key=lambda unit: unit.area)
    old[2] = replace(old[2], pinned=smallest.id, min_added_area=-100, min_floors_up=-100)
    old[3] = replace(old[3], requires=("balcony",), min_floors_up=-1, min_added_area=0)
    old[4] = replace(old[4], price=None, price_per_sqm=25_000)
    new.append(replace(new[0], id="N99", reserved=True))
    return replace(inputs, old=tuple(old), new=tuple(new), answers=inputs.answers[1:])


def table(seed, factor=1.0):
    new, old, caps, _ = instance(seed, rows=1 + seed % 9)
    return ValueTable(
        owners=[f"O{i}" for i in range(len(old))],
        new_ids=[f"N{a}" for a in range(new.shape[1])],
        new=(new * factor).tolist(),
        old=(old * factor).tolist(),
        max_payment=[cap * factor if cap < np.inf else None for cap in caps.tolist()],
    )


PROMISED = with_promises(made_up_inputs(14, spare=3))


def leaves(node, path=()):
    if isinstance(node, dict | list):
        for key in node if isinstance(node, dict) else range(len(node)):
            yield from leaves(node[key], (*path, key))
    else:
        yield path, node


def changed(bundle, path, value):
    node = altered = copy.deepcopy(bundle)
    for key in path[:-1]:
        node = node[key]
    node[path[-1]] = value
    return altered


SEALED = {"prices": "market", "spread": 4, "either_or_questions": 4}
PRICED = SEALED | {"old_values": "appraised", "binding_plan": "price_list"}


def tower(size, rules, *, seed=1, spare=0, rounds=0, **assumed):
    """A made-up tower's inputs, after its simulated owners' survey and rounds."""
    rules = Rules(**rules)
    owners = SimulatedOwners(
        made_up_tower(size, seed, spare=spare).inputs, rules, Assumptions(**assumed)
    )
    inputs = owners.surveyed()
    for number in range(rounds):
        plan = compute(inputs, rules, "7").result["plans"]["price_list"]
        prices = {name: float(price) for name, price in plan["prices"].items()}
        credits = {row["old"]: float(row["credit"]) for row in plan["rows"]}
        inputs = replace(
            inputs, rounds=(*inputs.rounds, owners.shortlisted(prices, credits, number))
        )
    return inputs
