"""Work that must not delay the verdict, nor the next keystroke."""

import asyncio
from collections.abc import Iterator

_PAUSE = 0.2  # s without a keystroke
_DONE = object()


class Later:
    """Steps through a generator between the kernel's messages. Without a kernel it runs at once."""

    def __init__(self) -> None:
        self._handle: asyncio.TimerHandle | None = None

    def start(self, steps: Iterator[object]) -> None:
        self.cancel()
        try:
            loop = asyncio.get_running_loop()
        except RuntimeError:
            for _ in steps:
                pass
            return

        def step() -> None:
            if next(steps, _DONE) is not _DONE:
                self._handle = loop.call_later(0.002, step)

        self._handle = loop.call_later(_PAUSE, step)

    def cancel(self) -> None:
        if self._handle:
            self._handle.cancel()
