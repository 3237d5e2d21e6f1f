import time


def wait_until(condition, seconds=90, explain=lambda: ""):
    """The condition's first true value. The limit only keeps a broken test from hanging."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, f"Still not so after {seconds} s. {explain()}"
        time.sleep(0.05)
    return value
