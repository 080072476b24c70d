"""The screw itself on a sheet: its dimensions, head and thread, from its catalogue page or from the user."""

from ...core.calc import Calc
from ...core.resources import Row, source
from ...formulas import geometry
from ...products import catalogue
from ...products.catalogue import Product
from ..figures import SCREW_FIGURES, write_limit
from .assessment import Assessment

_MEANINGS = {i.name: (i.title, i.inner_unit) for i in SCREW_FIGURES}


class Sizes:
    def __init__(self, c: Calc, product: Product, eta: Assessment) -> None:
        self.c, self.product, self.eta = c, product, eta
        self.d = c["d"]
        self.uses = product.uses
        self.thread = product.thread
        self.drilled = "predrilled" in c.settings and c.flag("predrilled")
        self.tip = ""
        if "d_i" in c:
            c.possible("d_i", "less than", self.d, "leaves no thread")
        self.describe()
        self.head = self._head()
        self.check_overrides()

    def core_ratios(self) -> tuple[float, float]:
        return self.eta.limit("core_min"), self.eta.limit("core_max")

    def check_overrides(self) -> None:
        """Dimensions that the user gave, whether the calculation uses them or not."""
        c, d, sizes = self.c, self.d, self.eta.cite("sizes")
        if any(name in c.given for name in ("d_i", "d_s", "d_h", "h_h")):
            low, high = self.core_ratios()
            c.within("d_i", low * d, high * d, f"for a core of {low:g} d to {high:g} d", self.eta.document + ", 1")
            least = self.tabled("d_s") or c.known.get("d_i") or self.tabled("d_i") or low * d
            c.within("d_s", least, d, "for a shank between its listed size or the core, and d", sizes)
            heights = [height for _, height in self.product.heads.values() if height is not None]
            c.within("h_h", min(heights, default=None), None, f"the lowest head of {self.label}", sizes)
            c.within("d_h", d, None, "the screw's own diameter", sizes)
            c.within("d_h", None, self.largest_head(), f"the widest head or washer for {self.label}", sizes)

    def largest_head(self) -> float:
        """Many heads are not legible, so the ETA's widest in proportion to d sets the range."""
        washers = [float(row["outer_diameter"]) for row in self._washers()]
        return max([catalogue.widest_ratio(self.product.document) * self.d, *washers])

    def write_limit(self, key: str, name: str = "") -> float:
        """Puts one of the ETA's single figures on the sheet, for this diameter."""
        return write_limit(self.c, self.eta.document_for(key), key, name, self.d)

    def apply_readings(self, occasion: str) -> None:
        for key in self.eta.readings(occasion):
            self.c.reading(key)

    @property
    def cuts_its_hole(self) -> bool:
        """Whether the tip frees the screw of the rule on species."""
        return False

    @property
    def fixes_battens(self) -> bool:
        return self.eta.provides("batten-fixing") and self.c.flag("batten_fixing")

    @property
    def label(self) -> str:
        return f"{self.product.name} {self.d:g}"

    def describe(self) -> None:
        c, product = self.c, self.product
        c.cite(self.eta.document)
        for name in ("L", "l_g", "l_g2"):
            if name not in c.given:
                continue
            low, high = self.length_range(name)
            low = min(low, product.figures.get(f"{name}_min", low))  # the rule on penetration then decides
            if not low <= c[name] <= high:
                c.outside(
                    f"{self.label} has {name} from {low:g} to {high:g} mm, not {c[name]:g} mm", product.size_source
                )
        thread = "partial or full" if self.thread == "either" else self.thread
        c.note(f"{self.label} × {c['L']:g}: {product.steel} steel, {thread} thread.")

    def length_range(self, name: str) -> tuple[float, float]:
        figures = self.product.figures
        shortest = self.eta.limit("thread_to_d") * self.d if name == "l_g" else 0
        return max(figures.get(f"{name}_min", 0), shortest), figures.get(f"{name}_max", 1e5)

    def _head(self) -> str:
        """The head's name: as given, else the one that has the given diameter, else the first that suits."""
        c, heads = self.c, self.product.heads
        if "head" in c.given:
            head = c.text("head")
            if head not in heads and not self.has_unlisted_head(head):
                c.refuse("head", f"{self.label} has no head {head!r}; allowed: {', '.join(heads) or 'none; give d_h'}.")
            return head
        named = [head for head, (d_h, _) in heads.items() if d_h and d_h == c.known.get("d_h")]
        seated = "theta" in c and c.settings.get("member_1") == "steel"
        return next(iter(named or (seated and list(filter(self.is_countersunk, heads))) or heads), "")

    def is_countersunk(self, head: str) -> bool:
        return head.startswith("countersunk")

    def has_unlisted_head(self, head: str) -> bool:
        return False

    def tabled(self, name: str) -> float | None:
        if name in ("d_h", "h_h") and self.head in self.product.heads:
            return self.product.heads[self.head][name == "h_h"]
        return self.product.figures.get(name)

    def knows(self, name: str) -> bool:
        return name in self.c or self.tabled(name) is not None

    def figure(self, name: str) -> float:
        """Puts a dimension or strength on the sheet."""
        c = self.c
        if name in c.sheet.figures:
            return c[name]
        if name.startswith(("f_", "M_")):
            return c.figure(name, self.tabled(name), self.product.strength_source, *_MEANINGS.get(name, ()))
        self.apply_readings(name)
        head = f", head {self.head}" if name in ("d_h", "h_h") and self.head else ""
        return c.figure(name, self.tabled(name), self.product.size_source + head, *_MEANINGS.get(name, ()))

    def write_thread_length(self) -> None:
        """Puts l_g on the sheet, and for a double thread l_g2."""
        c, product, length = self.c, self.product, self.c["L"]
        if "l_g" in c.given:
            c.possible("l_g", "at most", length, "is longer than the screw")
            if self.thread == "full" and product.unthreaded:
                c.figure("l_g", length - self._unthreaded(), product.size_source)
            most = self.longest_thread() if self.thread == "full" else length - (self.tabled("h_h") or 0)
            c.within("l_g", None, most, f"the longest thread of {self.label} × {length:g}", product.size_source)
        elif product.unthreaded:
            c.figure("l_0_A", self._unthreaded(), product.size_source, "Length without thread", "mm")
            c.step(geometry.REST, "l_g", title="Thread length", clause=product.size_source, a="L", b="l_0_A")
            self.apply_readings("unthreaded")
        elif self.thread == "full":
            self.write_full_thread()
        else:
            self._bound_thread()
        if self.thread == "double" and "l_g2_min" in product.figures:
            low, high = self.length_range("l_g2")
            c.bound("l_g2", low, max(low, min(high, length - c["l_g"])), f"the shortest in {product.size_source}")
        if self.thread == "double" and "l_g2" in c:
            c.possible("L", "at least", c["l_g"] + c["l_g2"], "is shorter than the two threads")

    def _unthreaded(self) -> float:
        return next(free for up_to, free in self.product.unthreaded if self.c["L"] <= up_to)

    def write_full_thread(self) -> None:
        self._bound_thread()

    def _bound_thread(self) -> None:
        low, high = self.length_range("l_g")
        length = self.c["L"]
        best = min(high, length - self.product.figures.get("l_g2_min", 0))
        self.c.bound("l_g", min(low, length), max(min(low, length), best), f"the shortest in {self.eta.document}")

    def longest_thread(self) -> float:
        """Of a fully threaded screw."""
        return self.c["L"] - (self._unthreaded() if self.product.unthreaded else 0)

    def write_core(self) -> None:
        """Puts d_i on the sheet: from the table, else the thinnest that the ETA allows."""
        if self.knows("d_i"):
            self.figure("d_i")
        else:
            low, high = self.core_ratios()
            self.c.bound("d_i", low * self.d, high * self.d, f"the thinnest core in {self.eta.document}")

    @property
    def steel(self) -> str:
        return self.product.steel

    def write_outer_head(self) -> None:
        """Puts d_head on the sheet where it is known: the widest part at the head, whether it counts or not."""
        c = self.c
        washers = [row for row in self._washers() if row["washer"] == c.given["washer"]] if "washer" in c.given else []
        sizes = [(float(row["outer_diameter"]), source(row)) for row in washers]
        if "d_h" in c.given:
            sizes.append((c["d_h"], "as d_h"))
        elif d_h := self.tabled("d_h"):
            sizes.append((d_h, f"{self.product.size_source}, head {self.head}"))
        elif d_h := catalogue.widest_head(self.product.document, self.d, self.head):
            sizes.append((d_h, f"{self.eta.cite('sizes')}, head {self.head} of its other screws"))
        if sizes:
            c.figure("d_head", *max(sizes), "Head or washer, for the fit", "mm")

    def _washers(self) -> list[Row]:
        return [row for row in catalogue.sized_rows("washers", self.product.document, self.d) if row["outer_diameter"]]

    def write_head_diameter(self) -> None:
        """Puts d_h on the sheet: the head's, or that of its washer."""
        c = self.c
        washer = c.text("washer") if "washer" in c.given else ""
        if not washer:
            self.figure("d_h")
            smallest = min((d_h for d_h, _ in self.product.heads.values() if d_h), default=c["d_h"])
            if c["d_h"] > smallest and "d_h" not in c.given:
                wording = "The head is {head}, of {size:g} mm. {screw} has smaller ones too."
                c.relies("head", wording, head=self.head, size=c["d_h"], screw=self.label)
            return
        rows = self._washers()
        row = next((r for r in rows if r["washer"] == washer), None)
        if row is None:
            allowed = ", ".join(r["washer"] for r in rows) or "none"
            c.refuse("washer", f"{self.label} has no washer {washer!r}; allowed: {allowed}.")
        if self.head and not self.head.startswith(("countersunk", "dh")):
            c.outside(f"Washers are for countersunk heads, not for the head {self.head}", self.eta.detailing)
        self.write_washer(float(row["outer_diameter"]), f"{source(row)}, washer {washer}")

    def write_washer(self, diameter: float, origin: str) -> None:
        self.c.figure("d_h", diameter, origin)

    def write_shear_core(self) -> None:
        self.figure("d_i")

    def write_column_core(self) -> str:
        """Puts the core of the screw as a free column on the sheet. Returns its name; empty if it is not known."""
        if not self.knows("d_i"):
            return ""
        self.figure("d_i")
        self.figure("f_y_k")
        return "d_i"


class Rules:
    """The base of each set of rules for one screw."""

    def __init__(self, size: Sizes) -> None:
        self.size, self.c, self.eta, self.d = size, size.c, size.eta, size.d
