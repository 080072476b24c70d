"""Members as bodies between planes, and fasteners as rods, measured by sampling points. Lengths are in mm."""

import math
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

X, Y, Z = np.eye(3)
STEP = 0.1
TOLERANCE = 0.15  # Each end of a sampled length is half a step uncertain.
AROUND = np.linspace(0, 2 * math.pi, 24, endpoint=False)


def turned(start, towards, degrees):
    return start * math.cos(math.radians(degrees)) + towards * math.sin(math.radians(degrees))


def between(direction, low=None, high=None):
    """Faces as (outward normal, offset). A face that is not given lies at infinity."""
    return [(sign * direction, sign * at) for sign, at in ((-1, low), (1, high)) if at is not None]


def depth(faces, points):
    """How far each point lies behind the nearest face; negative outside."""
    found = np.full(len(points), np.inf)
    for normal, offset in faces:
        found = np.minimum(found, offset - points @ normal)
    return found


@dataclass
class Member:
    """Fasteners cross the `doors` and must stay behind the `walls`. A void gives each point's depth in its air."""

    name: str
    doors: list
    walls: list = field(default_factory=list)
    voids: list = field(default_factory=list)

    def cover(self, points):
        found = depth(self.walls, points)
        for void in self.voids:
            found = np.minimum(found, -void(points))
        return found

    def depth(self, points):
        return np.minimum(depth(self.doors, points), self.cover(points))


@dataclass(eq=False)
class Rod:
    """A fastener from `start` along `axis`. `threads` are stretches from the start; `caps` are (place, diameter)."""

    start: np.ndarray
    axis: np.ndarray
    length: float
    d: float
    through: list
    threads: tuple = ()
    caps: tuple = ()
    pointed: bool = True

    def at(self, places):
        return self.start + np.outer(places, self.axis)

    @cached_property
    def places(self):
        count = math.ceil(self.length / STEP)
        return (np.arange(count) + 0.5) * self.length / count

    @cached_property
    def points(self):
        return self.at(self.places)

    def ring(self):
        side = np.cross(self.axis, Y if abs(self.axis @ Y) < 0.9 else X)
        side /= np.linalg.norm(side)
        return np.outer(np.cos(AROUND), side) + np.outer(np.sin(AROUND), np.cross(self.axis, side))

    def skin(self):
        """Points on the surface. A point tapers over 2 d, so that a tip may just touch a face at a slant."""
        places = np.linspace(0, self.length, math.ceil(self.length / 4) + 1)
        radii = np.minimum(self.d / 2, (self.length - places) / 4 if self.pointed else np.full(len(places), np.inf))
        return (self.at(places)[:, None] + radii[:, None, None] * self.ring()).reshape(-1, 3)

    def rim(self, place, diameter):
        return self.at([place]) + diameter / 2 * self.ring()

    def length_in(self, member, faces=(), threaded=False):
        inside = (member.depth(self.points) >= 0) & (depth(faces, self.points) >= 0)
        if threaded:
            inside &= np.any([(low <= self.places) & (self.places <= high) for low, high in self.threads], axis=0)
        return inside.sum() * self.length / len(self.places)

    def part(self, member):
        """The stretch between the member's doors. A rod that stops short gives its tip, and `Joint` reports it."""
        places = self.places[depth(member.doors, self.points) >= 0]
        low, high = (places[0], places[-1]) if len(places) else (self.length - STEP, self.length)
        return Rod(self.at([low])[0], self.axis, max(high - low, STEP), self.d, [member])

    @property
    def centre(self):
        return self.start + self.axis * self.length / 2

    def distance(self, points):
        """From the axis to the nearest of the points."""
        places = np.clip((points - self.start) @ self.axis, 0, self.length)
        return np.linalg.norm(points - self.at(places), axis=1).min()

    @cached_property
    def beads(self):
        return self.at(np.linspace(0, self.length, math.ceil(self.length / 2) + 1))


def apart(one, other):
    return min(one.distance(other.beads), other.distance(one.beads))


def least_apart(pairs):
    return min((apart(one, other) for one, other in pairs), default=math.inf)


def centres(rods, member):
    return np.array([rod.part(member).centre for rod in rods])


def around(points, direction, below, above):
    """Two faces, at these distances from the outermost points."""
    along = points @ direction
    return between(
        direction, None if below is None else along.min() - below, None if above is None else along.max() + above
    )


def neighbours(rods, i, j):
    """The pairs that lie i places and j rows apart, of rods keyed by (place, row)."""
    return [(rod, rods[key]) for (m, n), rod in rods.items() if (key := (m + i, n + j)) in rods]


def least_in(rods, member, faces=(), threaded=False):
    return min(rod.length_in(member, faces, threaded) for rod in rods)
