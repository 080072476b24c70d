"""The program version, as printed on every report."""

__version__ = "1.3.0"
