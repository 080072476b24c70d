"""The explorer of a whole check: a frame, and a module for each of its pages."""

from .frame import CheckExplorer

__all__ = ["CheckExplorer"]
