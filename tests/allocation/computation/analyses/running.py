import json

from allocation.computation import compute
from projects.rules import Rules


def analyse(analysis, inputs, seed="0", **rules):
    """The analysis of a fresh run, as the site would store it, and that run's result."""
    rules = Rules(**rules)
    result = compute(inputs, rules, seed).result
    return json.loads(json.dumps(analysis(inputs, rules, seed, result), allow_nan=False)), result
