"""Sweeps under MPI: what a second rank adds, and what the coordinator can bear."""

from __future__ import annotations

import json
import os
import re
import subprocess
import tempfile
import time

from common import BUILD, duration, header, row


def sweep(ranks: int, arguments: str, *mpi_options: str) -> tuple[int, float, str]:
    """Starts in an empty folder. Gives the jobs, the seconds with mpirun's own, and stderr."""
    as_root = ["--allow-run-as-root"] if os.geteuid() == 0 else []
    with tempfile.TemporaryDirectory(dir=BUILD) as folder:
        start = time.perf_counter()
        done = subprocess.run(
            ["mpirun", *as_root, "--mca", "btl", "self,vader", *mpi_options, "-n", str(ranks),
             BUILD / "bin" / "ballpack-mpi", "sweep", *arguments.split(), "--json", "-o", folder],
            check=True, capture_output=True, text=True,
        )
        return json.loads(done.stdout)["jobs"], time.perf_counter() - start, done.stderr


def speedup() -> None:
    header("d = 4, a fixed number of hops per job", "N", "ranks", "jobs", "time", "jobs per time")
    for counts, hops in (("30..69", 200), ("60", 8000)):
        alone = 0.0
        for ranks in (1, 2):
            jobs, span, _ = sweep(ranks, f"-d 4 -n {counts} --search 1000 --set iterations={hops}")
            alone = alone or jobs / span
            row(counts, ranks, jobs, duration(span), f"{jobs / span / alone:.2f}")


def coordinator() -> None:
    header("Two ranks on jobs of no length; sizes from Open MPI's monitoring",
           "d", "N", "jobs per second", "bytes per job", "bytes per result")
    monitoring = "--mca pml_monitoring_enable 2 --mca pml_monitoring_enable_output 2".split()
    for dimension, counts in ((4, "2..300"), (8, "1000..1019")):
        jobs, span, log = sweep(2, f"-d {dimension} -n {counts} --search 1e-6", *monitoring)
        sizes = {
            sender: int(size) // int(messages)
            for sender, size, messages in re.findall(r"^E\t(\d)\t\d\t(\d+) bytes\t(\d+)", log, re.M)
        }
        row(dimension, counts, f"{jobs / span:.0f}", sizes["0"], sizes["1"])


def run() -> None:
    speedup()
    coordinator()
