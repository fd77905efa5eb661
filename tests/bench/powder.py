"""Very many spheres, dense, in a box or a cylinder."""

from __future__ import annotations

import math
import resource
import subprocess

import numpy as np
from common import BUILD, duration, header, require_valid, row, seconds, timed_packing

OPENMC = """
import sys, time
import openmc
count, side = int(sys.argv[1]), float(sys.argv[2])
cube = -openmc.model.RectangularParallelepiped(0, side, 0, side, 0, side)
cube = openmc.Intersection(list(cube))
start = time.perf_counter()
openmc.model.pack_spheres(1, cube, num_spheres=count, seed=1)
print(time.perf_counter() - start)
"""


def searching(count: int, limit: float, containers: list[str], seed: int) -> None:
    header(f"{count:,} spheres of radii 0.5…1: the search for {limit:g} s on two threads",
           "container", "placed in", "fill", "searched", "peak memory")
    radii = np.random.default_rng(seed).uniform(0.5, 1, count)
    for container in containers:
        context, span = timed_packing(3, count, radii, container=container, threads=2, seed=seed)
        placed = context.measure("fill_fraction")
        context["time_limit"] = limit
        context.search()
        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
        require_valid(context)
        row(container, duration(span), f"{placed:.4f}", f"{context.measure('fill_fraction'):.4f}",
            f"{peak:.0f} MiB")


def beside_openmc() -> None:
    header("Equal spheres in a cube, one thread, to a given fill",
           "N", "fill", "OpenMC's pack_spheres", "insert and search", "times as fast")
    python = str(BUILD.parent / "openmc" / "bin" / "python")
    for count, fill in ((1000, 0.5), (1000, 0.58), (5000, 0.5)):
        side = (count * 4 / 3 * math.pi / fill) ** (1 / 3)
        theirs = float(subprocess.check_output([python, "-c", OPENMC, str(count), str(side)]))
        context, span = timed_packing(3, count, container="box", target=side, time_limit=theirs)
        span += seconds(context.search)
        require_valid(context)
        reached = context.measure("container_size") <= side
        row(count, fill, duration(theirs), duration(span),
            f"{theirs / span:.0f}" if reached else "not reached")
