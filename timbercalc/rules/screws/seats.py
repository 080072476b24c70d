"""How the head of an inclined screw sits on a steel plate, and the hole that it needs there."""

from ...core.calc import Calc
from ...core.resources import source
from ...formulas import plates
from ..en1993.plates import write_hole
from .screw import Screw


def write_seat(c: Calc, screw: Screw) -> None:
    """Writes the hole d_0, and l_slot, by which it is longer along the rows."""
    size, washer = screw.size, screw.scope.check_inclined_on_steel()
    fitting = ", ".join(filter(size.is_countersunk, size.product.heads)) or "none"
    c.scope(
        not size.head or size.is_countersunk(size.head),
        f"An inclined screw on steel needs a countersunk head, not {size.head}; {size.label} has: {fitting}",
        screw.eta.cite("sizes"),
    )
    size.apply_readings("countersunk")
    if washer is None:
        c.relies("seat", "The heads are countersunk, and sit in slanted seats in the plate.")
        write_hole(c)
        c.step(plates.SLANTED_HOLE, t="t_1")
        return
    origin = f"{source(washer)}, washer {washer['washer']}"
    wording = (
        "The heads are countersunk, and sit in angled washers ({origin}). t_1 is the plate alone, and L counts from "
        "its face: the screw is longer by what the washer takes."
    )
    c.relies("seat", wording, origin=origin, washer=washer["washer"])
    c.figure("d_0", float(washer["hole_width"]), origin, "Hole in the plate", "mm")
    c.figure("l_washer", float(washer["hole_length"]), origin, "Length of the washer's slot", "mm")
    c.step(plates.WASHER_SLOT, t="t_1")
    length = c["d_0"] + c["l_slot"]
    c.relies("slot", "The holes in the plate measure {width:g} × {length:.3g} mm.", width=c["d_0"], length=length)
    for number, spacing, extent in (("n", "a_1", "length"), ("rows", "a_2", "width")):
        if c[number] > 1:
            c.require("The angled washers lie apart", spacing, "≥", float(washer[extent]), origin)
