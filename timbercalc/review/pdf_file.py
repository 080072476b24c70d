"""Opens a received PDF, protected or not, and takes out its attachments."""

import io
import logging
from collections.abc import Mapping
from typing import Any

from ..files import disk


def reader(name: str, content: bytes) -> Any:
    """A PDF that is only protected against editing has an empty password."""
    import pypdf

    logging.getLogger("pypdf").setLevel(logging.CRITICAL)
    try:
        opened = pypdf.PdfReader(io.BytesIO(content))
        locked = opened.is_encrypted and not opened.decrypt("")
    except pypdf.errors.DependencyError:
        raise _no_cipher(name) from None
    except NotImplementedError:  # a certificate, or a rights server
        locked = True
    if locked:
        raise disk.fault(
            name,
            "this PDF needs a password or a certificate to open. Ask for a copy without one; "
            "protection against editing may stay.",
        )
    return opened


def attachments(name: str, opened: Any) -> Mapping[str, list[bytes]]:
    """By name, which several may share. Each is unpacked only when it is asked for."""
    import pypdf

    try:
        found: Mapping[str, list[bytes]] = opened.attachments
    except pypdf.errors.DependencyError:
        raise _no_cipher(name) from None
    return found


def _no_cipher(name: str) -> Exception:
    return disk.fault(
        name, 'this PDF is protected with AES, which needs the package "cryptography": pip install cryptography.'
    )
