"""The kernel's sign of life. A page that misses it greys out its results."""

import threading
import time

import anywidget
import traitlets
from IPython.core.getipython import get_ipython

from .panel import script

_INTERVAL = 1.5  # s


class Pulse(anywidget.AnyWidget):
    _esm = script("pulse.js")
    beat = traitlets.Int().tag(sync=True)

    def run(self) -> None:
        while self.comm is not None:
            self.beat += 1
            time.sleep(_INTERVAL)


_pulses: list[Pulse] = []


def pulse() -> Pulse:
    """The one that all views share. It beats in a thread of its own, so also during long work."""
    if not _pulses or _pulses[0].comm is None:
        _pulses[:] = [Pulse()]
        if hasattr(get_ipython(), "kernel"):
            threading.Thread(target=_pulses[0].run, daemon=True).start()
    return _pulses[0]
