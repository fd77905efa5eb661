"""Loading large files, and drawing the interactive page."""

from __future__ import annotations

import json
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from common import BUILD, duration, header, row, timed_packing

# A process of its own, so that the peak of its memory is that of the load.
LOAD = """
import ballpack, re, sys, time
def peak(): return int(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1]) * 1024
context, before, start = ballpack.Context(), peak(), time.perf_counter()
context.load(sys.argv[1])
print(time.perf_counter() - start, peak() - before)
"""


def loading() -> None:
    header("Loading circles, with the exact check", "format", "N", "file", "time", "peak memory")
    with tempfile.TemporaryDirectory() as folder:
        for count in (10**5, 10**6):
            context, _ = timed_packing(2, count)
            for extension in ("csv", "json", "npy"):
                path = os.path.join(folder, f"packing.{extension}")
                context.save(path)
                time_loading(extension, count, path)
            path = os.path.join(folder, "named.csv")
            for ball in range(count):
                context.set_name(ball, f"wire {ball}")
            context.save(path)
            time_loading("csv with names", count, path)


def time_loading(kind: str, count: int, path: str) -> None:
    span, memory = map(float, subprocess.check_output([sys.executable, "-Bc", LOAD, path]).split())
    row(kind, count, f"{os.path.getsize(path) / 1e6:.1f} MB", duration(span),
        f"{memory / 1e6:.0f} MB")


def page() -> None:
    header("10,000 balls in headless Chromium, without a GPU", "d", "time per frame")
    browse = Path(__file__).parents[1] / "outside" / "browse.cjs"
    with tempfile.TemporaryDirectory() as folder:
        for dimension in (2, 3, 8):
            path = os.path.join(folder, "page.html")
            timed_packing(dimension, 10**4, threads=2)[0].save(path)
            (seen,) = json.loads(subprocess.check_output(
                ["node", browse, BUILD.parent / "node_modules", str(shutil.which("chromium")), path]
            ))
            row(dimension, duration(seen["frameMilliseconds"] / 1e3))
