"""Spacings, end and edge distances in any pattern, by the direction of each fastener's force."""

from collections.abc import Callable, Sequence
from functools import cache

from ...core.calc import Calc
from ...core.formula import rule as formula_of
from ...core.numbers import plain
from ...core.sheet import Condition
from ...formulas import moment_groups
from ...geometry.groups import BACKWARD, FORWARD, NO_END
from ..en1995 import spacing
from ..en1995.fastening import Fastening
from ..en1995.spacing import Placement, Rule
from ..members import Member
from . import rows
from .forces import TABLE, Pressed

_FAR = 1e5  # mm
_WIDE = 4.0  # times its limit, from which a spacing is not worth a line
Figure = tuple[str, float, str, str, str]  # as Calc.figure takes it


def free_end(c: Calc, member: Member) -> int:
    """1 if the member ends in the direction of its grain angle, -1 if in the other, and 0 if it runs on."""
    name = member.name("free_end")
    if name not in c.given:
        c.unknown(name, "the end is taken on the less favourable side of the group.")
        c.assume(name, c.worst_of(name, (FORWARD, BACKWARD)), "the less favourable side", "safe bound")
    if c.text(name) == NO_END:
        if member.name("a_3") in c.given:
            c.impossible(
                "contradiction", f"With {name} = none, {member.label} has no end to be near", member.name("a_3")
            )
        c.relies("runs-on", "{member} runs on beyond the group on both sides.", member=member.label.capitalize())
    elif c["k_side"] < 1:
        wording = "k_side counts only where a member runs on. If {member} has a further support, give {name} = none."
        c.warn("k-side", wording, member=member.label, name=name)
    return {FORWARD: 1, BACKWARD: -1, NO_END: 0}[c.text(name)]


def check(c: Calc, fastening: Fastening, member: Member, pressed: Sequence[Pressed], end: int) -> Rule:
    """Writes the table for the first rule set that is met, else the nearest, and the member's width."""
    top, bottom, across = member.name("a_4_top"), member.name("a_4_bottom"), [one.v for one in pressed]
    c.figure(member.name("w_group"), max(across) - min(across), TABLE, f"Width of the group in {member.label}", "mm")
    if top in c and bottom in c:
        title = f"Width of {member.label}, from the distances"
        c.step(moment_groups.WIDTH, "", member.at, title, a_t=top, a_c=bottom)
        wording = "{member} measures {width} mm across its grain, as the pattern and the edge distances give."
        c.relies("width", wording, member=member.label.capitalize(), width=plain(c[member.name("w")]))
    along: tuple[str, ...] = ()
    if spacings := [row.spacing for row in rows.of(c, pressed, True)]:
        along = (member.name("a_least"),)
        c.figure(along[0], min(spacings), TABLE, f"Least spacing in a row of {member.label}", "mm")
    if not end:
        c.figure("a_far", _FAR, "the member runs on", "Distance to an end", "mm")
    place = Placement(
        along, (), member.name("a_3") if end else "a_far", True, top, bottom, member.name("t"), member.name("w"), ""
    )
    tried: list[tuple[int, int, _Measured, list[Condition]]] = []
    for rule, further in fastening.spacing_options(member, place):
        measured = _Measured(c, member, pressed, rule)
        tried.append(
            (sum(one.met is False for one in measured.conditions(end) + further), len(tried), measured, further)
        )
        if not tried[-1][0]:
            break
    _, _, measured, further = min(tried)
    c.reading("group-spacing")
    c.add(measured.conditions(end, keep=True) + further)
    c.note(f"{spacing.table_of(member)} follow the rule set: {measured.rule.title}.")
    return measured.rule


class _Measured:
    """The fasteners that come closest to each limit of one rule set."""

    def __init__(self, c: Calc, member: Member, pressed: Sequence[Pressed], rule: Rule) -> None:
        self.c, self.member, self.pressed, self.rule = c, member, pressed, rule
        self.alphas = {one.number: one.alpha for one in pressed}
        self.least = cache(self._least)
        self._figures: list[Figure] = []
        self._conditions: list[Condition] | None = None

    def _least(self, limit: str, alpha: float) -> float:
        formula = formula_of(limit)
        return formula.evaluate([alpha if name == "alpha" else self.c[name] for name in formula.variables])

    def conditions(self, end: int, keep: bool = False) -> list[Condition]:
        """With `keep`, the figures that they use go on the sheet."""
        if self._conditions is None:
            self._conditions = [*self._spacings(), *self._faces(end), *self._sizes()]
        for figure in self._figures if keep else ():
            self.c.figure(*figure)
        return self._conditions

    def _put(self, symbol: str, value: float, origin: str, title: str, unit: str) -> str:
        name = self.member.name(symbol)
        self.c.known[name] = value
        self._figures.append((name, value, origin, f"{title}, {self.member.label}", unit))
        return name

    def _condition(
        self, title: str, name: str, limit: str, at: str = "", one: Pressed | None = None, **bind: str
    ) -> Condition:
        if one and "alpha" in limit:
            bind["alpha"] = self._put(
                f"alpha_{at}", self.alphas[one.number], TABLE, f"Angle of the force on fastener {one.number}", "°"
            )
        return self.c.condition(
            title, name, "≥", limit, self.rule.clause, "mm", "", spacing.table_of(self.member), **bind
        )

    def _spacings(self) -> list[Condition]:
        """Two fasteners are clear of each other if they are far enough apart along the grain, or else across it."""
        limits, ordered = (self.rule.a_1, self.rule.a_2), sorted(self.pressed, key=lambda one: one.u)
        if not all(limits):
            return []
        needs = [tuple(self.least(limit, self.alphas[one.number]) for limit in limits) for one in ordered]
        longest = max(need[0] for need in needs)
        worst: list[tuple[float, int, int]] = [(_WIDE, 0, 0)] * 2
        for i, (a, (a_1, a_2)) in enumerate(zip(ordered, needs, strict=True)):
            for j in range(i + 1, len(ordered)):
                b = ordered[j]
                if b.u - a.u > max(worst)[0] * longest:
                    break
                along, across = (b.u - a.u) / max(a_1, needs[j][0]), abs(b.v - a.v) / max(a_2, needs[j][1])
                way, clear = (0, along) if along >= across else (1, across)
                if clear < worst[way][0] - 1e-9:
                    worst[way] = clear, i, j
        found = []
        for way, (clear, i, j) in enumerate(worst):
            if clear < _WIDE:
                a, b, word = ordered[i], ordered[j], ("along", "across")[way]
                title = f"Spacing {word} the grain, fasteners {a.number} and {b.number}"
                name = self._spacing_name(word, abs(b[1 + way] - a[1 + way]), way)
                found.append(
                    self._condition(title, name, limits[way], word, a if needs[i][way] >= needs[j][way] else b)
                )
        return found

    def _spacing_name(self, word: str, length: float, way: int) -> str:
        """The input of a grid, where it is that very distance."""
        c, turn = self.c, self.c[self.member.name("grain")] % 180
        name = ("a_1", "a_2")[way ^ (turn == 90)]
        if turn in (0, 90) and name in c.sheet.consulted and abs(c.known.get(name, -1) - length) < 1e-6:
            return name
        return self._put(f"a_{word}", length, TABLE, f"The closest spacing {word} the grain", "mm")

    def _faces(self, end: int) -> list[Condition]:
        rule = self.rule
        found = [
            self._face("a_4_top", "top edge", (rule.a_4_t, rule.a_4_c), lambda one: (one.v, one.F_v > 0)),
            self._face("a_4_bottom", "bottom edge", (rule.a_4_t, rule.a_4_c), lambda one: (-one.v, one.F_v < 0)),
        ]
        if end:
            found.insert(
                0, self._face("a_3", "end", (rule.a_3_t, rule.a_3_c), lambda one: (end * one.u, end * one.F_u >= 0))
            )
        return found

    def _face(
        self, symbol: str, face: str, limits: tuple[str, str], see: Callable[[Pressed], tuple[float, bool]]
    ) -> Condition:
        """`see` gives how far a fastener lies towards the face, and whether it presses on it."""
        seen = [(*see(one), one) for one in self.pressed]
        nearest = max(reach for reach, _, _ in seen)
        reach, loaded, one = max(
            seen, key=lambda s: round(self.least(limits[not s[1]], self.alphas[s[2].number]) + s[0], 6)
        )
        at, limit, bind = face.split()[0], limits[not loaded], {}
        if nearest - reach > 1e-6:
            bind["x"] = self._put(
                f"x_{at}", nearest - reach, TABLE, f"Fastener {one.number} behind the nearest to the {face}", "mm"
            )
            limit += " - x"
        title = f"Distance to the {face}, {'loaded' if loaded else 'unloaded'} by fastener {one.number}"
        return self._condition(
            title.replace("unloaded by", "unloaded, of"), self.member.name(symbol), limit, at, one, **bind
        )

    def _sizes(self) -> list[Condition]:
        sizes = (("Thickness", self.member.name("t"), self.rule.t), ("Width", self.member.name("w"), self.rule.b))
        return [self._condition(title, name, limit) for title, name, limit in sizes if limit and name in self.c]
