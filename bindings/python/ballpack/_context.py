"""The context of the C API, as an object."""

from __future__ import annotations

import ctypes
import enum
import functools
import itertools
import operator
import os
import threading
import weakref
from collections.abc import Callable
from typing import Any, Optional, TypeVar, Union, cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._interruptible import run_interruptibly
from ._library import PROGRESS, library

Floats = NDArray[np.float64]
Value = Union[int, float, str]
FilePath = Union[str, bytes, "os.PathLike[str]", "os.PathLike[bytes]"]
Progress = Callable[[float, int, float], Optional[bool]]
Method = TypeVar("Method", bound=Callable[..., object])

# Nothing stops these once they have begun, so a helper thread would only cost time.
_FIGURES_THAT_RUN_TO_THE_END = frozenset({
    "container_radius", "container_size", "fill_fraction", "log10_fill_fraction", "lower_bound",
    "mean_energy", "papr_db", "peak_energy",
})


class Status(enum.IntEnum):
    """How a call ended that did not fail."""

    OK = 0
    STOPPED = 1
    FULL = 2


class BallpackError(Exception):
    """A failed call, with the library's message. It changed nothing."""

    def __init__(self, message: str, status: int = 0) -> None:
        super().__init__(message)
        self.status = status


def listed(name_at: Callable[[int], bytes | None]) -> list[str]:
    names = itertools.takewhile(bool, map(name_at, itertools.count()))
    return [name.decode() for name in names if name]


def _text(value: Value | None) -> bytes | None:
    if value is None:
        return None
    return _terminable(os.fsencode(str(int(value)) if isinstance(value, bool) else str(value)))


def _path(path: FilePath) -> bytes:
    return _terminable(os.fsencode(path))


def _terminable(text: bytes) -> bytes:
    if b"\0" in text:
        raise ValueError(f"{text!r} holds a null character")
    return text


def _size(value: int) -> int:
    """ctypes would wrap a number that does not fit."""
    if ctypes.c_size_t(operator.index(value)).value != value:
        raise ValueError(f"{value} is no count")
    return int(value)


def _array(values: ArrayLike, name: str, *shape: int | None) -> Floats:
    """C cannot see a buffer's size, so its shape is checked here. What the library checks first
    and uses later is to be copied, since Python code runs in between."""
    array = np.asarray(values).astype(np.float64, order="C", casting="same_kind", copy=False)
    if array.ndim != len(shape) or any(n not in (None, m) for n, m in zip(shape, array.shape)):
        raise ValueError(f"{name} has shape {array.shape}, not {shape}".replace("None", "N"))
    return array


def _pointer(array: Floats | None) -> Any:
    return None if array is None else array.ctypes.data_as(ctypes.POINTER(ctypes.c_double))


def _in_one_turn(method: Method) -> Method:
    """No other thread changes the context between the sizing of a buffer and its use."""

    @functools.wraps(method)
    def wrapper(self: Context, *arguments: Any, **keywords: Any) -> Any:
        return run_interruptibly(
            lambda: method(self, *arguments, **keywords), self._lock, self.cancel
        )

    return cast(Method, wrapper)


class Context:
    """A packing and its parameters; `context["seed"] = 2` sets one. Centres are N×d arrays.

    `progress` is None or a function of (fraction, count, container_radius) that returns True to
    stop. After Ctrl-C, or an exception from that function, the work so far is kept. Threads that
    share a context take turns.
    """

    _handle: int | None = None
    _running = False

    def __init__(
        self, progress: Progress | None = None, container: Value | None = None, **parameters: Value
    ) -> None:
        self.progress = progress
        self._library = library()
        self._lock = threading.RLock()
        self._own(self._library.ballpack_create())
        for name, value in parameters.items():
            self[name] = value
        if container is not None:
            self.container = str(container)

    def _own(self, handle: int | None) -> None:
        """The handle lives as long as this object, and so outlives every call on it."""
        if not handle:
            raise MemoryError()
        self._handle = handle
        weakref.finalize(self, self._library.ballpack_destroy, handle).atexit = False

    def __copy__(self) -> Context:
        return self.clone()

    def __deepcopy__(self, memo: object) -> Context:
        return self.clone()

    def clone(self) -> Context:
        """An independent copy, without the progress function."""
        copy = Context()
        with self._lock:
            copy._own(self._library.ballpack_clone(self._handle))
        return copy

    def _call(self, name: str, *arguments: object) -> Status:
        with self._lock:
            status = getattr(self._library, "ballpack_" + name)(self._handle, *arguments)
            if status < 0:
                message = self._library.ballpack_last_error(self._handle)
                raise BallpackError(os.fsdecode(message), status)
        return Status(status)

    @_in_one_turn
    def _long_call(self, name: str, *arguments: object) -> Status:
        if self._running:  # From this context's progress function.
            return self._call(name, *arguments)
        progress = self.progress
        raised: list[BaseException] = []

        def hear(_user: object, fraction: float, count: int, radius: float) -> bool:
            try:
                return bool(progress and progress(fraction, count, radius))
            except BaseException as error:
                raised.append(error)
                return True

        callback = PROGRESS(hear) if progress else PROGRESS(0)
        self._call("set_progress", callback, None)
        self._running = True
        try:
            status = self._call(name, *arguments)
        finally:
            self._running = False
            self._call("set_progress", PROGRESS(0), None)
        if raised:
            raise raised[0]
        return status

    def cancel(self) -> None:
        """Ends the running call; for use from another thread."""
        self._library.ballpack_cancel(self._handle)

    def __setitem__(self, name: str, value: Value) -> None:
        self._call("set_string", _text(name), _text(value))

    def __getitem__(self, name: str) -> Value:
        kind = self._library.ballpack_parameter_type(_text(name))
        if kind in (b"int", b"double"):
            number: Any = ctypes.c_int64() if kind == b"int" else ctypes.c_double()
            self._call("get_" + kind.decode(), _text(name), ctypes.byref(number))
            return int(number.value) if kind == b"int" else float(number.value)
        text = ctypes.create_string_buffer(64)
        self._call("get_string", _text(name), text, len(text))
        return text.value.decode()

    def __len__(self) -> int:
        with self._lock:
            return int(self._library.ballpack_count(self._handle))

    @property
    def dimension(self) -> int:
        return int(self["dimension"])

    @property
    def container(self) -> str:
        """As in "ball", "box:300,s" or "cylinder:40,120"."""
        with self._lock:
            return str(self._library.ballpack_container(self._handle).decode())

    @container.setter
    def container(self, text: str) -> None:
        self._call("set_container", _text(text))

    @_in_one_turn
    def step(self) -> Floats | None:
        """Places one ball and returns its centre, or None if it was stopped or found no room."""
        center = np.empty(self.dimension)
        return center if self._long_call("step", _pointer(center)) == Status.OK else None

    def insert(self, count: int, radii: ArrayLike | None = None) -> Status:
        """Places `count` balls; with `radii`, the largest first."""
        sizes = None if radii is None else _array(radii, "radii", _size(count)).copy()
        return self._long_call("insert", _size(count), _pointer(sizes))

    def insert_from_file(self, path: FilePath) -> Status:
        """Places balls of the sizes that a file lists."""
        return self._long_call("insert_from_file", _path(path))

    @_in_one_turn
    def add(self, centers: ArrayLike, radii: ArrayLike | None = None) -> Status:
        """Adopts balls at the given centres."""
        points = _array(centers, "centers", None, self.dimension or None).copy()
        sizes = None if radii is None else _array(radii, "radii", len(points)).copy()
        return self._long_call("add", len(points), _pointer(points), _pointer(sizes))

    def truncate(self, count: int) -> None:
        """Keeps the first `count` balls."""
        self._call("truncate", _size(count))

    def refine(self) -> Status:
        """Moves all balls to a local optimum."""
        return self._long_call("refine")

    def search(self) -> Status:
        """Looks for the global optimum, within `iterations` or `time_limit`."""
        return self._long_call("search")

    def fill(self) -> Status:
        """Adds as many balls of `radius` as it can fit inside the container, moving all balls."""
        return self._long_call("fill")

    @property
    def centers(self) -> Floats:
        with self._lock:
            centers = np.empty((len(self), self.dimension))
            self._call("get_centers", 0, len(centers), _pointer(centers))
        return centers

    @property
    def radii(self) -> Floats:
        with self._lock:
            radii = np.empty(len(self))
            self._call("get_radii", 0, len(radii), _pointer(radii))
        return radii

    @property
    def names(self) -> list[str]:
        """Each ball's name; "" where it has none."""
        with self._lock:
            name = self._library.ballpack_name
            return [name(self._handle, index).decode() for index in range(len(self))]

    def set_name(self, index: int, name: str) -> None:
        """Names a ball. The name stays with it when it moves or is renumbered."""
        self._call("set_name", _size(index), _terminable(name.encode()))

    def _number(self, name: str, argument: object) -> float:
        value = ctypes.c_double(float("nan"))
        self._long_call(name, argument, ctypes.byref(value))
        return value.value

    def measure(self, figure: str) -> float:
        """One figure, such as "container_radius"."""
        if figure not in _FIGURES_THAT_RUN_TO_THE_END:
            return self._number("measure", _text(figure))
        value = ctypes.c_double(float("nan"))
        self._call("measure", figure.encode(), ctypes.byref(value))
        return value.value

    def figures(self) -> dict[str, float]:
        """All figures, by name."""
        return {name: self.measure(name) for name in listed(self._library.ballpack_figure_name)}

    def normalize(self, figure: str, value: float) -> None:
        """Scales the packing so that a figure such as "mean_energy" has this value."""
        self._long_call("normalize", _text(figure), float(value))

    def label(self) -> Status:
        """Reorders the balls so that the indices of near ones differ in few bits."""
        return self._long_call("label")

    @_in_one_turn
    def nearest(self, points: ArrayLike) -> NDArray[np.intp]:
        """The index of the nearest centre to each row."""
        rows = _array(points, "points", None, self.dimension or None)
        indices = np.full(len(rows), -1, np.intp)
        out = indices.ctypes.data_as(ctypes.POINTER(ctypes.c_size_t))
        self._long_call("nearest", len(rows), _pointer(rows), out)
        return indices

    def symbol_error_bound(self, ebn0_db: float) -> float:
        """The union bound on the symbol error rate in white Gaussian noise."""
        return self._number("symbol_error_bound", float(ebn0_db))

    def bit_error_bound(self, ebn0_db: float) -> float:
        """The union bound on the bit error rate in white Gaussian noise."""
        return self._number("bit_error_bound", float(ebn0_db))

    def information(self, kind: str, snr_db: float) -> float:
        """The rate in bits per point; `kind` is "mi" or "gmi". NaN if the call was stopped."""
        bits = ctypes.c_double(float("nan"))
        self._long_call("information", _text(kind), float(snr_db), ctypes.byref(bits))
        return bits.value

    def required_snr(self, kind: str) -> float:
        """The SNR in dB for `code_rate` × log2 N bits. NaN if the call was stopped."""
        snr_db = ctypes.c_double(float("nan"))
        self._long_call("required_snr", _text(kind), ctypes.byref(snr_db))
        return snr_db.value

    @_in_one_turn
    def demap(self, points: ArrayLike, noise_variance: float) -> Floats:
        """For each row, ln(P(0) / P(1)) of each bit, the most significant first."""
        rows = _array(points, "points", None, self.dimension or None)
        llrs = np.full((len(rows), max(len(self).bit_length() - 1, 0)), np.nan)
        self._long_call("demap", len(rows), _pointer(rows), float(noise_variance), _pointer(llrs))
        return llrs

    def save(self, path: FilePath, format: str | None = None) -> Status:
        """Writes a file, in the format that its extension names unless one is given."""
        return self._long_call("save", _path(path), _text(format))

    def load(self, path: FilePath, format: str | None = None) -> Status:
        """Replaces the balls and the dimension with a file's."""
        return self._long_call("load", _path(path), _text(format))

    @property
    def last_reading(self) -> str:
        """How the latest `load` or `insert_from_file` understood its file."""
        with self._lock:
            return os.fsdecode(self._library.ballpack_last_reading(self._handle))

    def _pair(self, name: str) -> tuple[int, int, float]:
        pair, amount = (ctypes.c_size_t * 2)(), ctypes.c_double()
        self._long_call(name, pair, ctypes.byref(amount))
        return pair[0], pair[1], amount.value

    def tightest_pair(self) -> tuple[int, int, float]:
        """The two balls that are closest for their size, and the gap between them."""
        return self._pair("tightest_pair")

    def repaired_pair(self) -> tuple[int, int, float]:
        """The two balls that overlapped most in the latest load, and by how much; 0 if none did."""
        return self._pair("repaired_pair")
