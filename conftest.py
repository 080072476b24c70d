"""nbval runs each notebook in a kernel of its own, and the tests share a formula cache that is not the user's."""

import os
import tempfile

import nbval.plugin
from nbval.kernel import RunningKernel


class QuietKernel(RunningKernel):
    def get_message(self, stream, timeout=None):
        """nbval's own formats every message for its log, which is slow for widgets."""
        return getattr(self.kc, f"get_{stream}_msg")(timeout=timeout)


def pytest_configure(config):
    nbval.plugin.RunningKernel = QuietKernel
    if not hasattr(config, "workerinput"):  # xdist's workers inherit it, as all subprocesses do
        cache = tempfile.TemporaryDirectory(prefix="timbercalc-cache-", ignore_cleanup_errors=True)
        config.add_cleanup(cache.cleanup)
        os.environ["TIMBERCALC_CACHE"] = cache.name
