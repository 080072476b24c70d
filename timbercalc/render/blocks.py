"""A document as plain blocks. The HTML and the PDF writer both set these, so they cannot differ in content."""

from dataclasses import dataclass, field

from .lines import Math


@dataclass(slots=True)
class Text:
    """`tone` is "good", "bad", "open" or "strong". `small` is a second line in small print."""

    text: str
    tone: str = ""
    small: str = ""


Cell = str | Text | Math


@dataclass(slots=True)
class Heading:
    text: str
    level: int  # 1 begins a new page


@dataclass(slots=True)
class Paragraph:
    text: str
    tone: str = ""


@dataclass(slots=True)
class Bullets:
    items: list[str]


@dataclass(slots=True)
class Table:
    """A row of one cell is a subheading."""

    header: tuple[str, ...]
    widths: tuple[int, ...]
    rows: list[list[Cell]]


@dataclass(slots=True)
class Line:
    number: str
    title: str
    why: str
    clause: str
    math: Math


@dataclass(slots=True)
class Drawing:
    svg: str


@dataclass(slots=True)
class Signatures:
    roles: list[tuple[str, str]]  # role, name


Block = Heading | Paragraph | Bullets | Table | Line | Drawing | Signatures


@dataclass
class Document:
    heading: str
    project: dict[str, str]
    footer: str
    blocks: list[Block]
    attachments: dict[str, bytes] = field(default_factory=dict)
