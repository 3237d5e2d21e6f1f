"""One made-up project, taken through the site's pages from its upload to an owner's result."""

import re
import statistics
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from allocation.benchmark.load.owners import CODE
from allocation.benchmark.site.files import made_up_files
from allocation.benchmark.site.scratch import ScratchSite
from allocation.benchmark.site.visitor import Page, PageError, Visitor
from allocation.computation.made_up import DEFAULT_CHARACTERISTICS

UPLOADS = {
    "old": "old-apartments/upload/",
    "new": "new-apartments/upload/",
    "answers": "answers/import/",
}
# As the page's own script polls.
FIRST_WAIT_SECONDS, LONGEST_WAIT_SECONDS, WAIT_GROWTH = 0.2, 2.0, 1.15
VIEWS = 3
RESULT = "an owner's result"


class Span(NamedTuple):
    began: float
    ended: float


class Journey:
    """After `take`, `spans` holds each step's one or more timings."""

    def __init__(self, site: ScratchSite, manager: Visitor, admin: Visitor, owners: int) -> None:
        self.spans: dict[str, list[Span]] = {}
        self._site, self._manager, self._admin, self._owners = site, manager, admin, owners
        self._project = site.call("empty_project", DEFAULT_CHARACTERISTICS)
        self._home = f"/projects/{self._project}/"

    def seconds(self, step: str) -> float:
        return statistics.median(span.ended - span.began for span in self.spans[step])

    def take(self) -> None:
        self.survey()
        run = self.launch()
        self._view("results page", self._manager, self._home)
        with self._step("review's analyses"):
            self._manager.post(f"{run}submit/")
            self._await(run)
        self._require_finished()
        self._view("review page", self._admin, f"{run}review/")
        with self._step("publish"):
            page = self._admin.post(
                f"{run}review/", decision="publish", plan="min_envy", reason="-"
            )
        _expect(page, self._home)
        with self._step("owners' figures"):
            while not self._site.call("has_statements", self._project):
                time.sleep(FIRST_WAIT_SECONDS)

    def read_result(self, position: int) -> None:
        """One owner opens her result for the first time."""
        link = self._site.call("link_with_code", self._project, CODE, position)
        with Visitor(self._site.url) as owner:
            owner.get(link)
            with self._step(RESULT):
                _expect(owner.post(link, code=CODE), f"{link}result/")

    def survey(self) -> None:
        files = made_up_files(self._owners)
        with self._step("import apartments"):
            self._upload("old", files["old"])
            self._upload("new", files["new"])
        with self._step("open"):
            _expect(self._manager.post(f"{self._home}survey/open/"), f"{self._home}survey/")
        with self._step("import answers"):
            self._upload("answers", files["answers"])
        with self._step("close"):
            self._manager.post(f"{self._home}survey/close/")

    def launch(self) -> str:
        """Returns the run's path."""
        with self._step("launch to results"):
            self._manager.post(f"{self._home}runs/launch/")
            run = f"{self._home}runs/{len(self.spans['launch to results']) + 1}/"
            self._await(run, results_only=True)
            self._manager.get(self._home)
        with self._step("first analyses"):
            self._await(run)
        self._require_finished()
        return run

    def _require_finished(self) -> None:
        if failed := self._site.call("failures", self._project):
            raise PageError("\n".join(failed))

    def _await(self, run: str, results_only: bool = False) -> None:
        pause = FIRST_WAIT_SECONDS
        while (state := self._manager.get(f"{run}state/").json())["working"]:
            if results_only and not state["version"].startswith("working"):
                return
            time.sleep(pause)
            pause = min(pause * WAIT_GROWTH, LONGEST_WAIT_SECONDS)

    def _upload(self, kind: str, content: bytes) -> None:
        preview = self._manager.upload(self._home + UPLOADS[kind], f"{kind}.csv", content)
        (fingerprint,) = re.findall(r'name="fingerprint" value="(\w+)"', preview.text)
        saved = self._manager.post(preview.path, step="confirm", fingerprint=fingerprint)
        if saved.path == preview.path:
            raise PageError(f"{kind}.csv was not saved")

    def _view(self, step: str, visitor: Visitor, path: str) -> None:
        for _ in range(VIEWS):
            with self._step(step):
                _expect(visitor.get(path), path)

    @contextmanager
    def _step(self, name: str) -> Iterator[None]:
        spans, began = self.spans.setdefault(name, []), time.perf_counter()
        yield
        spans.append(Span(began, time.perf_counter()))


def _expect(page: Page, path: str) -> None:
    if page.path != path:
        raise PageError(f"The site led to {page.path}, not to {path}")
