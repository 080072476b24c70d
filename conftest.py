"""nbval runs each notebook in a kernel of its own."""

import nbval.plugin
from nbval.kernel import RunningKernel


class QuietKernel(RunningKernel):
    def get_message(self, stream, timeout=None):
        """nbval's own formats every message for its log, which is slow for widgets."""
        return getattr(self.kc, f"get_{stream}_msg")(timeout=timeout)


def pytest_configure():
    nbval.plugin.RunningKernel = QuietKernel
