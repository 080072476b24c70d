"""Starts one Jupyter server for the workbench, the live notebooks and JupyterLab."""

import contextlib
import logging
import os
import sys
from pathlib import Path
from typing import Any

START = "start.ipynb"
WORKBENCH = "workbench.ipynb"
# Laid out as a Jupyter data folder, since Voilà looks for templates nowhere else.
_SHARE = Path(__file__).resolve().parent / "share"
# They go in as a command line, which outranks the user's own Jupyter configuration.
_SETTINGS = {
    "ServerApp.ip": "127.0.0.1",
    "ServerApp.log_level": "ERROR",
    "ServerApp.allow_root": True,
    "ServerApp.kernel_manager_class": f"{__package__}.kernels.Kernels",
    "ServerApp.kernel_spec_manager_class": f"{__package__}.kernels.ThisPython",
    # A dropped message leaves a widget showing what is no longer true.
    "ZMQChannelsWebsocketConnection.limit_rate": False,
    "LabApp.log_level": "ERROR",
    "LabApp.news_url": None,
    "LabApp.check_for_updates_class": "jupyterlab.NeverCheckForUpdate",
    "LabApp.extension_manager": "readonly",
    "VoilaConfiguration.template": "timbercalc",
    "VoilaConfiguration.allow_template_override": "NO",
    "VoilaConfiguration.allow_theme_override": "NO",
    "VoilaConfiguration.show_tracebacks": True,
    # Voilà would hand out the folder's pictures without asking for the token.
    "VoilaConfiguration.file_denylist": "(?s).*",
}
# An upload is one message, and Tornado drops a larger one without a word.
_LARGEST_MESSAGE = 128 * 2**20


def launch(folder: Path, options: list[str], *, notebooks: bool = False) -> None:
    """Serves until Ctrl+C. The first page is the workbench, or with `notebooks` the start page in JupyterLab."""
    first = f"/lab/tree/{START}" if notebooks else f"/voila/render/{WORKBENCH}"
    settings = _SETTINGS | {"ServerApp.root_dir": folder.resolve(), "LabApp.default_url": first}
    os.environ["JUPYTER_PATH"] = os.pathsep.join(filter(None, [str(_SHARE), os.environ.get("JUPYTER_PATH")]))
    # The current folder may hold other people's files. `python -m` imports from it, and Voilà runs its voila.py.
    sys.path[:] = [entry for entry in sys.path if Path(entry).resolve() != Path.cwd().resolve()]
    with contextlib.chdir(_SHARE):
        server = _server([*(f"--{name}={value}" for name, value in settings.items()), *options])
    server.log.addFilter(_is_news)
    print(f"{'JupyterLab' if notebooks else 'The workbench'} is at {server.local_url}")
    print("Keep this window open while you work. To stop, press Ctrl+C here twice.", flush=True)
    server.start()


def _server(arguments: list[str]) -> Any:
    from jupyterlab.labapp import LabApp
    from traitlets.config import Config

    config = Config()
    config.ServerApp.tornado_settings = {"websocket_max_message_size": _LARGEST_MESSAGE}
    config.VoilaConfiguration.prelaunch_hook = _set_xsrf_cookie
    # Naming the extensions keeps out all others, such as that which searches for language servers to run.
    LabApp.serverapp_config = {
        "jpserver_extensions": {"voila.server_extension": True, "jupyter_server_terminals": True}
    }
    return LabApp.initialize_server(arguments, config=config)


def _set_xsrf_cookie(request: Any, **_: object) -> None:
    """Reading the token sets the cookie, without which a closing page may not shut its kernel down."""
    request.xsrf_token  # noqa: B018


def _is_news(record: logging.LogRecord) -> bool:
    """Jupyter repeats the address over several lines, at a level that cannot be turned off."""
    return "To access the server" not in record.getMessage()
