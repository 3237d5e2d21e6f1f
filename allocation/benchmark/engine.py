"""The engine's speed against the paper's recipe, its stages at each size, and the search's gain."""

from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from statistics import fmean
from typing import Any, TypeVar

from allocation.benchmark import engine_trials as trials

Figures = TypeVar("Figures")

SIZES, QUICK_SIZES = (28, 45, 200, 1000, 5000), (28, 45, 200)
# Proofs fall out of these stages, and take no time of their own.
STAGES = ("values", "assignment", "envy")
CAP = 50_000
SEARCH_SEEDS = 3
TOWER_OWNERS, BOUNDED_OWNERS = 85, 45


def run(quick: bool) -> None:
    print("Made-up, seeded projects. Times are CPU seconds, the best of three where short.")
    timings = _print_stages(QUICK_SIZES if quick else SIZES)
    baseline = _alone(trials.time_baseline, 200)
    _print_targets(timings, baseline, quick)
    _print_tower_search(baseline, quick)
    _print_search((12, 45) if quick else (12, 45, 200), quick)


def _print_stages(sizes: tuple[int, ...]) -> dict[int, trials.Timing]:
    """Returns the slowest kind of project at each size, so that the targets face the worst."""
    print(f"\n{'owners':>6}  {'project':20}", *(f"{x:>10}" for x in (*STAGES, "engine", "peak MB")))
    slowest = {}
    for owners in sizes:
        timings = []
        for kind in trials.KINDS:
            timings.append(timing := _alone(trials.time_plans, owners, kind))
            times = (f"{x:10.3f}" for x in (*map(timing.stages.get, STAGES), timing.seconds))
            print(f"{owners:6}  {kind:20}", *times, f"{timing.megabytes:10.0f}", flush=True)
        slowest[owners] = _slowest(timings)
    return slowest


def _print_targets(timings: dict[int, trials.Timing], baseline: float, quick: bool) -> None:
    print(f"\nThe paper's recipe takes {baseline:.2f} s at 200 owners.")
    print("Times faster than that, on the slowest kind of project:")
    _print_ratio("both plans with proofs, 200 owners", baseline / timings[200].seconds, 100)
    _print_ratio("both plans under a cap, 200 owners", baseline / _capped(200, None), 1)
    if quick:
        return
    _print_ratio("both plans, 1,000 owners", baseline / timings[1000].seconds, 1)
    fairest = _capped(1000, ("min_disproportionality",))
    _print_ratio("min_disproportionality under a cap, 1,000 owners", baseline / fairest, 1)
    plain, ours = _alone(trials.time_assignments, 2000)
    print(f"Times faster than plain linear_sum_assignment ({plain:.2f} s), at the same total:")
    _print_ratio("the assignment with its proof, 2,000 owners", plain / ours, 5)
    print("In baselines, on the slowest kind of project:")
    _print_cost("both plans, 5,000 owners", timings[5000], baseline, 2.5, 3)
    capped = [_alone(trials.time_plans, 5000, kind, CAP) for kind in trials.KINDS]
    _print_cost("the same under a cap that binds most", _slowest(capped), baseline, 7, 2)


def _print_cost(work: str, timing: trials.Timing, baseline: float, most: float, gb: int) -> None:
    cost, memory = timing.seconds / baseline, timing.megabytes / 1000
    verdict = _verdict(cost <= most and memory < gb)
    print(f"  {work:40}{cost:5.1f}, {memory:.1f} GB  target {most}, {gb} GB  {verdict}", flush=True)


def _slowest(timings: list[trials.Timing]) -> trials.Timing:
    memory = max(timing.megabytes for timing in timings)
    return max(timings, key=lambda timing: timing.seconds)._replace(megabytes=memory)


def _verdict(met: bool) -> str:
    return "met" if met else "missed"


def _print_tower_search(baseline: float, quick: bool) -> None:
    print(
        f"\nThe search in a tower of {TOWER_OWNERS}, with limits of 0, 100,000, 300,000 and none."
    )
    print("seed       envy  baselines  plain search: envy  baselines")
    costs, excesses = [], []
    for seed in range(1 if quick else SEARCH_SEEDS):
        (envy, seconds), (plain_envy, plain_seconds) = (
            _alone(trials.time_tower_search, TOWER_OWNERS, seed, plain) for plain in (False, True)
        )
        costs.append(seconds / baseline)
        excesses.append(envy - plain_envy)
        ours = f"{seed:4}{envy:11,.0f}{seconds / baseline:11.1f}"
        print(f"{ours}{plain_envy:20,.0f}{plain_seconds / baseline:11.1f}", flush=True)
    print(f"Target, 1.5 baselines: {_verdict(max(costs) <= 1.5)}")
    print(f"Target, no more envy than the plain search: {_verdict(max(excesses) <= 0.01)}")


def _capped(owners: int, plans: tuple[str, ...] | None) -> float:
    return max(_alone(trials.time_plans, owners, kind, CAP, plans).seconds for kind in trials.KINDS)


def _print_ratio(work: str, ratio: float, target: int) -> None:
    print(f"  {work:50}{ratio:7.1f}  target {target:3}  {_verdict(ratio >= target)}", flush=True)


def _print_search(sizes: tuple[int, ...], quick: bool) -> None:
    print("\nThe search for less envy. The gain is the share of the largest envy that it removes.")
    print("owners  seed     before      after      bound  proven  gain  seconds")
    gains, gaps = [], []
    for owners in sizes:
        for seed in range(1 if quick else SEARCH_SEEDS):
            before, found, seconds = _alone(trials.time_search, owners, seed)
            # Envy below zero is room to spare, and counts for nothing here.
            if before > 0:
                gains.append(1 - max(found.max_envy, 0) / before)
            if owners == BOUNDED_OWNERS and found.max_envy > 0:
                gaps.append(1 - (found.lower_bound or 0) / found.max_envy)
            amounts = (f"{x:10,.0f}" for x in (before, found.max_envy, found.lower_bound))
            proven = "yes" if found.proven_optimal else "no"
            gain = f"{gains[-1]:.0%}" if before > 0 else "-"
            print(
                f"{owners:6}{seed:6}", *amounts, f"{proven:>7}{gain:>6}{seconds:9.1f}", flush=True
            )
    mean = fmean(gains or [0])
    print(f"Mean gain: {mean:.0%} (target a third): {_verdict(mean >= 1 / 3)}")
    gap = max(gaps, default=0)
    print(f"At {BOUNDED_OWNERS} owners, the bound is within {gap:.0%} of the envy found", end="")
    print(f" (target a quarter): {_verdict(gap <= 1 / 4)}")


def _alone(trial: Callable[..., Figures], *arguments: Any) -> Figures:
    """Run in a fresh process, whose peak memory is then this trial's own."""
    with ProcessPoolExecutor(1, mp_context=get_context("spawn")) as pool:
        return pool.submit(trial, *arguments).result()
