"""A sweep beside independent searches, against a table of best known radii."""

from __future__ import annotations

import subprocess
import tempfile
from pathlib import Path

from common import BUILD, header, radius, require_valid, row, timed_packing
from records import entries_of

import ballpack

DIMENSION, LAST_COUNT = 4, 150


def independent_radius(count: int, seconds: float) -> float:
    context, _ = timed_packing(DIMENSION, count, time_limit=seconds)
    context.search()
    require_valid(context)
    return radius(context)


def saved_radius(path: Path) -> float:
    context = ballpack.Context()
    context.load(path)
    require_valid(context)
    return radius(context)


def run(table: Path, seconds: float) -> None:
    """Both have one thread, and run at once. Independent searches skip counts not in the table."""
    known = {
        int(entry["count"]): float(entry["radius"]) for entry in entries_of(table)
        if int(entry["dimension"]) == DIMENSION and int(entry["count"]) <= LAST_COUNT
    }
    with tempfile.TemporaryDirectory() as folder:
        with subprocess.Popen([
            BUILD / "bin" / "ballpack", "sweep", f"-d{DIMENSION}", f"-n2..{LAST_COUNT}",
            "--search", str(seconds), "--threads=1", "-o", folder,
        ]):
            alone = {count: independent_radius(count, seconds) for count in known}
        swept = {n: saved_radius(Path(folder, f"d{DIMENSION}-n{n}.json")) for n in known}

    header(f"{len(known)} rows, {seconds:g} s each",
           "", "matched", "beaten", "above", "worst", "mean")
    for name, radii in (("sweep", swept), ("independent", alone)):
        gaps = [radii[count] / known[count] - 1 for count in known]
        row(name, sum(abs(gap) <= 1e-8 for gap in gaps), sum(gap < -1e-8 for gap in gaps),
            sum(gap > 1e-8 for gap in gaps), f"{max(gaps):+.4%}", f"{sum(gaps) / len(gaps):+.4%}")
