"""A joint as it would be built, and all that is wrong with it or with what its sheet says of it."""

import itertools
import re
from dataclasses import dataclass, field

import numpy as np
from solids import TOLERANCE, apart, depth

COUNTED = re.compile(r"l_ef|t_pen|t_in_|l_anchor|l_in$|l_bolt")


@dataclass
class Joint:
    """`real` holds measured lengths under the sheet's names, or under a condition's title where a name has two uses.

    None marks a name that is no length in the joint. `steps` holds, for a table of distances, each spacing of the
    pattern with its angle to the grain. `schematic` rods have no known place, so they cannot be said to clash.
    `layouts` holds the inputs that single this joint out, where the case fits several.
    """

    rods: list = field(default_factory=list)
    real: dict = field(default_factory=dict)
    steps: dict = field(default_factory=dict)
    layouts: dict = field(default_factory=dict)
    schematic: list = field(default_factory=list)
    broken: list = field(default_factory=list)

    def needs(self, what, needed, there, slack=TOLERANCE):
        if needed > there + slack:
            self.broken.append(f"{what}: {needed:.2f} is needed, and {there:.2f} is there")

    def faults(self, sheet):
        found = [fault for rod in self.rods + self.schematic for fault in strays(rod)]
        found += [*clashes(self.rods), *self.overstated(sheet), *self.broken]
        return list(dict.fromkeys(found))

    def overstated(self, sheet):
        claims = [(name, name, value) for name, value in sheet.values.items() if COUNTED.match(name)]
        claims += [
            (c.title if c.title in self.real else c.name, c.name, c.provided)
            for c in sheet.conditions
            if c.unit == "mm" and c.relation == "≥"
        ]
        for key, name, claimed in claims:
            if key not in self.real:
                yield f"the sheet gives {name}, which this test does not measure"
            elif self.real[key] is not None and claimed > self.real[key] + TOLERANCE:
                yield f"the sheet gives {name} = {claimed:.2f} mm, but there are {self.real[key]:.2f}"

    def crowded(self, sheet):
        """A true spacing is still misprinted if it stands against the limit for the other direction of the grain."""
        for table, steps in self.steps.items():
            for (spacing, angle), (way, square) in itertools.product(steps, (("along", 90), ("across", 0))):
                if spacing == np.inf or abs(angle - square) < 1:
                    continue
                limits = [c.required for c in sheet.conditions if c.table == table and f"{way} the grain" in c.title]
                if not limits or spacing < min(limits) - TOLERANCE:
                    yield f"{table}: {spacing:.2f} mm run {way} the grain, against limits of {limits}"


def strays(rod):
    points = np.vstack([rod.points, rod.at([0, rod.length])])
    depths = [member.depth(points) for member in rod.through]
    if (out := -np.max(depths, axis=0).min()) > TOLERANCE:
        yield f"an axis runs {out:.2f} mm outside {' and '.join(member.name for member in rod.through)}"
    skin = rod.skin()
    for member, inside in zip(rod.through, depths, strict=True):
        if inside.max() < 0:
            yield f"a fastener does not reach {member.name}"
        if (out := -member.cover(skin[depth(member.doors, skin) >= 0]).min(initial=0)) > TOLERANCE:
            yield f"a shank breaks {out:.2f} mm out of {member.name}"
    for place, diameter in rod.caps:
        member = rod.through[-1 if place else 0]
        if (out := -member.cover(rod.rim(place, diameter)).min()) > TOLERANCE:
            yield f"a head or washer overhangs {member.name} by {out:.2f} mm"


def clashes(rods):
    reach = [max([rod.d, *(diameter for _, diameter in rod.caps)]) / 2 for rod in rods]
    ends = [rod.at([0, rod.length]) for rod in rods]
    low = np.array([end.min(axis=0) - r for end, r in zip(ends, reach, strict=True)])
    high = np.array([end.max(axis=0) + r for end, r in zip(ends, reach, strict=True)])
    for i, j in itertools.combinations(range(len(rods)), 2):
        if (low[i] > high[j]).any() or (low[j] > high[i]).any():
            continue
        one, other = rods[i], rods[j]
        if (by := (one.d + other.d) / 2 - apart(one, other)) > TOLERANCE:
            yield f"two shanks overlap by {by:.2f} mm"
        for (place, size), (other_place, other_size) in itertools.product(one.caps, other.caps):
            line = (other.at([other_place]) - one.at([place]))[0]
            way = line / np.linalg.norm(line) if line.any() else one.ring()[0]
            by = (one.rim(place, size) @ way).max() - (other.rim(other_place, other_size) @ way).min()
            if by > TOLERANCE:
                yield f"two heads or washers overlap by {by:.2f} mm"
        for capped, shank in ((one, other), (other, one)):
            for cap in capped.caps:
                if (by := shank.d / 2 - shank.distance(capped.rim(*cap))) > TOLERANCE:
                    yield f"a head or washer cuts {by:.2f} mm into a shank"
