"""A screw from another ETA, by the user's figures, under the strictest of the rules that the three ETAs share."""

import math

from ...core.resources import table
from ...products import tables
from ..members import Member
from ..overrides import check_against
from .assessment import Assessment, provisions
from .capacity import Capacity
from .scope import Scope
from .screw import RuleBook
from .sizes import Sizes

_STRICTEST = {
    "E_s": tables.GOFIX,
    "t_min": tables.TIMTEC,
    "t_b_min": tables.TIMTEC,
    "eps_tip_b": tables.GOFIX,
    "rho_fibreboard": tables.GOFIX,
    "d_clt": tables.TIMTEC,
}
_FULL_THREAD = {"head-thread", "compression", "jointed", "bearing", "cross-grain", "roof-thread", "alternating"}
_BEST = {
    "f_ax_k": max(float(row["f_ax_k"] or 0) for row in table("withdrawal") if row["rho_a"] == "350"),
    "f_head_k": tables.limit(tables.TIMTEC, "f_head"),
    "rho_a": tables.limit(tables.TIMTEC, "rho_head"),
}
_ORIGIN = "the screw's own ETA"


class _Shared(Assessment):
    def cite(self, topic: str) -> str:
        return f"shared rule, as {super().cite(topic)}"

    def document_for(self, key: str) -> str:
        return _STRICTEST.get(key, self.document)

    def provides(self, provision: str) -> bool:
        return all(provision in provisions(document) for document in (tables.GOFIX, tables.TIMTEC, tables.UNIFIX))

    def readings(self, occasion: str) -> list[str]:
        return []


class _Sizes(Sizes):
    @property
    def label(self) -> str:
        return f"The user's screw {self.c.text('product_name') or 'of diameter'} {self.d:g}"

    @property
    def steel(self) -> str:
        self.c.assume("steel", "carbon", "the less durable")
        return self.c.text("steel")

    def describe(self) -> None:
        c = self.c
        low, high = tables.limit(tables.TIMTEC, "d_min"), tables.limit(tables.TIMTEC, "d_max")
        c.scope(
            low <= self.d <= high, f"The shared rules cover screws of {low:g} to {high:g} mm", f"{tables.TIMTEC}, 1"
        )
        c.assume("thread", "partial", "the less favourable")
        self.thread = c.text("thread")
        self.uses = frozenset({"roof"})
        if self.thread == "full":
            self.uses |= _FULL_THREAD
        for document in (tables.GOFIX, tables.TIMTEC, tables.UNIFIX):
            c.cite(document)
        c.warn(
            "own-screw",
            "Every figure of this screw is the user's. The rules are those that the three screw ETAs share; confirm "
            "that the screw's own ETA permits this use and sets no stricter ones.",
        )

    def figure(self, name: str) -> float:
        c = self.c
        if name not in c.sheet.figures:
            c.figure(name, None, _ORIGIN)
            if name in _BEST:
                check_against(c, name, _BEST[name], "the best figure of the three screw ETAs")
            elif name in ("f_tens_k", "M_y_k"):
                solid = c.inputs["f_y_k"].limits[1] * (math.pi / 4 * self.d**2 if name == "f_tens_k" else self.d**3 / 6)
                c.within(name, None, solid, "which a solid bar of the strongest steel holds", "mechanics")
        return c[name]

    def core_ratios(self) -> tuple[float, float]:
        return tables.limit(tables.GOFIX, "core_min"), tables.limit(tables.GOFIX, "core_max")

    def largest_head(self) -> float:
        return self.d * max(float(row["outer_diameter"] or 0) / float(row["d"]) for row in table("washers"))

    def write_thread_length(self) -> None:
        self.figure("l_g")
        super().write_thread_length()


class _Scope(Scope):
    thinly_coated = False

    def least_angle(self) -> float:
        return self.c.get("eps_min") or 0

    def check_angle(self, member: Member, angle: str) -> None:
        super().check_angle(member, angle)
        shared = self.eta.limit("eps_tip_b")
        if self.c[angle] < shared and "eps_min" not in self.c:
            self.c.unchecked(
                "not-given",
                "An angle below {shared:g}° to the grain: eps_min, from the screw's own ETA, is not given.",
                "eps_min",
                shared=shared,
            )


class _Capacity(Capacity):
    def write_withdrawal_parameter(self, member: Member) -> None:
        self.size.figure("f_ax_k")
        self.size.figure("rho_a")

    def write_timber_head_parameter(self, member: Member) -> dict[str, str]:
        self.size.figure("f_head_k")
        self.size.figure("rho_a")
        return {"rho_a": "rho_a"} if self.c["rho_a"] > self.c["rho_a_head"] else {}

    def write_panel_head_parameter(self) -> dict[str, str]:
        lower = self.size.figure("f_head_k") < self.size.write_limit("f_head_panel")
        return {} if lower else {"f_head_k": "f_head_panel"}


RULES = RuleBook(_Shared(tables.UNIFIX), sizes=_Sizes, scope=_Scope, capacity=_Capacity)
