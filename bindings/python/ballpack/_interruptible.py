"""Lets Ctrl-C end a foreign call."""

from __future__ import annotations

import threading
from collections.abc import Callable
from concurrent.futures import Future, wait
from typing import TypeVar

Result = TypeVar("Result")


def run_interruptibly(call: Callable[[], Result], cancel: Callable[[], None]) -> Result:
    """Runs the call on a helper thread, since Python handles signals only between bytecodes.

    Whatever interrupts the wait is raised once the call has ended.
    """
    future: Future[Result] = Future()

    def run() -> None:
        if future.set_running_or_notify_cancel():
            try:
                future.set_result(call())
            except BaseException as error:
                future.set_exception(error)

    helper = threading.Thread(target=run, name="ballpack")
    try:
        helper.start()
        # On Windows only a wait with a timeout lets Ctrl-C through.
        while not wait([future], timeout=0.05).done:
            pass
        return future.result()
    finally:
        # A cancel that comes before the call begins has no effect, so it is repeated.
        while not (future.cancel() or future.done()):
            try:
                cancel()
                helper.join(0.005)
            except KeyboardInterrupt:
                pass
        if helper.is_alive():
            helper.join()
