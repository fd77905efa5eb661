"""The three solvers on the rows of the paper's table."""

from __future__ import annotations

from statistics import median

from common import duration, header, radius, require_valid, row, seconds

import ballpack
from ballpack._library import library

# Table 1 of Veretelnyk and Chuhai: R for 100 unit balls, by dimension.
PUBLISHED = {2: 13.1642, 3: 6.7564, 4: 4.8360, 8: 3.0019, 24: 2.9976, 32: 2.9972, 64: 3.0080}


def timed_in_c(dimension: int, solver: str, seed: int) -> tuple[ballpack.Context, float]:
    """Past the binding, whose thread for Ctrl-C takes as long to start as these rows take."""
    context = ballpack.Context(dimension=dimension, solver=solver, seed=seed)
    insert = library().ballpack_insert
    span = seconds(lambda: insert(context._handle, 100, None))
    if len(context) != 100:
        raise SystemExit(f"{solver} placed {len(context)} balls for d = {dimension}")
    return context, span


def run(slow_seeds: int) -> None:
    seeds = {"paper": slow_seeds, "ipopt": min(slow_seeds, 3), "active-set": 20}
    header(
        f"N = 100, one thread, medians over seeds {seeds}",
        "d", "published R", "solver", "R", "worst R", "fill", "time", "times as fast",
    )
    totals = dict.fromkeys(seeds, 0.0)
    for dimension, published in PUBLISHED.items():
        times = {}
        # The solvers take turns, so that a slow spell of the machine falls on all of them.
        turns = sorted((seed / last, solver, seed)
                       for solver, last in seeds.items() for seed in range(1, last + 1))
        all_runs: dict[str, list[tuple[ballpack.Context, float]]] = {name: [] for name in seeds}
        for _, solver, seed in turns:
            all_runs[solver].append(timed_in_c(dimension, solver, seed))
        for solver, runs in all_runs.items():
            for context, _ in runs:
                require_valid(context)
            radii = [radius(context) for context, _ in runs]
            fill = median(context.measure("fill_fraction") for context, _ in runs)
            times[solver] = median(span for _, span in runs)
            totals[solver] += times[solver]
            ratio = times["paper"] / times[solver]
            row(
                dimension, published, solver, f"{median(radii):.4f}", f"{max(radii):.9f}",
                f"{fill:.3g}", duration(times[solver]), f"{ratio:.{0 if ratio > 10 else 1}f}",
            )
    print("\nAll rows: " + ", ".join(f"{name} {duration(span)}" for name, span in totals.items()))
