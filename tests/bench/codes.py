"""The placer on large codes in high dimensions."""

from __future__ import annotations

from common import duration, header, radius, require_valid, row, timed_packing


def threads(counts: tuple[int, ...]) -> None:
    header("High dimensions; short runs are repeated, and the fastest counts",
           "d", "N", "R", "one thread", "two threads", "times as fast")
    for count in counts:
        for dimension in (8, 16, 24, 64):
            context, one = timed_packing(dimension, count)
            _, two = timed_packing(dimension, count, threads=2)
            for _ in range(min(int(3 / one), 10)):
                one = min(one, timed_packing(dimension, count)[1])
                two = min(two, timed_packing(dimension, count, threads=2)[1])
            require_valid(context)
            row(
                dimension, count, f"{radius(context):.4f}", duration(one), duration(two),
                f"{one / two:.2f}",
            )


def beside_paper() -> None:
    header("N = 1024, one thread", "d", "R", "time", "paper: R", "paper: time", "times as fast")
    for dimension in (8, 16):
        ours, our_span = timed_packing(dimension, 1024)
        theirs, their_span = timed_packing(dimension, 1024, solver="paper")
        require_valid(ours)
        require_valid(theirs)
        row(
            dimension, f"{radius(ours):.4f}", duration(our_span), f"{radius(theirs):.4f}",
            duration(their_span), f"{their_span / our_span:.0f}",
        )
