"""The size of a screw, read from data/ without the package's catalogue."""

from functools import cache

from solids import Rod
from support import ROOT, rows


@cache
def table(name):
    return rows(ROOT / "data" / f"{name}.csv")


def row(name, **wanted):
    return next(r for r in table(name) if all(r[key] == value for key, value in wanted.items()))


def pairs(text):
    return [tuple(map(float, pair.split(":"))) for pair in text.split(";")]


def size(product, d):
    listed = row("screw_products", product=product)
    return listed, row("screw_sizes", document=listed["document"], page=listed["page"], d=f"{d:g}")


def heads(product, d):
    """Each head's diameter, or None if it is unknown, and its height."""
    sizes, found = size(product, d)[1], {}
    for head in filter(None, sizes["heads"].split(";")):
        name, figures = head.split("=")
        diameter, _, height = figures.partition("/")
        found[name] = (float(diameter) if diameter else None, float(height or sizes["h_h"] or 0))
    return found


def screw(case, printed_thread=None):
    """A function that places the case's screw: (start, axis, members) gives a rod."""
    d, length = case["d"], case["L"]
    listed, sizes = size(case["product"], d)
    known = heads(case["product"], d)
    diameter, height = known.get(case.get("head"), next(iter(known.values()), (None, 0)))
    diameter = case.get("d_h", diameter)
    for washer in table("washers"):
        if (washer["document"], washer["washer"], float(washer["d"])) == (listed["document"], case.get("washer"), d):
            diameter = max(diameter or 0, float(washer["outer_diameter"]))

    if "l_g" in case:
        thread = case["l_g"]
    elif sizes["unthreaded"]:
        thread = length - next(free for up_to, free in pairs(sizes["unthreaded"]) if length <= up_to)
    else:
        thread = length if listed["thread"] == "full" else float(sizes["l_g_min"])
    # The tables only bound some full threads. Where the sheet names a shorter one, it is held to that.
    thread = min(thread, length - height, printed_thread or length)
    threads = [(length - thread, length)]
    if listed["thread"] == "double":
        threads.append((height, height + case.get("l_g2", float(sizes["l_g2_min"]))))
    caps = ((0, diameter),) if diameter else ()
    return lambda start, axis, through: Rod(start, axis, length, d, through, tuple(threads), caps)
