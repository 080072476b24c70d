"""A firm's logo, tested before any report is set with it."""

import io
import re
import warnings
from pathlib import PurePosixPath
from typing import NamedTuple

from . import disk

SUFFIXES = (".png", ".jpg", ".jpeg", ".svg")
MAX_BYTES = 2 * disk.MEGABYTE
MAX_PIXELS = 5000  # to a side
_MOST_ELEMENTS = 20_000
_FORMATS = {"PNG": "png", "JPEG": "jpg", "MPO": "jpg"}
_ACTIVE = ("script", "foreignObject", "iframe")
ATTACHED = {"logo.png": "image/png", "logo.jpg": "image/jpeg", "logo.svg": "image/svg+xml"}


class Logo(NamedTuple):
    """`name` is that of its attachment, and tells what it really is."""

    name: str
    content: bytes


def read(name: str, content: bytes) -> Logo:
    disk.limit_size(f"logo: {name}", len(content), MAX_BYTES)
    try:
        suffix = _vector(content) if PurePosixPath(name).suffix.lower() == ".svg" else _raster(content)
    except _Unusable as error:
        raise disk.fault(f"logo: {name}", str(error)) from None
    except Exception:  # a damaged picture can raise anything
        raise disk.fault(
            f"logo: {name}", "this picture cannot be read; allowed: a whole PNG, JPEG or SVG file."
        ) from None
    return Logo(f"logo.{suffix}", content)


class _Unusable(Exception):
    pass


def _raster(content: bytes) -> str:
    from PIL import Image

    too_large = _Unusable(f"the picture is too large; allowed: up to {MAX_PIXELS} pixels to a side.")
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        try:
            picture = Image.open(io.BytesIO(content), formats=["PNG", "JPEG"])
        except Image.DecompressionBombError:
            raise too_large from None
        if max(picture.size) > MAX_PIXELS:
            raise too_large
        picture.load()
    return _FORMATS[str(picture.format)]


def _vector(content: bytes) -> str:
    from defusedxml.ElementTree import fromstring

    root = fromstring(content)
    if root.tag != "{http://www.w3.org/2000/svg}svg":
        raise ValueError
    elements = list(root.iter())
    if len(elements) > _MOST_ELEMENTS:
        raise _Unusable(f"the drawing is too large; allowed: up to {_MOST_ELEMENTS} elements. Save it as PNG.")
    for element in elements:
        tag = element.tag.rpartition("}")[2]
        links = [text for key, text in element.attrib.items() if key.endswith("href") and tag != "a"]
        if tag in _ACTIVE or any(not re.match(r"#|data:image/(png|jpe?g)", link) for link in links):
            raise _Unusable(
                "it has a script or needs another file; allowed: a drawing that is complete by itself. Save it as PNG."
            )
    return "svg"
