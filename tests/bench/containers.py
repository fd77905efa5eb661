"""Boxes, strips, cylinders and polygons: the search, placing and filling."""

from __future__ import annotations

import contextlib
import csv
import itertools
import math
import statistics
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike

import ballpack
from common import duration, header, require_valid, row, seconds, timed_packing

# A name, the dimension, the container, the radii and the published size.
Instance = tuple[str, int, str, list[float], float]


def instances_in(table: Path) -> Iterator[Instance]:
    """Boxes have the columns dimension, radii (equal or 1..N), count and side. Strips have name,
    width, length and radii, with commas between those."""
    with table.open() as file:
        for line in csv.DictReader(file, delimiter="\t"):
            if "width" in line:
                radii = [float(radius) for radius in line["radii"].split(",")]
                yield line["name"], 2, f"box:{line['width']},s", radii, float(line["length"])
                continue
            count = int(line["count"])
            radii = [1.0 if line["radii"] == "equal" else ball + 1.0 for ball in range(count)]
            yield line["radii"], int(line["dimension"]), "box", radii, float(line["side"])


def searching(table: Path, dimension: int | None, kind: str | None, counts: range, limit: float,
              seed: int) -> None:
    header(f"{table.name}: up to {limit:g} s on two threads, ending at the published size",
           "d", "radii", "N", "published", "found", "excess", "time")
    excesses = []
    for name, d, container, radii, published in instances_in(table):
        if dimension not in (None, d) or kind not in (None, name) or len(radii) not in counts:
            continue
        context, _ = timed_packing(d, len(radii), radii, container=container, threads=2, seed=seed,
                                   time_limit=limit, target=published * (1 + 1e-8))
        span = seconds(context.search)
        require_valid(context)
        size = context.measure("container_size")
        excesses.append(size / published - 1)
        row(d, name, len(radii), published, f"{size:.10f}", f"{excesses[-1]:+.5%}", duration(span))
    matched = sum(excess <= 1e-8 for excess in excesses)
    print(f"\n{matched} of {len(excesses)} matched; mean {statistics.mean(excesses):+.4%}, "
          f"worst {max(excesses):+.4%}")


def scattered(empty: ballpack.Context, radii: list[float],
              random: np.random.Generator) -> ballpack.Context:
    """A copy with balls at random, about where placing would put them."""
    placed = empty.clone()
    placed.insert(len(radii), radii)
    low, high = placed.centers.min(axis=0), placed.centers.max(axis=0)
    context = empty.clone()
    for radius in radii:
        for failures in itertools.count():
            # Only some axes widen at a time, since the others may be fixed.
            reach = (high - low + 2) / 2 * (1 + failures / 100 * random.integers(0, 2, len(low)))
            center = (low + high) / 2 + reach * random.uniform(-1, 1, len(low))
            with contextlib.suppress(ballpack.BallpackError):
                context.add([center], [radius])
                break
    return context


def beside_ipopt(starts: int, limit: float, seed: int) -> None:
    header(f"The search in {limit:g} s on two threads, and Ipopt's best of {starts} random starts",
           "container", "pins", "radii", "N", "Ipopt", "its time", "search", "excess")
    random = np.random.default_rng(seed)
    pins = [[1.5, 0.5], [-2.0, -1.0]]
    cases = [(3, "cylinder:2.3,s", 0), (3, "cylinder:s,5", 0), (3, "cylinder:s,3s", 0),
             (2, "ngon:5,s", 0), (2, "polygon:0,0,14,1,11,9,2,7", 0), (2, "ball", 2),
             (2, "box:9,s", 2), (2, "ngon:3,s", 2)]
    for (dimension, container, pinned), kind in itertools.product(cases, ["equal", "0.5…1"]):
        count = int(random.integers(10, 21))
        radii = [1.0] * count if kind == "equal" else random.uniform(0.5, 1, count).tolist()
        empty = ballpack.Context(dimension=dimension, container=container, max_radius=1e3,
                                 pinned=pinned)
        if pinned:
            empty.add(pins, [1.2, 0.8])
        sizes, span = [], 0.0
        for _ in range(starts):
            context = scattered(empty, radii, random)
            context["solver"] = "ipopt"
            span += seconds(context.refine)
            sizes.append(context.measure("container_size"))
        context = empty.clone()
        context.insert(count, radii)
        context["threads"], context["time_limit"], context["seed"] = 2, limit, seed
        context.search()
        require_valid(context)
        size = context.measure("container_size")
        row(container.split(":0")[0], pinned, kind, count, f"{min(sizes):.9f}", duration(span),
            f"{size:.9f}", f"{size / min(sizes) - 1:+.7%}")


def containers_for(dimension: int, count: int) -> list[str]:
    """With fixed lengths that suit so many balls of about radius 1."""
    if dimension == 2:
        return ["box", f"box:{math.sqrt(count * 4 / 1000):.0f},s", "ngon:6,s", "ngon:64,s",
                "polygon:0,0,1e5,0,9e4,7e4,1e4,9e4"]
    if dimension > 3:
        return ["box", "box:" + "s," * (dimension - 1) + "5", "cylinder:s,s"]
    side = round((count * 7) ** (1 / 3))
    return ["box", f"box:{side},{side},s", f"cylinder:{side / 2},s", f"cylinder:s,{side / 2}"]


def placing() -> None:
    header("Placing on one thread; the strip is about 1,000 times as long as wide",
           "d", "radii", "N", "container", "time", "over the ball's", "fill")
    counts = {2: [10**3, 10**4, 10**5, 10**6], 3: [10**3, 10**4, 10**5], 4: [10**4], 6: [10**4],
              8: [10**3]}
    cases = [(d, kind, count) for d in counts for kind in ("equal", "0.5…1") for count in counts[d]]
    cases += [(2, "ten sizes", 10**5), (3, "ten sizes", 10**5), (32, "equal", 10**3)]
    for dimension, kind, count in cases:
        radii: ArrayLike | None = None
        if kind == "0.5…1":
            radii = np.random.default_rng(1).uniform(0.5, 1, count)
        elif kind == "ten sizes":
            radii = np.random.default_rng(1).choice(np.linspace(0.5, 1, 10), count)
        runs: dict[str, list[tuple[ballpack.Context, float]]] = {
            container: [] for container in ["ball", *containers_for(dimension, count)]}
        # The containers take turns, so that a slow spell of the machine falls on all of them.
        for _ in range(5 if dimension <= 3 and dimension * count <= 3 * 10**5 else 1):
            for container, own in runs.items():
                own.append(timed_packing(dimension, count, radii, container=container))
        in_ball = min(span for _, span in runs["ball"])
        for container, own in runs.items():
            context, span = min(own, key=lambda run: run[1])
            fill = context.measure("fill_fraction")
            if container.startswith("polygon"):  # Of the part that is used.
                fill /= context.measure("container_size") ** 2
            row(dimension, kind, count, container.split(":0")[0][:24], duration(span),
                f"{span / in_ball:.2f}", f"{fill:.3f}")
    placing_until_full()


def placing_until_full() -> None:
    header("Equal circles until the container is full, beside a ball of the same area",
           "container", "N", "time", "over the ball's")
    for side in (180, 600, 1860):
        in_ball = min(timed_packing(2, 10**7, max_radius=side / math.sqrt(math.pi))[1]
                      for _ in range(5))
        runs = [timed_packing(2, 10**7, container=f"box:{side},{side}") for _ in range(5)]
        context, span = min(runs, key=lambda run: run[1])
        row(context.container, len(context), duration(span), f"{span / in_ball:.2f}")


def lines(side: float, step: float, shift: float = 0) -> int:
    """Of unit balls along a side, with the first one shifted."""
    return max(math.floor((side - 2 - shift) / step) + 1, 0)


def best_plain_layout(sides: tuple[float, ...]) -> int:
    """Square or hexagonal rows; or face-centred cells, square layers or hexagonal ones."""
    def rows(a: float, b: float, shift: float = 0, offset: int = 0) -> int:
        count = lines(b, math.sqrt(3), shift)
        return (count + 1) // 2 * lines(a, 2, offset) + count // 2 * lines(a, 2, 1 - offset)

    best = math.prod(lines(side, 2) for side in sides)
    for a, b, *rest in itertools.permutations(sides):
        if not rest:
            best = max(best, rows(a, b))
            continue
        cells = math.prod(lines(side, math.sqrt(2)) for side in sides)
        high = lines(rest[0], math.sqrt(2))
        square = ((high + 1) // 2 * lines(a, 2) * lines(b, 2)
                  + high // 2 * lines(a, 2, 1) * lines(b, 2, 1))
        stacked = sum(rows(a, b, layer % 3 / math.sqrt(3), layer % 3 % 2)
                      for layer in range(lines(rest[0], math.sqrt(8 / 3))))
        best = max(best, (cells + 1) // 2, square, stacked)
    return best


def filling() -> None:
    header("Unit balls in 60 random boxes for each dimension, with a time limit of 1 s",
           "d", "balls", "fewer than the best plain layout", "as many", "more", "longest call")
    random = np.random.default_rng(1)
    for dimension in (2, 3):
        gains, counts, spans = [], [], []
        for count in np.geomspace(10, 10**5, 60):
            shape = random.uniform(0.4, 1, dimension)
            scale = (count * (3.5, 5.7)[dimension - 2] / math.prod(shape)) ** (1 / dimension)
            sides = tuple(round(max(float(side), 2), 1) for side in shape * scale)
            context = ballpack.Context(dimension=dimension, threads=2, time_limit=1,
                                       container="box:" + ",".join(map(str, sides)))
            spans.append(seconds(context.fill))
            require_valid(context)
            counts.append(len(context))
            gains.append(len(context) - best_plain_layout(sides))
        row(dimension, f"{min(counts)}…{max(counts)}", sum(gain < 0 for gain in gains),
            gains.count(0), sum(gain > 0 for gain in gains), duration(max(spans)))
