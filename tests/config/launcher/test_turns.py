import random
import threading
import time
from concurrent.futures import ThreadPoolExecutor, wait

import pytest

from config.launcher.turns import Turns

NEVER = 3600
PATIENCE = 60


def by_argument(rank):
    return rank


def test_a_task_waits_for_the_one_before_it_even_if_that_fails():
    go_on = threading.Event()

    def fail(_rank):
        go_on.wait(PATIENCE)
        raise ZeroDivisionError

    with Turns(3, NEVER, by_argument) as turns:
        first, second = turns.submit(fail, 1), turns.submit(str, 2)
        assert wait([second], timeout=0.1).not_done
        go_on.set()
        assert second.result(PATIENCE) == "2"
        with pytest.raises(ZeroDivisionError):
            first.result()


def test_the_lowest_rank_is_next_however_late_it_came_and_equals_keep_their_order():
    go_on, served = threading.Event(), []
    with Turns(3, NEVER, lambda name: len(name)) as turns:
        turns.submit(lambda _name: go_on.wait(PATIENCE), "")
        tasks = [turns.submit(served.append, name) for name in ("ccc", "zz", "bb", "a")]
        go_on.set()
        wait(tasks, PATIENCE)
    assert served == ["a", "zz", "bb", "ccc"]


@pytest.mark.parametrize("pause", [0, 0.03])
def test_slow_tasks_go_on_side_by_side(pause):
    all_inside, tasks = threading.Barrier(4), []
    with Turns(4, 0.01, by_argument) as turns:
        for rank in range(4):
            tasks.append(turns.submit(lambda _rank: all_inside.wait(PATIENCE), rank))
            time.sleep(pause)
        assert sorted(task.result(PATIENCE) for task in tasks) == [0, 1, 2, 3]


def test_no_task_is_left_waiting_whatever_the_mix_of_quick_and_slow():
    with Turns(3, 0.001, by_argument) as turns, ThreadPoolExecutor(4) as callers:

        def call(seed):
            lengths = random.Random(seed).choices([0, 0, 0, 0.0005, 0.003], k=150)
            return [turns.submit(time.sleep, each).result(PATIENCE) for each in lengths]

        assert [len(done) for done in callers.map(call, range(4))] == [150] * 4
