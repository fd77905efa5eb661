"""The search against a table of best known values."""

from __future__ import annotations

import csv
from pathlib import Path

import numpy as np
from common import duration, header, require_valid, row, seconds, timed_packing


def entries_of(table: Path) -> list[dict[str, str]]:
    with table.open(newline="") as file:
        return list(csv.DictReader(file, delimiter="\t"))


def budget(dimension: int, count: int, kind: str) -> float:
    """Seconds per row."""
    if kind == "energy" or (kind == "equal" and dimension == 2 and count <= 100):
        return 10
    return 30 if dimension == 4 and count <= 100 else 60


def run(table: Path, dimension: int | None, counts: range, limit: float | None, seed: int) -> None:
    """The table is tab-separated, with the columns dimension, count, and radius or mean_energy.

    If its name has "unequal" in it, the radii are 1 to N, and its figures are cut at 1e-7.
    """
    entries = entries_of(table)
    kind = "unequal" if "unequal" in table.name else "equal" if "radius" in entries[0] else "energy"
    tolerance = 1e-7 if kind == "unequal" else 1e-8
    header(f"{table.name}, two threads, seed {seed}", "d", "N", "table", "ours", "gap", "time")
    gaps = []
    for entry in entries:
        d, count = int(entry["dimension"]), int(entry["count"])
        if dimension not in (None, d) or count not in counts:
            continue
        known = float(entry["mean_energy" if kind == "energy" else "radius"])
        context, _ = timed_packing(
            d, count, np.arange(1, count + 1) if kind == "unequal" else None, threads=2, seed=seed,
            objective="energy" if kind == "energy" else "radius", target=known * (1 + tolerance),
        )
        context["time_limit"] = limit or budget(d, count, kind)
        span = seconds(context.search)
        require_valid(context)
        ours = context.measure("mean_energy" if kind == "energy" else "container_radius")
        gaps.append(ours / known - 1)
        gap = "matched" if abs(gaps[-1]) <= tolerance else f"{gaps[-1]:+.5%}"
        row(d, count, known, f"{ours:.10f}", gap, duration(span))
    print(
        f"\n{len(gaps)} rows: {sum(gap <= tolerance for gap in gaps)} matched, of which "
        f"{sum(gap < -tolerance for gap in gaps)} beaten; worst {max(gaps, default=0):+.4%}"
    )
