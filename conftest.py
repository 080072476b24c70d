"""Lets nbval use one kernel for all notebooks. Most of a fresh kernel's time goes on imports.

Each notebook still starts with an empty namespace, in its own folder. The stored outputs come from fresh kernels.
"""

import nbval.plugin
from nbval.kernel import RunningKernel

RESET = "import os, ipywidgets\nipywidgets.Widget.close_all()\nos.chdir({cwd!r})\n%reset -f"


class SharedKernel(RunningKernel):
    def get_message(self, stream, timeout=None):
        """nbval's own formats every message for its log, which is slow for widgets."""
        return getattr(self.kc, f"get_{stream}_msg")(timeout=timeout)

    def stop(self):
        """nbval calls this after each notebook."""


_kernels = []


def _kernel(name, cwd, startup_timeout):
    if not _kernels or not _kernels[-1].is_alive():
        _kernels.append(SharedKernel(name, cwd, startup_timeout))
    kernel = _kernels[-1]
    request = kernel.execute_cell_input(RESET.format(cwd=cwd))
    kernel.await_reply(request, startup_timeout)
    kernel.await_idle(request, startup_timeout)
    return kernel


def pytest_configure():
    nbval.plugin.RunningKernel = _kernel


def pytest_unconfigure():
    while _kernels:
        RunningKernel.stop(_kernels.pop())
