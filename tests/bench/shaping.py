"""Constellations for coded links, against published SNRs and a baseline's times."""

from __future__ import annotations

import importlib.util
from collections.abc import Callable
from pathlib import Path

from common import duration, header, require_valid, row, seconds, timed_packing
from records import entries_of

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


def against_table(table: Path, script: Path | None, counts: range, limit: float) -> None:
    """The table is tab-separated, with the columns dimension, count, mi_db and gmi_db."""
    judge = judge_in(script)
    header(f"{table.name}, two threads, {limit:g} s a row",
           "d", "N", "kind", "published", "ours, by the judge", "by the library", "gap")
    for entry in entries_of(table):
        d, count = int(entry["dimension"]), int(entry["count"])
        for kind in ("mi", "gmi") if count in counts else ():
            context, _ = timed_packing(d, count, threads=2, objective=kind)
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
