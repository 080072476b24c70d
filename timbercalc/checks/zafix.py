"""ZaFix, the expanding anchor in the end grain of a column, ETA-14/0160, Annex C."""

from ..core.calc import Calc
from ..core.inputs import choice, group, load
from ..core.kind import Kind
from ..geometry import connectors as shapes
from ..products import tables
from ..products.tables import IDEFIX
from ..rules import eta_14_0160 as parts
from ..rules import inputs
from ..rules.fit import fitting


def _names() -> dict[str, str]:
    names = tables.index("zafix", "product")
    return {spelling: n for n in names for spelling in (n, f"ZaFix {n}", n.replace("ZF", "ZaFix"))}


def check(c: Calc) -> None:
    column = parts.read_timber(c, label="the column")
    c.loaded("F_t_Ed", "F_v_Ed")
    mode = parts.zafix(c, tables.index("zafix", "product")[c.text("product")], column)
    parts.verify(c, "withdrawal", mode, True, f"{IDEFIX}, Annex C, 1.3")
    parts.end_section(c, column)
    c.note(f"ZaFix is used only as a kit with its post base ({IDEFIX}, 2), and sits in the middle of the section.")
    c.exclude("The post base, whose rod is the bolt of this connector: see post-base.")


KIND = Kind(
    "zafix",
    "ZaFix",
    "The ZaFix anchor in the end grain of a column: tension, two shear modes and their linear interaction.",
    [
        *group("Connector", choice("product", "Product", _names, required=True)),
        *parts.timber_inputs("Column"),
        *group("Loads", load("F_t_Ed", "Design tensile force"), load("F_v_Ed", "Design shear force")),
        *inputs.DESIGN,
    ],
    check,
    ("F_t_Rk", "F_v_Rk", "F_t_Rd", "F_v_Rd"),
    fitting(shapes.column),
)
