"""Points and directions as plain tuples, in mm."""

import math
from functools import lru_cache

Vec = tuple[float, float, float]
X: Vec = (1.0, 0.0, 0.0)
Y: Vec = (0.0, 1.0, 0.0)
Z: Vec = (0.0, 0.0, 1.0)
ORIGIN: Vec = (0.0, 0.0, 0.0)


def dot(a: Vec, b: Vec) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def scaled(a: Vec, factor: float) -> Vec:
    return a[0] * factor, a[1] * factor, a[2] * factor


def opposite(a: Vec) -> Vec:
    return -a[0], -a[1], -a[2]


def moved(point: Vec, direction: Vec, length: float = 1.0) -> Vec:
    return point[0] + length * direction[0], point[1] + length * direction[1], point[2] + length * direction[2]


def cross(a: Vec, b: Vec) -> Vec:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


def unit(a: Vec) -> Vec:
    return scaled(a, 1 / (math.hypot(*a) or 1))


@lru_cache(maxsize=1024)
def in_plan(angle: float) -> Vec:
    """The direction at `angle` degrees from x towards y."""
    return round(math.cos(math.radians(angle)), 15), round(math.sin(math.radians(angle)), 15), 0.0


@lru_cache(maxsize=1024)
def in_section(angle: float) -> Vec:
    """The direction at `angle` degrees from x towards z."""
    x, z, _ = in_plan(angle)
    return x, 0.0, z


def nearest(p: Vec, u: Vec, length_p: float, q: Vec, v: Vec, length_q: float) -> tuple[Vec, Vec]:
    """The nearest points of two segments, each given by its start, its unit direction and its length."""
    apart = moved(p, q, -1)
    cosine, on_u, on_v = dot(u, v), dot(u, apart), dot(v, apart)
    skew = 1 - cosine * cosine
    s = min(max((cosine * on_v - on_u) / skew, 0), length_p) if skew > 1e-12 else 0.0
    t = min(max(cosine * s + on_v, 0), length_q)
    s = min(max(cosine * t - on_u, 0), length_p)
    return moved(p, u, s), moved(q, v, t)
