"""The ETAs' printed tables beside their recomputation."""

from dataclasses import dataclass

from .. import checks
from ..core.resources import Row, source, table
from ..formulas import buckling
from ..products import catalogue, tables


@dataclass(frozen=True)
class Cell:
    table: str
    case: str
    quantity: str
    printed: float
    computed: float
    rounding: float  # of the printed figure and of the constants behind it


def gh(name: str) -> list[Cell]:
    """Table B.1 or B.3 of ETA-13/0523, through the plate-fastener check."""
    kind = checks.find("plate-fastener")
    cells = []
    for row in table("gh_tables"):
        if row["clause"] != name:
            continue
        quantity, beech = row["quantity"], bool(row["beta"])
        fastener = next(f for f in table("gh_fasteners") if f["d"] == row["d"])
        thick = quantity == "F_v thick" or beech
        sheet = kind.run(
            {
                "product": row["product"],
                "d": row["d"],
                "L": row["L"],
                "t_1": fastener["t_thick" if thick else "t_0"],
                "member_2": "beech LVL" if beech else "C24",
                "rho_k_2": row["rho_k"],
                "t_2": 200,
                "beta_2": row["beta"] or 90,
                "predrilled": row["predrilled"],
                "alpha_2": 90 if quantity.endswith("90°") else 0,
            }
        )
        timber = f"{row['rho_k']} kg/m³"
        if beech:
            timber = (
                f"beech LVL, {'wide' if row['beta'] == '90' else 'edge'} face, "
                f"{'pre-drilled' if row['predrilled'] == 'yes' else 'driven'}"
            )
        computed = sheet["F_ax_Rk" if quantity == "F_ax" else "F_v_Rk"]
        cells.append(
            Cell(source(row), f"{row['d']} × {row['L']}, {timber}", quantity, float(row["value"]), computed, 2.5)
        )
    return cells


def column(core: float, f_y_k: float, E_s: float, length: float) -> float:
    """The buckling capacity of a pinned column."""
    plastic = buckling.PLASTIC(d_i=core, f_y_k=f_y_k)
    critical = buckling.EULER(E_s=E_s, I_s=buckling.INERTIA(d_i=core), l_k=length)
    slenderness = buckling.SLENDERNESS(N_pl_k=plastic, N_ki_k=critical)
    return buckling.CAPACITY(
        kappa_c=buckling.KAPPA(k_ki=buckling.K(lambda_k=slenderness), lambda_k=slenderness), N_pl_k=plastic
    )


def _column_of(row: Row) -> tuple[str, float, float] | None:
    page = row["pages"].split(";")[0]
    product = next(
        (p for p in catalogue.products() if (p.document, p.page, f"{p.d or 0:g}") == (row["document"], page, row["d"])),
        None,
    )
    if product is None or "d_i" not in product.figures:
        return None
    if page == "TS":
        return product.name, product.figures["d_s"], tables.limit(product.document, "f_y_table")
    return product.name, product.figures["d_i"], product.figures["f_y_k"]


def buckling_table(document: str) -> list[Cell]:
    """An ETA's buckling table against the column model, for the screws whose core is known."""
    cells, columns = [], {}
    for row in table("buckling"):
        key = row["pages"], row["d"]
        if row["document"] == document:
            if key not in columns:
                columns[key] = _column_of(row)
            if found := columns[key]:
                length = float(row["length"]) + (0 if document == tables.GOFIX else 20)
                computed = column(found[1], found[2], tables.limit(document, "E_s"), length)
                cells.append(
                    Cell(
                        source(row),
                        f"{row['length']} mm",
                        f"{found[0]} {row['d']}",
                        float(row["printed"]),
                        computed,
                        10,
                    )
                )
    return cells


def connectors(name: str) -> list[Cell]:
    """Table 1, 3 or 7 or Annex B of ETA-14/0160, for C24. Table 3 is recomputed with bolts of class 8.8."""
    cells = []
    for row in table("connector_tables"):
        if row["clause"] == name:
            inputs: dict[str, object] = {"timber": "C24", "b": row["b"], "h": row["b"]}
            inputs |= {"theta": 45} if row["kind"] == "idefix-ifs" else {"product": row["product"]}
            sheet = checks.find(row["kind"]).run(
                inputs | ({"f_u_bolt": 800} if row["kind"] == "idefix" else {}) | {"k_mod": 1}
            )
            cells.append(
                Cell(source(row), row["product"], row["quantity"], float(row["value"]), sheet[row["quantity"]], 50)
            )
    return cells
