"""Hashes, tokens and clocks can spell any short word or figure by chance."""

import re

NOISE = re.compile(
    r"""
    [0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}  # a UUID
    | [0-9A-Za-z]{26,}                         # a hash, a form's token or a link's secret
    | \d\d:\d\d:\d\d(\.\d+)?                   # a time of day
    """,
    re.VERBOSE,
)


def without_noise(text):
    """For asserting that something short is absent. Look for a secret in the text itself."""
    return NOISE.sub("…", text)
