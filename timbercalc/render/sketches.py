"""Ready-made pictures of failure modes, from data/sketches."""

from ..core.errors import InputError
from ..core.resources import folder


def sketch(name: str) -> str:
    found = {path.stem: path for path in (folder("data") / "sketches").glob("*.svg")}
    if name not in found:
        raise InputError(f"There is no sketch {name!r}; there are: {', '.join(sorted(found))}.")
    return found[name].read_text(encoding="utf-8")
