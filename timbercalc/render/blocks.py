"""A document as plain blocks. The HTML and the PDF writer both set these, so they cannot differ in content."""

from collections.abc import Iterable, Iterator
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
    listed: bool = False  # in the contents, as those of level 1 are


@dataclass(slots=True)
class Paragraph:
    text: str
    tone: str = ""


@dataclass(slots=True)
class Bullets:
    items: list[str]


@dataclass(slots=True)
class Table:
    """A row of one cell is a subheading. The rows may be dealt into several tables `across` the page."""

    header: tuple[str, ...]
    widths: tuple[int, ...]
    rows: list[list[Cell]]
    across: int = 1

    def dealt(self) -> list[list[list[Cell]]]:
        """The rows of each. None ends on a subheading, and each begins with the one that its rows stand under."""
        share = max(3, -(-len(self.rows) // self.across))
        tables: list[list[list[Cell]]] = [[]]
        under: list[list[Cell]] = []
        for row in self.rows:
            if len(tables) < self.across and len(tables[-1]) + (len(row) == 1) >= share and tables[-1]:
                tables.append([] if len(row) == 1 else list(under))
            under = [row] if len(row) == 1 else under
            tables[-1].append(row)
        return tables


@dataclass(slots=True)
class Line:
    number: str
    title: str
    why: str
    clause: str
    math: Math
    uses: str = ""  # the steps that its numbers come from

    @property
    def source(self) -> str:
        return "; ".join(
            filter(None, [self.clause, self.uses and f"from step{'s' * (not self.uses.isdecimal())} {self.uses}"])
        )


@dataclass(slots=True)
class Drawing:
    svg: str


@dataclass(slots=True)
class Signatures:
    roles: list[tuple[str, str]]  # role, name


@dataclass(slots=True)
class Contents:
    """Lists the headings of the document that it stands in."""


@dataclass(slots=True)
class Compact:
    """Blocks in small print, which shrinks a little further if they would take more than `pages`."""

    blocks: list["Block"]
    pages: int = 0


Block = Heading | Paragraph | Bullets | Table | Line | Drawing | Signatures | Contents | Compact


def flat(blocks: Iterable[Block]) -> Iterator[Block]:
    for block in blocks:
        yield from flat(block.blocks) if isinstance(block, Compact) else [block]


@dataclass
class Document:
    heading: str
    project: dict[str, str]
    footer: str
    blocks: list[Block]
    attachments: dict[str, bytes] = field(default_factory=dict)
    logo: str = ""  # the name of its attachment
