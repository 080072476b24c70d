"""The catalogues against a second, independent model transcription, and every entry through a check."""

import math

import pytest
from support import DATA, ROOT, rows, screw

import timbercalc
from timbercalc.core.resources import table
from timbercalc.formulas import embedment
from timbercalc.products import catalogue

SECOND = rows(DATA / "second_reading_screws.csv")


def test_both_readings_list_the_same_screws():
    assert {(p.name, p.d) for p in catalogue.products()} == {
        (r["product"], float(r["d"]) if r["d"] else None) for r in SECOND
    }


@pytest.mark.parametrize("name", dict.fromkeys(row["product"] for row in SECOND))
def test_both_readings_agree(name):
    for row in (row for row in SECOND if row["product"] == name):
        product = catalogue.sizes(name)[float(row["d"]) if row["d"] else None]
        ours = dict(product.figures, d_1=product.figures.get("d_i"), f_tens_k=product.figures["f_tens_k"] / 1000)
        if "f_u_k" in ours:
            ours["M_y_k"] = round(embedment.YIELD_SCREW(f_u_k=ours["f_u_k"], d=product.d))
        tip = "SBS2" if "SBS2" in product.tips else product.tips[0]
        parameter = catalogue.withdrawal_row(product, product.d or 8, "softwood", tip)["f_ax_k"]
        ours["f_ax_k"] = float(parameter) if parameter else None
        theirs = {
            key: float(value) if value else None for key, value in row.items() if key not in ("product", "heads", "d")
        }
        if name == "GoFix WBS austenitic":
            assert theirs.pop("f_tens_k") == 6.2 and ours["f_tens_k"] == 4.3  # the reading gofix-wbs-tension
        if "p" not in ours:
            del theirs["p"]  # held only where the thread-free part depends on it
        if "rod" in product.uses:
            del theirs["h_h"]
        assert {key: ours.get(key) for key in theirs} == theirs, row["d"]
        heads, all_heads = (
            {d_h for d_h, _ in product.heads.values() if d_h},
            {float(h) for h in row["heads"].split(";") if h},
        )
        # Of Timtec's heads, only those are held whose name is legible too.
        assert heads <= all_heads if name.startswith("Timtec") else heads == all_heads, row["d"]


@pytest.mark.parametrize(
    ("name", "columns"), [("drills", ("softwood", "hardwood", "beech_lvl")), ("washers", ("outer_diameter",))]
)
def test_drills_and_washers_agree(name, columns):
    def figures(listed):
        return {(r["document"], float(r["d"]), c, float(r[c])) for r in listed for c in columns if r[c]}

    assert figures(table(name)) == figures(rows(DATA / f"second_reading_{name}.csv"))


@pytest.mark.parametrize("name", dict.fromkeys(row["product"] for row in SECOND))
def test_every_entry_at_its_shortest_and_longest(name):
    for product in catalogue.sizes(name).values():
        for length in (product.figures.get("L_min", 100), product.figures.get("L_max", 300)):
            sheet = screw(
                product=name, d=product.d or 8, L=length, l_g=None, t_1=length / 3, t_2=length, predrilled=True
            )
            assert all(math.isfinite(value) for value in sheet.values.values())
            if sheet.outside:
                assert "ETA-" in sheet.outside
            elif sheet.stopped:
                reason = sheet.unchecked[-1].removeprefix("Give ")
                assert reason.split()[0].rstrip(",") in sheet.description.inputs and "ETA-" in reason
            else:
                assert sheet["F_v_Rk"] > 0 and sheet["F_ax_Rk"] >= 0


@pytest.mark.parametrize("spelling", ["gofix zss", "GOFIX-ZSS", " SIHGA GoFix ZSS ", "gofix_zss"])
def test_names_resolve_forgivingly(spelling):
    assert screw(product=spelling).given["product"] == "GoFix ZSS"


def test_unknown_name_suggests_the_nearest():
    with pytest.raises(timbercalc.InputError, match="Did you mean 'GoFix ZSS'"):
        screw(product="GoFix ZSSS")


def test_unknown_diameter_lists_those_that_exist():
    with pytest.raises(
        timbercalc.InputError, match="d: GoFix ZSS has no diameter of 7 mm; allowed: 3.5, 4, 4.5, 5, 6, 8, 10, 12"
    ):
        screw(d=7)


@pytest.mark.parametrize("path", sorted((ROOT / "data").glob("*.csv")), ids=lambda path: path.stem)
def test_every_row_names_its_document_and_clause(path):
    for row in rows(path):
        assert (row["document"] and row["clause"]) if "clause" in row else all(row.values())


def test_every_reading_in_the_register_is_used():
    files = [*(ROOT / "timbercalc").rglob("*.py"), *(ROOT / "data").glob("screw_*.csv"), ROOT / "data/withdrawal.csv"]
    text = "".join(path.read_text(encoding="utf-8") for path in files)
    assert [row["id"] for row in table("readings") if row["id"] not in text] == []
