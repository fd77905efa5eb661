"""Packs balls into the smallest container, in any dimension."""

from __future__ import annotations

from numpy.typing import ArrayLike

from ._context import BallpackError, Context, Progress, Status, listed
from ._convert import Floats, Value
from ._library import library

__all__ = ["BallpackError", "Context", "Interrupted", "Status", "pack", "parameters", "version"]


class Interrupted(KeyboardInterrupt):
    """Ctrl-C during `pack`; `centers` holds the best result so far."""

    def __init__(self, centers: Floats) -> None:
        super().__init__()
        self.centers = centers

    def __reduce__(self) -> tuple[type[Interrupted], tuple[Floats]]:
        return type(self), (self.centers,)


def pack(
    dimension: int,
    count: int,
    *,
    radii: ArrayLike | None = None,
    refine: bool = False,
    search: bool = False,
    progress: Progress | None = None,
    **options: Value,
) -> Floats:
    """The centres of `count` balls, one per row. `options` are parameters, such as `seed=2`.

    There are fewer rows if `time_limit`, `max_radius` or `progress` ended the placing.
    """
    context = Context(progress, dimension=dimension, **options)
    try:
        status = context.insert(count, radii)
        if refine and status != Status.STOPPED:
            status = context.refine()
        if search and status != Status.STOPPED:
            context.search()
    except KeyboardInterrupt:
        raise Interrupted(context.centers) from None
    return context.centers


def parameters() -> dict[str, dict[str, str]]:
    """Each parameter's type, default and help, by name."""
    return {
        name: {
            field: getattr(library(), "ballpack_parameter_" + field)(name.encode()).decode()
            for field in ("type", "default", "help")
        }
        for name in listed(library().ballpack_parameter_name)
    }


def version() -> str:
    """The library's version."""
    return str(library().ballpack_version().decode())
