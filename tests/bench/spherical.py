"""Spherical codes: against a table of best known cosines, and large ones against a baseline."""

from __future__ import annotations

import math
import os
import subprocess
import sys
from pathlib import Path

from common import duration, header, radius, require_valid, row, seconds, timed_packing
from records import entries_of

LARGE = [(48, 500), (64, 3000), (128, 1000), (256, 600), (512, 2000), (100, 10000)]


def sphere_radius(cosine: float) -> float:
    """Of unit balls; the least distance between unit vectors is 2 over this."""
    return math.sqrt(2 / (1 - cosine))


def against_table(
    table: Path, dimensions: range, sources: list[str], objective: str, fewer: int, limit: float,
    seed: int,
) -> None:
    """The table is tab-separated, with the columns dimension, count, cosine and source."""
    header(f"{table.name}, objective {objective}, two threads, {limit:g} s a row",
           "d", "N", "source", "table", "ours", "least distance", "time")
    gaps = []
    for entry in entries_of(table):
        d, count, known = int(entry["dimension"]), int(entry["count"]), float(entry["cosine"])
        if d not in dimensions or entry["source"] not in sources:
            continue
        if objective == "radius" and known > 0.5:
            continue
        goal = sphere_radius(known)
        context, _ = timed_packing(
            d, count - fewer, threads=2, objective=objective, target=1 + goal * (1 + 5e-10),
            seed=seed,
        )
        context["time_limit"] = limit
        span = seconds(context.search)
        if count <= 1024:
            require_valid(context)
        ours = radius(context) - 1
        gaps.append(1 - goal / ours)
        row(d, count - fewer, entry["source"], known, f"{1 - 2 / ours**2:.12f}",
            "matched" if abs(gaps[-1]) <= 1e-9 else f"{-gaps[-1]:+.4%}", duration(span))
    print(f"\n{len(gaps)} rows: {sum(gap <= 1e-9 for gap in gaps)} matched or beaten; short by "
          f"{sum(gaps) / len(gaps):.3%} in the mean and {max(gaps):.3%} at worst")


def large(baseline: Path | None) -> None:
    """The baseline is a Python script that takes d, N and seconds, and prints a cosine."""
    header("The largest cosine, on two cores", "d", "N", "baseline, 8 s", "angle, 2 s",
           "radius, 2 s")
    environment = {name: value for name, value in os.environ.items() if "OPENBLAS" not in name}
    for d, count in LARGE:
        cells = [""]
        if baseline:
            command = [sys.executable, str(baseline), str(d), str(count), "8"]
            cells[0] = subprocess.check_output(command, env=environment, text=True).strip()
        for objective in ("angle", "radius"):
            context, _ = timed_packing(d, count, threads=2, objective=objective)
            context["time_limit"] = 2
            context.search()
            cells.append(f"{context.measure('max_cosine'):.5f}")
        row(d, count, *cells)
