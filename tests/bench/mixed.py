"""Mixed sizes: placing them, searching, and filling a container."""

from __future__ import annotations

import os
import subprocess
import tempfile
from fractions import Fraction
from pathlib import Path

import numpy as np
from common import BUILD, duration, header, radius, require_valid, row, seconds, timed_packing
from numpy.typing import NDArray
from records import entries_of
from scale import d3

import ballpack

MOST = 10**5


def sizes(kind: str, count: int, seed: int = 1) -> NDArray[np.float64]:
    random = np.random.default_rng(seed)
    if kind == "log-normal":
        return random.lognormal(0, 1, count)
    if kind == "equal":
        return np.ones(count)
    if kind == "twenty sizes":
        return random.choice(np.linspace(0.5, 1, 20), count)
    if kind == "rising steps":
        return np.linspace(0.5, 1, count)
    return random.uniform(0.2 if kind == "steps" else 0.5, 1, count)


def placed(library: Path, dimension: int, kind: str, count: int,
           seed: int = 1) -> tuple[float, float]:
    """The container's radius and the seconds, from a C program that runs on this library."""
    with tempfile.TemporaryFile() as radii:
        sizes(kind, count, seed).tofile(radii)
        radii.seek(0)
        words = subprocess.check_output(
            [str(BUILD / "bin" / "bench_placing"), str(dimension), str(count), kind.split()[-1]],
            stdin=radii, env={**os.environ, "LD_PRELOAD": str(library.resolve())}).split()
    return float(words[0]), float(words[1])


def time_and_growth(spans: dict[int, float], count: int) -> list[str]:
    tenth = spans.get(count // 10)
    return [duration(spans[count]), f"{spans[count] / tenth:.1f}" if tenth else ""]


def mean_times(library: Path, dimension: int, kind: str, counts: list[int]) -> dict[int, float]:
    """Over as many draws as make MOST balls."""
    return {count: float(np.mean([placed(library, dimension, kind, count, seed + 1)[1]
                                  for seed in range(MOST // count)])) for count in counts}


def placing(earlier: Path | None) -> None:
    """`earlier` is the library of another release.

    The time depends on the radii drawn, so each row has a mean over many draws. The other columns
    are for the first draw alone.
    """
    header("Placing, one thread", "d", "radii", "N", "mean time", "over a tenth the balls",
           "R", "time", "over a tenth the balls",
           "earlier: R", "earlier: time", "times as fast", "d3: R", "d3: time")
    cases = [(3, "uniform"), (3, "log-normal"), (2, "uniform"), (2, "log-normal"), (3, "steps"),
             (3, "narrow steps"), (3, "rising steps"), (3, "twenty sizes"),
             (4, "equal"), (5, "equal"), (6, "equal")]
    ours = Path(os.environ["BALLPACK_LIBRARY"])
    for d, kind in cases:
        counts = [10**3, 10**4, MOST] + [7000] * ((d, kind) == (3, "log-normal"))
        means = mean_times(ours, d, kind, sorted(counts[d > 3:]))
        spans: dict[int, float] = {}
        for count in means:
            runs = [placed(ours, d, kind, count) for _ in range(3 if count < MOST else 1)]
            container, spans[count] = min(runs)
            cells = [*time_and_growth(means, count), f"{container:.3f}",
                     *time_and_growth(spans, count), "", "", ""]
            if earlier:
                container, span = placed(earlier, d, kind, count)
                cells[5:] = [f"{container:.3f}", duration(span), f"{span / spans[count]:.1f}"]
            if d == 2:
                container, span = d3(sizes(kind, count).tolist())
                cells += [f"{container:.3f}", duration(span)]
            row(d, kind, count, *cells)


def searching(table: Path, least_count: int, limit: float, seed: int) -> None:
    """The table is tab-separated, with the columns dimension, count, exponent and radius."""
    header(f"{table.name}, two threads, {limit:g} s a row", "d", "N", "radii", "table", "gap")
    gaps = []
    for entry in entries_of(table):
        d, count, known = int(entry["dimension"]), int(entry["count"]), float(entry["radius"])
        if count < least_count:
            continue
        radii = np.arange(1, count + 1) ** float(Fraction(entry["exponent"]))
        context, _ = timed_packing(d, count, radii, threads=2, time_limit=limit, seed=seed)
        context.search()
        require_valid(context)
        gaps.append(radius(context) / known - 1)
        row(d, count, f"i^{entry['exponent']}", known, f"{gaps[-1]:+.3%}")
    print(f"\n{len(gaps)} rows: {np.mean(gaps):+.3%} in the mean and {max(gaps):+.3%} at worst")


def filling(table: Path) -> None:
    """Each container is 1e-7 larger than one in a table of best known radii."""
    header("Filling, two threads, up to 10 s", "d", "N", "fitted", "time")
    for entry in entries_of(table):
        d, count = int(entry["dimension"]), int(entry["count"])
        if count > {2: 100, 4: 60}.get(d, 0):
            continue
        context = ballpack.Context(lambda fraction, held, reach: held >= count, dimension=d,
                                   threads=2, time_limit=10,
                                   max_radius=float(entry["radius"]) * (1 + 1e-7))
        span = seconds(context.fill)
        require_valid(context)
        row(d, count, len(context), duration(span))
    greedy, _ = timed_packing(2, 10**6, max_radius=333)
    context = ballpack.Context(dimension=2, threads=2, time_limit=5, max_radius=333)
    span = seconds(context.fill)
    print(f"\nIn a radius of 333: {len(context)} in {duration(span)}, and {len(greedy)} by insert")
