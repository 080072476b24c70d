"""Reads the labels and lines of a drawing back from its SVG."""

import math
import re
from typing import NamedTuple
from xml.etree import ElementTree

from matplotlib import get_data_path
from matplotlib.ft2font import FT2Font, LoadFlags

# DejaVu Sans is the widest font in common use. Arial, which the drawing asks for, sets its labels in under 0.9 of that.
_FONT, _ARIAL = FT2Font(f"{get_data_path()}/fonts/ttf/DejaVuSans.ttf"), 0.88
_WIDTHS = {}


class Drawing(NamedTuple):
    """`labels` are (text, colour, box), and `lines` are (x_1, y_1, x_2, y_2, half the stroke's width)."""

    width: float
    height: float
    sizes: set
    labels: list
    lines: list
    rings: list


def _ems(text):
    for letter in set(text) - _WIDTHS.keys():
        _WIDTHS[letter] = _FONT.load_char(ord(letter), LoadFlags.NO_SCALE).horiAdvance / _FONT.units_per_EM
    return _ARIAL * sum(_WIDTHS[letter] for letter in text)


def _box(text, size, dx, dy):
    runs = [(text.text or "", size), *((span.text, float(span.get("font-size", size))) for span in text)]
    width = sum(_ems(run) * run_size for run, run_size in runs)
    x, y = float(text.get("x")) + dx, float(text.get("y")) + dy
    start = -width * {"start": 0, "middle": 0.5, "end": 1}[text.get("text-anchor")]
    up, down = 0.9 * size, 0.21 * size + (float(text[0].get("dy")) if len(text) else 0)
    if text.get("transform"):
        return x - up, y - start - width, x + down, y - start
    return x + start, y - up, x + start + width, y + down


def _points(shape):
    if shape.tag == "circle":
        x, y, r = (float(shape.get(key)) for key in ("cx", "cy", "r"))
        return [(x + r * math.cos(k * math.tau / 12), y + r * math.sin(k * math.tau / 12)) for k in range(13)]
    points = [tuple(map(float, pair.split(","))) for pair in shape.get("points").split()]
    return points + points[:1] * (shape.tag == "polygon")


def read(svg):
    root = ElementTree.fromstring(re.sub(r' xmlns="[^"]*"', "", svg))
    size = float(root.get("font-size"))
    sizes = {float(element.get("font-size")) for element in root.iter() if element.get("font-size")}
    found = Drawing(float(root.get("width")), float(root.get("height")), sizes, [], [], [])
    assert root.get("viewBox") == f"0 0 {found.width:g} {found.height:g}"
    for group in root.findall("g"):
        dx, dy = map(float, re.fullmatch(r"translate\((\S+) (\S+)\)", group.get("transform")).groups())
        for shape in group:
            if shape.tag == "text":
                found.labels.append(("".join(shape.itertext()), shape.get("fill"), _box(shape, size, dx, dy)))
                continue
            points, half = [(x + dx, y + dy) for x, y in _points(shape)], float(shape.get("stroke-width")) / 2
            found.lines.extend((*a, *b, half) for a, b in zip(points, points[1:], strict=False))
            if shape.tag == "circle" and shape.get("fill") == "none":
                found.rings.append((float(shape.get("cx")) + dx, float(shape.get("cy")) + dy, shape.get("stroke")))
    return found


def _crosses(line, box):
    """The stroke has square ends, so it is widened only at right angles to itself."""
    x_1, y_1, x_2, y_2, half = line
    length, low, high = math.hypot(x_2 - x_1, y_2 - y_1) or 1, 0, 1
    for start, run, other, near, far in (
        (x_1, x_2 - x_1, y_2 - y_1, *box[::2]),
        (y_1, y_2 - y_1, x_2 - x_1, *box[1::2]),
    ):
        pad = half * abs(other) / length
        if run:
            enters, leaves = sorted(((near - pad - start) / run, (far + pad - start) / run))
            low, high = max(low, enters), min(high, leaves)
        elif not near - pad < start < far + pad:
            return False
    return low < high


def faults(drawing, boxes=None):
    """Labels that touch a line, each other or the edge. `boxes` replaces the estimated ones with measured ones."""
    texts = [text for text, _, _ in drawing.labels]
    boxes, found = boxes or [box for _, _, box in drawing.labels], []
    spans = [
        (min(k[0], k[2]) - k[4], min(k[1], k[3]) - k[4], max(k[0], k[2]) + k[4], max(k[1], k[3]) + k[4], k)
        for k in drawing.lines
    ]
    for number, (text, box) in enumerate(zip(texts, boxes, strict=True)):
        left, top, right, bottom = box
        if left < 0 or top < 0 or right > drawing.width or bottom > drawing.height:
            found.append(f"{text} is cut off")
        near = [line for a, b, c, d, line in spans if left < c and a < right and top < d and b < bottom]
        found += [f"{text} touches the line {line}" for line in near if _crosses(line, box)]
        for other, (a, b, c, d) in zip(texts, boxes[:number], strict=False):
            if left < c and a < right and top < d and b < bottom:
                found.append(f"{text} touches {other}")
    return found
