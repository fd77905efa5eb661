"""What a second thread gains in calls that share one loop."""

from __future__ import annotations

import copy
import operator
import os
import tempfile
import timeit
from concurrent.futures import ThreadPoolExecutor

import numpy as np

import ballpack
from common import duration, header, row, seconds, timed_packing


def compare(work: str, context: ballpack.Context, method: str, *arguments: object) -> None:
    """Two independent calls side by side show what the machine allows at the time."""
    call = operator.methodcaller(method, *arguments)
    context["threads"] = 1
    alone = [copy.copy(context), copy.copy(context)]
    context["threads"] = 2
    with ThreadPoolExecutor(2) as pool:
        runs = [(seconds(lambda: call(alone[0])), seconds(lambda: call(context)),
                 seconds(lambda: list(pool.map(call, alone)))) for _ in range(7)]
    one, two, pair = np.min(runs, axis=0)
    row(work, duration(one), duration(two), f"{one / two:.2f}", f"{2 * one / pair:.2f}")


def gains() -> None:
    header("The best of seven calls from Python", "work", "one thread", "two", "gain",
           "gain of two calls side by side")
    random = np.random.default_rng(1)
    for dimension, count, queries in [(2, 256, 2 * 10**6), (8, 4096, 10**5)]:
        context, _ = timed_packing(dimension, count)
        points = random.normal(0, 3, (queries, dimension))
        name = f"d = {dimension}, N = {count}"
        compare(f"nearest, {name}", context, "nearest", points)
        compare(f"demap, {name}", context, "demap", points[:queries // 2], 1)
        compare(f"required SNR, {name}", context, "required_snr", "gmi")
    context, _ = timed_packing(64, 20000, threads=2)
    compare("tightest pair, d = 64, N = 20000", context, "tightest_pair")
    context, _ = timed_packing(2, 10**6)
    compare("tightest pair of a million circles", context, "tightest_pair")
    with tempfile.TemporaryDirectory() as folder:
        for extension in ("npy", "csv", "json"):
            path = os.path.join(folder, f"packing.{extension}")
            context.save(path)
            compare(f"loading them from .{extension}", context, "load", path)
    span = timeit.timeit(lambda: context.measure("container_radius"), number=10000) / 10000
    print(f"\nMeasuring container_radius takes {duration(span)}.")
