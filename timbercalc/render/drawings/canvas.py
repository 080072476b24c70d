"""A small SVG canvas. Shapes are given in mm with y downwards; each panel is scaled to fit its frame."""

import math
from collections.abc import Callable
from html import escape

from ...core.numbers import plain
from ...core.sheet import Sheet
from .. import symbols

Point = tuple[float, float]
WIDTH, HEIGHT = 380, 250
INK, RED, BLUE, GRAIN = "#222", "#c4161c", "#1558b0", "#cdb180"
FILLS = {"timber": "#f3e2bf", "other": "#e8d0a0", "steel": "#aeb6bf", "soft": "#fdf6c9", "void": "#fff"}
# A rule may test a spacing at right angles to the screws; the drawing shows the spacing given.
_TESTED_AS = {"a_1": "a_1_n", "e_s": "a_1_n", "s": "a_1_n"}


def text(x: float, y: float, body: str, colour: str = INK, anchor: str = "middle", turned: bool = False) -> str:
    turn = f' transform="rotate(-90 {x:.1f} {y:.1f})"' if turned else ""
    return f'<text x="{x:.1f}" y="{y:.1f}" fill="{colour}" text-anchor="{anchor}"{turn}>{body}</text>'


def stroke(points: list[Point], colour: str = INK, width: float = 0.6, fill: str = "none", dashed: bool = False) -> str:
    dash = ' stroke-dasharray="4 2.5"' if dashed else ""
    listed = " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
    return (
        f'<{"polyline" if fill == "none" else "polygon"} points="{listed}" fill="{fill}" stroke="{colour}" '
        f'stroke-width="{width:.1f}"{dash}/>'
    )


def disc(point: Point, radius: float, fill: str = INK) -> str:
    return (
        f'<circle cx="{point[0]:.1f}" cy="{point[1]:.1f}" r="{radius:.1f}" fill="{fill}" stroke="{INK}" '
        'stroke-width=".6"/>'
    )


def box(x: float, y: float, w: float, h: float) -> list[Point]:
    return [(x, y), (x + w, y), (x + w, y + h), (x, y + h)]


def along(start: Point, angle: float, length: float) -> Point:
    """`angle` is measured from the x axis, downwards."""
    return start[0] + length * math.cos(math.radians(angle)), start[1] + length * math.sin(math.radians(angle))


def some(count: float) -> list[int]:
    """Indices of a row to draw: all, or the two ends of a long one."""
    n = int(count)
    return list(range(n)) if n <= 24 else [*range(12), *range(n - 12, n)]


class Values:
    """A sheet's numbers, with a stand-in for any that is not known. Only known ones are dimensioned."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self.known = {
            k: v for k, v in (sheet.description.defaults | sheet.given).items() if type(v) is float
        } | sheet.values
        self.violated = {c.name for c in sheet.conditions if c.met is False}

    def __call__(self, name: str, stand_in: float = 0) -> float:
        return self.known.get(name, stand_in)

    def word(self, name: str) -> str:
        return str(self.sheet.setting(name) or "")

    def symbol(self, name: str, tail: str = "") -> str:
        letter, subscript = symbols.parts(symbols.lettered(name, self.sheet.letters))
        if not subscript:
            return escape(letter + tail)
        return (
            f'{escape(letter)}<tspan dy="2.5" font-size="8">{escape(subscript)}</tspan><tspan dy="-2.5">{tail}</tspan>'
        )


class Panel:
    def __init__(self, values: Values, caption: str) -> None:
        self.values, self.caption = values, caption
        self.extent: list[Point] = []
        self.shapes: list[Callable[[], str]] = []
        self.scale, self.origin = 1.0, (0.0, 0.0)

    def at(self, point: Point) -> Point:
        return self.origin[0] + point[0] * self.scale, self.origin[1] + point[1] * self.scale

    def polygon(self, points: list[Point], fill: str = "timber", outline: bool = True) -> None:
        self.extent += points
        self.shapes.append(
            lambda: stroke([self.at(p) for p in points], INK if outline else FILLS[fill], 0.8, FILLS[fill])
        )

    def line(self, a: Point, b: Point, colour: str = INK, dashed: bool = False, width: float = 0.8) -> None:
        self.shapes.append(lambda: stroke([self.at(a), self.at(b)], colour, width, dashed=dashed))

    def member(self, x: float, y: float, w: float, h: float, grain: str = "", fill: str = "timber") -> None:
        """`grain` is "x" or "y" along that axis, "end" for a cut across it, or empty."""
        self.polygon(box(x, y, w, h), fill)
        if grain == "end":
            self.line((x, y), (x + w, y + h), GRAIN)
            self.line((x + w, y), (x, y + h), GRAIN)
        for share in (0.2, 0.4, 0.6, 0.8) if grain in ("x", "y") else ():
            ends = (
                ((x, y + share * h), (x + w, y + share * h))
                if grain == "x"
                else ((x + share * w, y), (x + share * w, y + h))
            )
            self.line(*ends, GRAIN, width=0.5)

    def circle(self, centre: Point, diameter: float, fill: str = "steel") -> None:
        self.extent.append(centre)
        self.shapes.append(lambda: disc(self.at(centre), max(1.6, diameter / 2 * self.scale), FILLS[fill]))

    def screw(self, head: Point, angle: float, length: float, d: float, thread: float = 0, d_h: float = 0) -> None:
        tip = along(head, angle, length)
        self.extent += [head, tip]

        def shape() -> str:
            a, b, width = self.at(head), self.at(tip), max(1.4, 0.65 * d * self.scale)
            parts = [stroke([a, b], "#555", width)]
            if thread:
                start = self.at(along(head, angle, max(0, length - thread)))
                parts.append(
                    stroke([start, b], INK, max(3.2, d * self.scale)).replace("/>", ' stroke-dasharray="1 1.4"/>')
                )
            if d_h:
                half = max(2.5, d_h / 2 * self.scale)
                parts.append(stroke([along(a, angle + 90, half), along(a, angle - 90, half)], INK, 2))
            return "".join(parts)

        self.shapes.append(shape)

    def crack(self, a: Point, b: Point) -> None:
        self.line(a, b, BLUE, dashed=True, width=1)

    def load(self, point: Point, angle: float, name: str, pulls: bool = False) -> None:
        """An arrow that ends at `point`, or starts there if it pulls. Drawn only if the load is not zero."""
        if not self.values(name):
            return

        def shape() -> str:
            tail = self.at(point) if pulls else along(self.at(point), angle, -26)
            tip = along(tail, angle, 26)
            x, y = tip if pulls else tail
            sideways = abs(math.cos(math.radians(angle))) < 0.5
            return (
                stroke([tail, tip], BLUE, 1.5)
                + stroke([tip, along(tip, angle + 20, -8), along(tip, angle - 20, -8)], BLUE, 0.5, BLUE)
                + text(
                    x + 5 * sideways,
                    y + (4 if sideways else -7),
                    self.values.symbol(name),
                    BLUE,
                    "start" if sideways else "middle",
                )
            )

        self.shapes.append(shape)

    def dim(self, name: str, a: Point, b: Point, side: str, tier: int = 1) -> None:
        """Dimensions `name` between two points, outside the panel's shapes. Red if it breaks a rule."""
        values = self.values
        if name not in values.known:
            return
        broken = name in values.violated or _TESTED_AS.get(name) in values.violated
        colour = RED if broken else INK

        def shape() -> str:
            axis, outward = side in ("top", "bottom"), -1 if side in ("top", "left") else 1
            reach = [self.at(point)[axis] for point in self.extent]
            level = (min(reach) if outward < 0 else max(reach)) + outward * (18 * tier - (9 if outward < 0 else -1))
            p, q = self.at(a), self.at(b)
            ends = [(p[0], level), (q[0], level)] if axis else [(level, p[1]), (level, q[1])]
            parts = [stroke([start, end], "#999", 0.3) for start, end in zip((p, q), ends, strict=True)]
            parts.append(stroke(ends, colour, 1.4 if broken else 0.6))
            parts += [stroke([(x - 2, y + 2), (x + 2, y - 2)], colour, 1) for x, y in ends]
            x, y = (ends[0][0] + ends[1][0]) / 2, (ends[0][1] + ends[1][1]) / 2
            label = values.symbol(name, f" = {plain(values(name))}{' !' * broken}")
            return "".join(parts) + (
                text(x, y - 5.5, label, colour) if axis else text(x - 5.5, y, label, colour, turned=True)
            )

        self.shapes.append(shape)

    def render(self) -> str:
        xs, ys = zip(*self.extent, strict=True)
        w, h = max(max(xs) - min(xs), 1), max(max(ys) - min(ys), 1)
        self.scale = min((WIDTH - 110) / w, (HEIGHT - 105) / h)
        self.origin = WIDTH / 2 - (min(xs) + w / 2) * self.scale, HEIGHT / 2 - 8 - (min(ys) + h / 2) * self.scale
        return "".join(shape() for shape in self.shapes) + text(WIDTH / 2, HEIGHT - 5, escape(self.caption), "#555")


def svg(panels: list[str], label: str) -> str:
    """The panels, two in a row, on white so that they read in any theme."""
    height = HEIGHT * math.ceil(len(panels) / 2)
    placed = "".join(
        f'<g transform="translate({i % 2 * WIDTH} {i // 2 * HEIGHT})">{p}</g>' for i, p in enumerate(panels)
    )
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {2 * WIDTH} {height}" role="img" '
        f'aria-label="{escape(label)}" '
        f'font-family="Segoe UI, Arial, Libertinus Serif, sans-serif" font-size="11">'
        f'<rect width="{2 * WIDTH}" height="{height}" fill="#fff"/>{placed}</svg>'
    )
