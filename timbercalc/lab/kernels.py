"""Which Python the kernels run, and when that of a live page ends."""

from typing import Any

from jupyter_client.kernelspec import KernelSpecManager
from jupyter_server.services.kernels.kernelmanager import AsyncMappingKernelManager

# Counted in rounds of the culler and not by the clock, so that a page outlives a laptop's sleep.
_ROUNDS_ALONE = 5


class ThisPython(KernelSpecManager):
    """Offers only the server's own Python. A "python3" that the user once registered would lack timbercalc."""

    def _kernel_dirs_default(self) -> list[str]:
        return []


class Kernels(AsyncMappingKernelManager):
    """Ends the kernel of a live page that went without saying so. Jupyter's own culler would never find it idle."""

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)  # type: ignore[no-untyped-call]
        self._rounds_alone: dict[str, int] = {}
        self.cull_idle_timeout = 1  # only starts the culler
        self.cull_interval = 60

    async def start_kernel(self, **options: Any) -> str:  # type: ignore[override]
        live = "VOILA_REQUEST_URL" in options.get("env", {})
        # Each kernel would warn in the console that its traffic, which stays on this computer, is not encrypted.
        options["extra_arguments"] = ["--IPKernelApp.log_level=ERROR"]
        if live:
            # A file beside the notebook must not stand in for a library.
            options["extra_arguments"].append("--IPKernelApp.ignore_cwd=True")
            options["env"] = options["env"] | {"PYTHONSAFEPATH": "1"}
        kernel_id: str = await super().start_kernel(**options)
        if live:
            self._rounds_alone[kernel_id] = 0
        return kernel_id

    async def cull_kernel_if_idle(self, kernel_id: str) -> None:
        if kernel_id not in self._rounds_alone:
            return
        connected = self._kernel_connections.get(kernel_id)
        self._rounds_alone[kernel_id] = 0 if connected else self._rounds_alone[kernel_id] + 1
        if self._rounds_alone[kernel_id] > _ROUNDS_ALONE:
            del self._rounds_alone[kernel_id]
            await self._async_shutdown_kernel(kernel_id)  # type: ignore[no-untyped-call]
