"""Lines: against a table of least coherences, and large sets against a descent in NumPy."""

from __future__ import annotations

import os
import subprocess
import sys
import time
from pathlib import Path
from typing import Any

import numpy as np
from common import duration, header, require_valid, row, seconds, timed_packing
from numpy.typing import NDArray
from records import entries_of

import ballpack

LARGE = [("real", 64, 1024), ("complex", 16, 1024), ("real", 3, 2000), ("real", 48, 1024)]


def placed(field: str, d: int, count: int, seed: int = 1) -> ballpack.Context:
    coordinates, objective = (2 * d, "complex_lines") if field == "complex" else (d, "lines")
    return timed_packing(coordinates, count, threads=2, objective=objective, seed=seed)[0]


def against_table(table: Path, kinds: list[str], limit: float, seed: int) -> None:
    """The table has the columns field, dimension, count, coherence and status."""
    header(f"{table.name}, two threads, {limit:g} s a row",
           "field", "d", "N", "status", "table", "ours", "gap", "time")
    results: dict[str, list[tuple[bool, bool, float]]] = {}
    for entry in entries_of(table):
        field, d, count = entry["field"], int(entry["dimension"]), int(entry["count"])
        kind = field if entry["status"] == "table" else entry["status"]
        if kind not in kinds:
            continue
        known, tolerance = float(entry["coherence"]), 1e-6 if kind == "complex" else 1e-7
        context = placed(field, d, count, seed)
        context["target"], context["time_limit"] = known + tolerance / 2, limit
        span = seconds(context.search)
        require_valid(context)
        ours = context.measure("coherence")
        matched, beaten = ours <= known + tolerance, ours < known - tolerance
        results.setdefault(kind, []).append((matched, beaten, ours / known - 1))
        row(field, d, count, entry["status"], known, f"{ours:.8f}",
            "matched" if matched and not beaten else f"{ours / known - 1:+.4%}", duration(span))
    for kind, rows in results.items():
        matches, wins, gaps = zip(*rows)
        print(f"{kind}: {sum(matches)} of {len(rows)} reached, {sum(wins)} of them beaten; above "
              f"by {np.mean(np.maximum(gaps, 0)):.3%} in the mean and {max(gaps):.3%} at worst")


def numpy_descent(field: str, d: int, count: int, limit: float) -> float:
    """Momentum on a log-sum-exp of the Gram matrix's sizes, which sharpens as the time passes."""
    x = np.random.default_rng(1).normal(size=(count, 2 * d)).astype(np.float32)
    lines: NDArray[Any] = x.view(np.complex64) if field == "complex" else x[:, :d].copy()
    velocity, best, start = np.zeros_like(lines), 1.0, time.perf_counter()
    while (progress := (time.perf_counter() - start) / limit) < 1:
        lines /= np.linalg.norm(lines, axis=1, keepdims=True)
        gram = lines @ lines.conj().T.copy()
        np.fill_diagonal(gram, 0)
        sizes = np.abs(gram)
        top = float(sizes.max())
        best = min(best, top)
        # The natural unit of the cosines: their spread, or their distance from 1 if that is less.
        unit = min(d**-0.5, 4 * count ** (-2 / (d - 1)))
        sharpness = 3 * 100**progress / unit
        gram *= np.exp(np.maximum((sizes - top) * sharpness, -60)) / (sizes + np.float32(1e-9))
        push = gram @ lines
        push -= lines * (push * lines.conj()).sum(axis=1, keepdims=True)
        push /= np.linalg.norm(push, axis=1, keepdims=True) + np.float32(1e-30)
        slope = min(d**-0.5, unit**0.5)  # of a cosine, along a step
        velocity = np.float32(0.8) * velocity - np.float32(0.3 / sharpness / slope) * push
        lines += velocity
    return best


def large() -> None:
    header("The coherence, on two cores", "field", "d", "N", "ballpack, 2 s", "NumPy, 20 s")
    environment = {name: value for name, value in os.environ.items() if "OPENBLAS" not in name}
    for field, d, count in LARGE:
        context = placed(field, d, count)
        context["time_limit"] = 2
        context.search()
        command = [sys.executable, "-B", __file__, field, str(d), str(count)]
        theirs = subprocess.check_output(command, env=environment, text=True)
        row(field, d, count, f"{context.measure('coherence'):.6f}", theirs.strip())


if __name__ == "__main__":
    print(f"{numpy_descent(sys.argv[1], int(sys.argv[2]), int(sys.argv[3]), 20):.6f}")
