"""SVG shapes in px, with y downwards."""

import math
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

Point = tuple[float, float]
INK, GREY, RED, BLUE, GRAIN, WHITE = "#222", "#666", "#c4161c", "#1558b0", "#cdb180", "#fff"
PALE = "#00000060"  # of extension lines, which must not dim an outline that they run along
FILLS = {"timber": "#f5e6c6", "other": "#ead3a6", "panel": "#dcc7a8", "steel": "#b9c1ca", "soft": "#fdf9dc"}


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    def hits(self, others: Iterable["Box"]) -> int:
        """How many of them it overlaps."""
        left, top, right, bottom = self
        number = 0
        for x_1, y_1, x_2, y_2 in others:
            if left < x_2 and x_1 < right and top < y_2 and y_1 < bottom:
                number += 1
        return number

    def way_out(self, point: Point, way: Point) -> float:
        """How far it is from a point within to the edge."""
        return min((self[i + 2 * (way[i] > 0)] - point[i]) / way[i] for i in (0, 1) if abs(way[i]) > 1e-6)

    def grown(self, by: float) -> "Box":
        return Box(self.left - by, self.top - by, self.right + by, self.bottom + by)

    def joined(self, other: "Box") -> "Box":
        return Box(min(self[0], other[0]), min(self[1], other[1]), max(self[2], other[2]), max(self[3], other[3]))

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    @property
    def corners(self) -> list[Point]:
        return [(self.left, self.top), (self.right, self.top), (self.right, self.bottom), (self.left, self.bottom)]


class Panel(NamedTuple):
    """One picture with its labels. `box` holds all of it, and the picture's top lies at y = 0."""

    caption: str
    box: Box
    centre: float


def around(points: Iterable[Point]) -> Box:
    xs, ys = zip(*points, strict=True)
    return Box(min(xs), min(ys), max(xs), max(ys))


def heading(a: Point, b: Point) -> Point:
    length = math.dist(a, b) or 1
    return (b[0] - a[0]) / length, (b[1] - a[1]) / length


def step(point: Point, way: Point, forward: float, sideways: float = 0) -> Point:
    return point[0] + way[0] * forward - way[1] * sideways, point[1] + way[1] * forward + way[0] * sideways


def gapped(a: Point, b: Point, boxes: Iterable[Box]) -> Iterator[list[Point]]:
    """The pieces of a line that lie outside these boxes."""
    way, length, gaps = heading(a, b), math.dist(a, b), []
    for box in boxes:
        low, high = 0.0, length
        for axis in (0, 1):
            if abs(way[axis]) > 1e-9:
                enters, leaves = sorted((box[axis + side] - a[axis]) / way[axis] for side in (0, 2))
                low, high = max(low, enters), min(high, leaves)
            elif not box[axis] < a[axis] < box[axis + 2]:
                high = low
        if low < high:
            gaps.append((low, high))
    start = 0.0
    for low, high in (*sorted(gaps), (length, length)):
        if low > start:
            yield [step(a, way, start), step(a, way, low)]
        start = max(start, high)


def _listed(points: Iterable[Point]) -> str:
    return " ".join(f"{x:.1f},{y:.1f}" for x, y in points)


def line(points: Iterable[Point], colour: str = INK, width: float = 0.6, dashes: str = "") -> str:
    dashed = f' stroke-dasharray="{dashes}"' if dashes else ""
    return f'<polyline points="{_listed(points)}" stroke="{colour}" stroke-width="{width:.2g}"{dashed}/>'


def polygon(points: Iterable[Point], fill: str, outline: str = "none", width: float = 0.6) -> str:
    return f'<polygon points="{_listed(points)}" fill="{fill}" stroke="{outline}" stroke-width="{width:.2g}"/>'


def circle(centre: Point, radius: float, fill: str = "none", outline: str = INK, width: float = 0.6) -> str:
    return (
        f'<circle cx="{centre[0]:.1f}" cy="{centre[1]:.1f}" r="{radius:.1f}" fill="{fill}" stroke="{outline}" '
        f'stroke-width="{width:.2g}"/>'
    )


@lru_cache(maxsize=1024)
def classes(*names: str) -> str:
    """The attribute by which a style sheet finds what shows these inputs."""
    listed = " ".join(f"of-{name}" for name in dict.fromkeys(names) if name)
    return listed and f' class="{listed}"'


def marked(shapes: str, names: Iterable[str]) -> str:
    """These shapes, each as showing these inputs."""
    return shapes.replace("/>", f"{classes(*names)}/>")


def tick(point: Point, colour: str) -> str:
    x, y = point
    return line([(x - 2.3, y + 2.3), (x + 2.3, y - 2.3)], colour, 1.1)


def arrow(tail: Point, tip: Point) -> str:
    way = heading(tail, tip)
    head = [tip, step(tip, way, -9, 3.5), step(tip, way, -9, -3.5)]
    return line([tail, step(tip, way, -8)], BLUE, 1.8) + polygon(head, BLUE)
