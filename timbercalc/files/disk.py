"""Reading within limits, decoding as Windows saves, and writing all or nothing."""

import codecs
import os
import secrets
from pathlib import Path

from ..core.errors import InputError, Problem

MEGABYTE = 1_000_000
MAX_BYTES = 50 * MEGABYTE
_BOMS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def fault(place: object, message: str) -> InputError:
    return InputError(Problem("", message, str(place)))


def limit_size(name: str, size: int, most: int = MAX_BYTES) -> None:
    if size > most:
        raise fault(name, f"the file is too large; allowed: up to {most // MEGABYTE} MB.")


def read(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            content = file.read(MAX_BYTES + 1)
    except (OSError, ValueError) as error:
        raise fault(path, f"cannot be read: {getattr(error, 'strerror', None) or error}.") from None
    limit_size(str(path), len(content))
    return content


def decode(name: str, content: bytes) -> str:
    """UTF-8, UTF-16 or Windows-1252, with any line ending, as text with "\\n"."""
    encodings = [encoding for mark, encoding in _BOMS if content.startswith(mark)][:1]
    if not encodings and b"\0" in content[:200]:
        encodings = ["utf-16-le" if content[1:200:2].count(0) > content[0:200:2].count(0) else "utf-16-be"]
    for encoding in encodings or ["utf-8", "cp1252"]:
        try:
            text = content.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            return text.replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff").rstrip("\x1a")
    raise fault(name, "this is not a text file; allowed: UTF-8, UTF-16 and Windows-1252.")


def write(path: Path, content: bytes) -> None:
    """Writes beside the target and then renames, so that a failure leaves any old file as it was."""
    scratch = path.parent / f".{secrets.token_hex(6)}.tmp"
    try:
        try:
            with scratch.open("xb") as file:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
            scratch.replace(path)
        finally:
            scratch.unlink(missing_ok=True)
    except (OSError, ValueError) as error:
        hint = " Is it open in another program?" if isinstance(error, PermissionError) else ""
        raise fault(path, f"cannot be written: {getattr(error, 'strerror', None) or error}.{hint}") from None


def suffix_of(path: Path, *allowed: str) -> str:
    if path.suffix.lower() not in allowed:
        raise fault(path, f"the name must end in {' or '.join(allowed)}.")
    return path.suffix.lower()
