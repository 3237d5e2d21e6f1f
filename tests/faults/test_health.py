import requests

from config.launcher import scheduler
from tests.support.waiting import wait_until


def parts_down(stack):
    reply = requests.get(f"{stack.url}/healthz", timeout=30)
    down = {part for part, answers in reply.json().items() if not answers}
    assert reply.status_code == (503 if down - {"scheduler"} else 200)
    return down


def test_it_names_the_part_that_does_not_answer(stack):
    wait_until(lambda: parts_down(stack) == set())
    stack.broker.freeze()
    assert parts_down(stack) == {"broker", "solve_worker", "mail_worker", "scheduler"}
    stack.broker.thaw()
    wait_until(lambda: parts_down(stack) == set(), explain=stack.logs)
    stack.solver.freeze()
    assert parts_down(stack) == {"solve_worker"}


def test_a_silent_scheduler_is_reported_and_leaves_the_status_alone(stack, settings, monkeypatch):
    stack.scheduler.freeze()
    # Its last sign of life is given again, to last for a moment only.
    monkeypatch.setattr(scheduler, "longest_silence", lambda: 0.1)
    scheduler._show_life()
    wait_until(lambda: parts_down(stack) == {"scheduler"})
    stack.scheduler.thaw()
    wait_until(lambda: parts_down(stack) == set())
