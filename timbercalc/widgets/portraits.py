"""Pictures of the catalogues' products, from their figures."""

import math

from ..core.errors import InputError
from ..core.names import suggest
from ..core.numbers import plain
from ..core.resources import Row, table
from ..products import catalogue
from ..render.blocks import Drawing
from ..render.drawings.labels import Text
from ..render.drawings.portraits import Measure, Portrait, paint
from .views import Page


def portrait(product: str, d: float | None = None) -> Page:
    """A product with its dimensions in mm. A screw or nail needs its diameter. The shapes are schematic."""
    drawn: dict[tuple[str, float | None], Portrait] = {}
    drawn |= {(p.name, p.d): _screw(p, p.d) for p in catalogue.products() if p.d and p.name == product}
    drawn |= {(row["product"], float(row["d"])): _gh(row) for row in table("gh_fasteners")}
    drawn |= {(row["product"], None): _idefix(row) for row in table("idefix") if row["h_c"]}
    drawn |= {(row["product"], None): _zafix(row) for row in table("zafix")}
    if (product, d) not in drawn:
        sizes = ", ".join(plain(size) if size else "none" for name, size in drawn if name == product)
        hint = f" Allowed for d: {sizes}." if sizes else suggest(product, [*catalogue.names(), *(n for n, _ in drawn)])
        raise InputError(f"There is no picture of {product!r} with d = {d}.{hint}")
    found = drawn[product, d]
    labels = ", ".join(f"{'_'.join(filter(None, m.label[:2]))}{m.label.rest}" for m in found.measures)
    return Page([Drawing(paint(found))], f"{found.title}: {labels}")


def _label(name: str, *values: float | None) -> Text:
    """A figure, a range, or that there is none."""
    given = dict.fromkeys(plain(value) for value in values if value)
    symbol, _, subscript = name.partition("_")
    return Text(symbol, subscript, f" = {' to '.join(given)}" if given else ": not given")


def _pointed(d_h: float, shank: float, core: float, start: float, length: float) -> list[tuple[float, float]]:
    """A head, a shank up to `start`, a core and a tip."""
    rim = [(0.0, d_h / 2), (shank / 3, d_h / 2), (shank / 2, shank / 2)]
    return [*rim, (start, shank / 2), (start, core / 2), (length - 2 * core, core / 2), (length, 0.0)]


def _screw(p: catalogue.Product, d: float) -> Portrait:
    figure, heads = p.figures.get, [d_h for d_h, _ in p.heads.values() if d_h]
    length, core, d_h = 22 * d, figure("d_i", 0.65 * d), max(heads, default=1.8 * d)
    start = length * {"full": 0.06, "partial": 0.5, "either": 0.5}.get(p.thread, 0.62)
    threads = [(start, length - 2 * core, d)]
    measures = [
        Measure(_label("d_h", min(heads, default=None), max(heads, default=None)), 0, 0, d_h),
        Measure(_label("d_1", figure("d_i")), 0.68 * length, 0.68 * length, core),
        Measure(_label("d", d), 0.87 * length, 0.87 * length, d),
    ]
    if p.thread != "full":
        measures.append(Measure(_label("l_g", figure("l_g_min"), figure("l_g_max")), start, length))
        measures.append(Measure(_label("d_s", figure("d_s")), 0.42 * length, 0.42 * length, figure("d_s", core)))
    if start > 0.5 * length:
        threads.append((d, 0.32 * length, d))
        measures.append(Measure(_label("l_g2", figure("l_g2_min"), figure("l_g2_max")), d, 0.32 * length))
    measures.append(Measure(_label("L", figure("L_min"), figure("L_max")), 0, length))
    outline = _pointed(d_h, figure("d_s", core), core, start, length)
    return Portrait(f"{p.name} {plain(d)}, schematic", outline, measures, threads)


def _gh(row: Row) -> Portrait:
    d, sizes = float(row["d"]), [tuple(map(float, size.split(":"))) for size in row["lengths"].split(";")]
    (shortest, least), (length, thread) = sizes[0], sizes[-1]
    start = length - thread
    measures = [
        Measure(_label("d", d), 0.6 * length, 0.6 * length, d),
        Measure(_label("l_g", least, thread), start, length),
        Measure(_label("L", shortest, length), 0, length),
    ]
    outline = _pointed(2 * d, d, 0.7 * d, start, length)
    return Portrait(f"{row['product']} {plain(d)}, schematic", outline, measures, [(start, length - d, d)])


def _idefix(row: Row) -> Portrait:
    d_c, h_c, d, length = (float(row[name]) for name in ("d_c", "h_c", "d", "L"))
    reach, seat = length * math.sqrt(0.5), 0.3 * d_c
    measures = [Measure(_label("d_c", d_c), 0, 0, d_c), Measure(_label("h_c", h_c), 0, h_c)]
    screw = (d, seat), (d + reach, seat + reach), d
    title = f"{row['product']}, schematic: {row['n_s']} screws {row['d']} × {row['L']} at 45°, of which two are shown"
    return Portrait(title, [(0, d_c / 2), (h_c, d_c / 2)], measures, screws=[screw])


def _zafix(row: Row) -> Portrait:
    d_c, l_c = float(row["d_c"]), float(row["l_c"])
    measures = [Measure(_label("d_c", d_c), l_c / 2, l_c / 2, d_c), Measure(_label("l_c", l_c), 0, l_c)]
    return Portrait(f"{row['product']}, schematic", [(0, d_c / 2), (l_c, d_c / 2)], measures)
