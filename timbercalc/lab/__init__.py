"""Puts the notebooks in a folder and serves them there, live and in JupyterLab."""

from ..core import resources
from .notebooks import install
from .server import START, launch

__all__ = ["START", "install", "launch", "resources"]
