"""Constellations for coded links, against published SNRs and a baseline's times."""

from __future__ import annotations

import importlib.util
import itertools
from collections.abc import Callable
from pathlib import Path

import numpy as np
from common import duration, header, require_valid, row, seconds, timed_packing
from numpy.typing import NDArray
from records import entries_of
from scipy.stats import ortho_group, sem  # type: ignore[import]

import ballpack

Judge = Callable[[ballpack.Context, str], float]


def judge_in(script: Path | None) -> Judge:
    """The script defines needed_snr(points, bitwise). Without one, the library judges itself."""
    if script is None:
        return ballpack.Context.required_snr
    spec = importlib.util.spec_from_file_location("judge", script)
    if spec is None or spec.loader is None:
        raise SystemExit(f"{script} is no Python module")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return lambda context, kind: float(module.needed_snr(context.centers, kind == "gmi"))


def against_table(table: Path, script: Path | None, counts: range, limit: float, seed: int) -> None:
    """The table is tab-separated, with the columns dimension, count, mi_db and gmi_db."""
    judge = judge_in(script)
    header(f"{table.name}, two threads, {limit:g} s a row",
           "d", "N", "kind", "published", "ours, by the judge", "by the library", "gap")
    for entry in entries_of(table):
        d, count = int(entry["dimension"]), int(entry["count"])
        for kind in ("mi", "gmi") if count in counts else ():
            context, _ = timed_packing(d, count, threads=2, objective=kind, seed=seed)
            context["time_limit"] = limit
            context.search()
            require_valid(context)
            known, ours = float(entry[f"{kind}_db"]), judge(context, kind)
            row(d, count, kind, known, f"{ours:.3f}", f"{context.required_snr(kind):.3f}",
                f"{ours - known:+.3f}")


def within(rows: list[str], script: Path | None) -> None:
    """Each row is d,N,kind,seconds."""
    judge = judge_in(script)
    header("Short searches, one thread", "d", "N", "kind", "time", "ours, by the judge")
    for text in rows:
        d, count, kind, limit = text.split(",")
        context, _ = timed_packing(int(d), int(count), objective=kind, time_limit=limit)
        row(d, count, kind, duration(seconds(context.search)), f"{judge(context, kind):.4f}")


def over_rotations(points: NDArray[np.float64], code_rate: float) -> str:
    """The bit-wise SNR with its standard error. Each rotation meets other samples of the noise."""
    needed = []
    for rotation in ortho_group.rvs(points.shape[1], size=100, random_state=1):
        context = ballpack.Context(dimension=points.shape[1], code_rate=code_rate)
        context.add(points @ rotation, np.full(len(points), 1e-6))
        needed.append(context.required_snr("gmi"))
    return f"{np.mean(needed):.4f} ± {sem(needed):.4f}"


def against_qpsk() -> None:
    header("d = 8, N = 256, gmi, two threads, 30 s a row", "code rate", "ours", "four QPSK symbols")
    cube = np.array(list(itertools.product((-1.0, 1.0), repeat=8)))
    for code_rate in (0.8, 5 / 6, 0.9):
        context, _ = timed_packing(8, 256, threads=2, objective="gmi", code_rate=code_rate)
        context["time_limit"] = 30
        context.search()
        require_valid(context)
        row(f"{code_rate:.3g}", over_rotations(context.centers, code_rate),
            over_rotations(cube, code_rate))


def three_ways(rows: list[str], limit: float) -> None:
    """Each row is d,N,kind,code rate, where N is a power of 2^d. All three begin with Gray QAM."""
    header(f"Required SNR in dB, two threads, {limit:g} s a search", "d", "N", "kind", "code rate",
           "geometric", "probabilistic", "joint", "Shannon's limit")
    for text in rows:
        d, count, kind, code_rate = text.split(",")
        context = ballpack.Context(objective=kind, code_rate=code_rate, threads=2, time_limit=limit)
        context.load_standard(f"pam{round(int(count) ** (1 / int(d)))}")
        points = list(itertools.product(context.centers[:, 0], repeat=int(d)))
        context.truncate(0)
        context["dimension"] = d
        needed = []
        for shaping in ("geometric", "probabilistic", "joint"):
            context.set_points(points)
            context["shaping"] = shaping
            context.search()
            needed.append(context.required_snr(kind))
        needed.append(10 * np.log10(int(count) ** (2 * float(context["code_rate"]) / int(d)) - 1))
        row(d, count, kind, code_rate, *(f"{snr_db:.3f}" for snr_db in needed))
