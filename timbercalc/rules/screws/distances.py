"""The rule sets for spacings, distances and thickness that a screw's ETA offers."""

from collections.abc import Iterator
from dataclasses import replace

from ...core.sheet import Condition
from ...products.materials import BOARDS, PANELS
from ..en1995 import spacing
from ..en1995.spacing import Option, Placement, Rule
from ..members import Member
from .sizes import Rules


class Distances(Rules):
    def spacing_options(self, member: Member, place: Placement, other: str) -> Iterator[Option]:
        """The rule sets that may be used, in the order of preference. `other` is "steel", "panel" or ""."""
        douglas = self.needs_douglas_factor(member)
        if member.family in ("clt", "clt-edge"):
            clt = spacing.rule(member.family, self.eta.detailing)
            yield (self.in_douglas(clt) if douglas else clt), []
        if member.family == "clt-edge":
            return
        special = [spacing.rule(name, self.eta.detailing) for name in self.special_spacings(member, place, other)]
        special = [self.in_douglas(r) for r in special] if douglas else special
        if place.axial_only:
            yield from ((r, []) for r in special)
        base = self.general_spacing(member, place)
        if base:
            base = spacing.beside(
                self.in_douglas(base) if douglas else base, other if self.eased_beside(member, place) else ""
            )
            if member.family == "plywood":
                base = spacing.in_plywood(base)
            elif self.widely_spaced(member, place):
                base = replace(
                    base,
                    a_4_c=self.eta.times_d("eased_edge_to_d"),
                    title=f"{base.title}, edge eased for {self.eta.limit('wide_to_d'):g} d",
                )
            yield base, ([] if member.family in PANELS else self.least_thickness(member, place))
        if not place.axial_only:
            yield from ((r, []) for r in special)

    def eased_beside(self, member: Member, place: Placement) -> bool:
        """Whether a plate or panel permits closer spacings."""
        return not place.axial_only

    def in_douglas(self, base: Rule) -> Rule:
        return spacing.scaled(base, self.eta.limit("douglas"), ("a_1", "a_3_t", "a_3_c"), "Douglas fir")

    def needs_douglas_factor(self, member: Member) -> bool:
        return member.species == "Douglas fir"

    def widely_spaced(self, member: Member, place: Placement) -> bool | None:
        """Whether spacing along the grain and end distance are at least 25 d."""
        factor = self.eta.limit("douglas") if self.needs_douglas_factor(member) else 1
        return not place.clustered and spacing.at_least(
            self.c, (*place.along, place.end), self.eta.limit("wide_to_d") * factor * self.d
        )

    def spaced_as_drilled(self, member: Member) -> bool:
        return self.size.drilled

    def general_spacing(self, member: Member, place: Placement) -> Rule | None:
        rho_k = 0 if member.family in BOARDS else self.c[member.density_for_limits(self.c)]
        return spacing.nail_rule(self.d, rho_k, self.spaced_as_drilled(member), self.eta.detailing)

    def special_spacings(self, member: Member, place: Placement, other: str) -> list[str]:
        if not place.axial_only or member.family in PANELS:
            return []
        self.size.apply_readings("axial spacing")
        return ["axial-wide"]

    def least_thickness(self, member: Member, place: Placement) -> list[Condition]:
        c = self.c
        least = self.eta.limit_for("t_min", self.d)
        assert least is not None
        if self.spaced_as_drilled(member):
            return [spacing.thickness(c, member, place, least, self.eta.detailing)]
        relief = (self.widely_spaced(member, place), least, self.eta.detailing)
        return [spacing.driven_thickness(c, member, place, relief, self.size.fixes_battens)]

    def joist_spacings(self) -> list[str]:
        """Rule sets for the joist of a joist-to-header connection."""
        return []
