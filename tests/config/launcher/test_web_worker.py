import threading
from concurrent.futures import ThreadPoolExecutor, wait

import pytest

from config.launcher.web_worker import Turns

NEVER = 3600


def pass_through(turns):
    with turns.take():
        return True


def test_a_request_waits_for_the_one_before_it_even_if_that_fails():
    turns = Turns(NEVER)
    with ThreadPoolExecutor(1) as thread:
        with pytest.raises(ZeroDivisionError), turns.take():
            following = thread.submit(pass_through, turns)
            assert wait([following], timeout=0.1).not_done
            raise ZeroDivisionError
        assert following.result(timeout=60)


def test_slow_requests_go_on_side_by_side():
    turns, all_inside = Turns(0.01), threading.Barrier(3)

    def stay(_number):
        with turns.take():
            return all_inside.wait(timeout=60)

    with ThreadPoolExecutor(3) as threads:
        assert sorted(threads.map(stay, range(3))) == [0, 1, 2]
