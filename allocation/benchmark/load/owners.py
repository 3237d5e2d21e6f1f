"""Owners who answer a whole survey with no pauses, as its pages' script would have them do."""

import random
import time
from collections.abc import Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass, field
from http.client import HTTPException

from allocation.benchmark.site.visitor import Page, PageError, Visitor
from projects.rules import Rules

CODE = "2580"
REFERENCE_PRICE = Rules().reference_price
FAILURES = (PageError, HTTPException, OSError)


@dataclass
class Sitting:
    """What one owner saw. `acknowledged` holds her percentages, by characteristic."""

    link: str
    acknowledged: dict[str, int] = field(default_factory=dict)
    # From pressing Save until she has the next page.
    step_seconds: list[float] = field(default_factory=list)
    error: str = ""


@contextmanager
def answering(site_url: str, links: Sequence[str], at_once: int) -> Iterator[list[Future[Sitting]]]:
    owners = ThreadPoolExecutor(at_once)
    try:
        yield [owners.submit(_sit, site_url, link) for link in links]
    finally:
        owners.shutdown(cancel_futures=True)


def start_survey(visitor: Visitor, link: str) -> Page:
    """Give her code, and arrive at her first question."""
    visitor.get(link)
    return visitor.post(link, code=CODE)


def save_answer(visitor: Visitor, question_path: str, percent: int) -> str:
    """Returns the next page's path, which is the site's acknowledgement."""
    return _save(visitor, question_path, percent)["next"]


def _save(visitor: Visitor, question_path: str, percent: int, **more: str) -> dict[str, str]:
    price = round(REFERENCE_PRICE * (1 + percent / 100))
    reply = visitor.post(question_path, "application/json", price=price, has="no", **more)
    try:
        return reply.json()
    except ValueError:
        raise PageError("an answer was not taken") from None


def _sit(site_url: str, link: str) -> Sitting:
    sitting = Sitting(link)
    try:
        with Visitor(site_url) as visitor:
            _answer_all(visitor, sitting)
    except FAILURES as error:
        sitting.error = f"{type(error).__name__}: {error}"
    return sitting


def _answer_all(visitor: Visitor, sitting: Sitting) -> None:
    opinions = random.Random(sitting.link)
    path = start_survey(visitor, sitting.link).path
    while "/question/" in path:
        percent, began = opinions.randint(1, 15), time.perf_counter()
        reply = _save(visitor, path, percent, with_page="yes")
        sitting.acknowledged[path.split("/")[-2]] = percent
        path = reply["next"] if "page" in reply else visitor.get(reply["next"]).path
        sitting.step_seconds.append(time.perf_counter() - began)
    visitor.post(path)
