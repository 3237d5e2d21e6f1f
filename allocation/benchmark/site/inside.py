"""A script that calls data.py for the benchmark, with a scratch site's code and settings.

That code may be another release's, so this imports nothing of its own checkout.
"""

import pickle
import sys
from contextlib import redirect_stdout
from importlib import import_module


def serve(checkout: str) -> None:
    sys.path.insert(0, checkout)
    import_module("django").setup()
    # Every release answers to this name.
    site_data = import_module("config.benchmark.site_data")
    while sys.stdin.buffer.peek():  # type: ignore[union-attr]
        name, arguments = pickle.load(sys.stdin.buffer)
        with redirect_stdout(sys.stderr):
            result = getattr(site_data, name)(*arguments)
        pickle.dump(result, sys.stdout.buffer)
        sys.stdout.flush()


if __name__ == "__main__":
    serve(sys.argv[1])
