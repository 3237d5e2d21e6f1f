"""NumPy's threads."""

import os

LIMITS = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS")


def keep_to_one_thread() -> None:
    """Call before NumPy loads. A computation then takes one core, and its process can fork."""
    os.environ.update(dict.fromkeys(LIMITS, "1"))
