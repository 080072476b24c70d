"""The ETAs' printed tables against their clauses. The cells that do not follow are named."""

import pytest
from support import sheet

from timbercalc.core.resources import table
from timbercalc.formulas import lateral
from timbercalc.studies import printed


def test_gh_tables_have_321_cells():
    assert len(printed.gh("Table B.1")) + len(printed.gh("Table B.3")) == 321


def test_table_b1_nails():
    cells = printed.gh("Table B.1")
    differing = [cell for cell in cells if abs(cell.printed - cell.computed) > 1]
    thick_6x60 = [cell for cell in cells if cell.case.startswith("6 × 60") and cell.quantity == "F_v thick"]
    beech_at_90 = [cell for cell in cells if cell.quantity == "F_v 90°"]
    assert (len(thick_6x60), len(beech_at_90)) == (5, 14)
    assert differing == thick_6x60 + beech_at_90
    assert all(1 < cell.printed / cell.computed < 1.014 for cell in thick_6x60)
    assert all(1.06 <= cell.printed / cell.computed < 1.205 for cell in beech_at_90)


def test_table_b3_screws():
    cells = printed.gh("Table B.3")
    differing = [cell for cell in cells if abs(cell.printed - cell.computed) > 2.5]
    thick_at_600 = [cell for cell in cells if "600" in cell.case and cell.quantity == "F_v thick"]
    beech = [cell for cell in differing if "beech" in cell.case]
    assert differing == thick_at_600 + beech
    assert [(cell.case[:6], "wide" in cell.case) for cell in beech] == [
        ("5 × 35", True), ("5 × 40", True), ("5 × 50", True), ("5 × 60", True), ("5 × 60", False), ("5 × 70", True),
        ("5 × 70", False),
    ]  # fmt: skip
    assert all(cell.quantity == "F_v 90°" and 1 < cell.printed / cell.computed < 1.039 for cell in beech)
    assert all(cell.printed > cell.computed for cell in thick_at_600)


@pytest.mark.parametrize(
    ("length", "printed_value"), [(25, 2169), (35, 2630), (40, 2731), (50, 2933), (60, 3135), (70, 3337)]
)
def test_thick_column_at_600_follows_the_thick_plate_formula_that_the_clause_forbids(length, printed_value):
    s = sheet("plate-fastener", product="GH screw", d=5, L=length, rho_k_2=600)
    shared = {"f_h_k": s["f_h_k_2"], "d": 5, "M_y_k": 5000}
    thick = min(lateral.THICK_HINGE(t=s["t_pen"], **shared), lateral.THICK_TWO_HINGES(**shared)) + s["F_rope"]
    assert thick == pytest.approx(printed_value, abs=2.5)
    assert s["F_v_Rk"] < printed_value


def follows(cell):
    return abs(cell.printed - cell.computed) <= max(10, 0.006 * cell.printed)


def test_gofix_buckling_table_is_a_column_of_exactly_the_listed_length():
    cells = printed.buckling_table("ETA-11/0425")
    assert len(cells) == 96
    for cell in cells:
        if cell.quantity == "GoFix XB 8":  # printed for a core of 5.3 mm; Annex A gives 5.2 mm
            assert cell.printed > 1.06 * cell.computed
            assert printed.column(5.3, 1000, 205000, float(cell.case.split()[0])) == pytest.approx(cell.printed, abs=10)
        else:
            assert follows(cell), cell


def test_timtec_buckling_table_has_one_misprint():
    cells = printed.buckling_table("ETA-12/0197")
    assert len(cells) == 85
    (misprint,) = [cell for cell in cells if not follows(cell)]
    assert (misprint.quantity, misprint.case, misprint.printed) == ("Timtec plus VG 8", "460 mm", 420)
    assert misprint.computed == pytest.approx(240, abs=5)


def test_isotec_fits_no_single_core():
    column = [
        (float(row["length"]) + 20, float(row["printed"])) for row in table("buckling") if row["pages"] == "Isotec"
    ]
    assert len(column) == 20
    for core in range(500, 900, 2):
        assert max(abs(printed.column(core / 100, 1000, 210000, length) / value - 1) for length, value in column) > 0.02


def test_unifix_buckling_table_lies_up_to_five_per_cent_above_its_clause():
    cells = printed.buckling_table("ETA-25/0034")
    assert len(cells) == 41
    assert all(1 < cell.printed / cell.computed < 1.05 for cell in cells)


def test_unifix_wbs_tt_column_fits_a_core_of_6_mm():
    column = [row for row in table("buckling") if row["pages"] == "WBS TT"]
    assert len(column) == 17
    for row in column:
        assert printed.column(6, 700, 210000, float(row["length"]) + 20) == pytest.approx(float(row["printed"]), abs=10)


@pytest.mark.parametrize(("name", "count"), [("Table 1", 18), ("Table 7", 4), ("Annex B", 3)])
def test_connector_tables_follow(name, count):
    cells = printed.connectors(name)
    assert len(cells) == count
    for cell in cells:
        assert cell.computed == pytest.approx(cell.printed, abs=50, rel=0.0015), cell


def test_table_3_follows_but_for_mode_b():
    cells = printed.connectors("Table 3")
    differing = [cell for cell in cells if abs(cell.printed - cell.computed) > 50]
    assert len(cells) == 18
    assert [(cell.case, cell.quantity) for cell in differing] == [
        (p, "F_b_Rk") for p in ("IF 306", "IF 308", "IF 408", "IF 410")
    ]
    assert all(cell.computed < cell.printed for cell in differing)
