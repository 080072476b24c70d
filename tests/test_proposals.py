"""Product choice: effort, the few proposals, and rows and spacings that are left open."""

import json

import pytest
from support import case_text, command, inputs, sheet, write

import timbercalc
from timbercalc import checks
from timbercalc.studies import selection
from timbercalc.studies.ranking import Cost, Option, rank
from timbercalc.widgets import Chooser, Form

OPEN = dict.fromkeys(("product", "d", "L", "l_g", "n", "rows", "a_1", "a_2"))
WIDE = {"a_4_t_1": 70, "a_4_c_1": 80, "a_4_t_2": 90, "a_4_c_2": 100, "t_1": 60, "F_v_Ed": 9, "product": "GoFix X+"}


def found(kind, **changes):
    return selection.select(checks.find(kind), inputs(kind, **OPEN | changes))


def option(product, number, d, length, listed=True, verdict="pass"):
    steel = number * d * d * length
    cost = Cost(number, 0, steel, number + steel / 10_000)
    return Option({"product": product, "d": d, "L": length}, "", verdict, 0.9, "", cost, listed)


def names(options):
    return [o.inputs["product"] for o in options]


def test_four_large_screws_come_before_sixteen_small_ones():
    options = [option("small", 16, 3.5, 50), option("large", 4, 8, 90), option("longer", 4, 8, 100)]
    options += [option("twin", 4, 8, 90), option("large", 6, 6, 90), option("middle", 6, 6, 90)]
    assert names(rank(options, []).proposals) == ["large", "middle"]
    assert names(rank(options, []).others) == ["twin", "longer", "small"]
    assert names(rank(options, [], "steel").proposals)[0] == "small"


def test_a_listed_size_wins_a_tie_and_is_not_displaced():
    assert names(rank([option("a", 4, 8, 90, listed=False), option("b", 4, 8, 90)], []).proposals) == ["b"]
    assert names(rank([option("a", 4, 8, 80, listed=False), option("b", 4, 8, 90)], []).proposals) == ["a", "b"]


def test_an_incomplete_is_not_proposed_beside_a_pass():
    assert names(rank([option("a", 2, 6, 80, verdict="incomplete"), option("b", 4, 8, 90)], []).proposals) == ["b"]


def test_holes_count():
    fixed = checks.find("screw-connection").example  # four of 8 × 200
    efforts = [found("screw-connection", **fixed, predrilled=holes).ranked[0].cost.effort for holes in (False, True)]
    assert efforts == pytest.approx([4 + 4 * 1.28, 8 + 4 * 1.28])


@pytest.mark.parametrize(
    ("kind", "changes"),
    [
        ("screw-connection", WIDE),
        ("screw-connection", WIDE | {"alpha_2": 90, "a_4_t_2": 200, "F_v_Ed": 6}),
        ("plate-fastener", {"a_4_t_2": 60, "a_4_c_2": 60, "F_v_Ed": 12}),
        ("inclined-screws", {"product": "GoFix X+", "rows": 2, "a_2": 50}),
        ("bearing-reinforcement", {"product": "GoFix X+", "F_Ed": 130}),
        ("notch-reinforcement", {"product": "GoFix X+"}),
        ("idefix", {}),
    ],
)
def test_an_arranged_proposal_passes_the_same_check_within_the_same_members(kind, changes):
    ranked, before = found(kind, **changes).ranked, inputs(kind, **OPEN | changes)
    assert any({"a_1", "a_2"} & o.inputs.keys() for o in ranked)
    for o in ranked:
        taken = before | o.inputs
        checked = timbercalc.check(kind, **taken)
        assert (checked.verdict, checked.utilisation) == ("pass", o.utilisation)
        for at in "12":
            if f"a_4_t_{at}" in before and "rows" not in before:
                number, spacing = ("n", "a_1") if before.get(f"alpha_{at}") == 90 else ("rows", "a_2")
                width = taken[f"a_4_t_{at}"] + (taken.get(number, 1) - 1) * taken.get(spacing, 0) + taken[f"a_4_c_{at}"]
                assert width == pytest.approx(before[f"a_4_t_{at}"] + before[f"a_4_c_{at}"])


def test_rows_are_added_only_where_there_is_room_and_the_number_is_open():
    assert any(o.inputs.get("rows", 1) > 1 for o in found("screw-connection", **WIDE).ranked)
    for changes in ({"a_4_t_1": 30, "a_4_c_1": 30}, {"a_4_t_1": None}, {"n": 6}):
        ranked = found("screw-connection", **WIDE | changes).ranked
        assert ranked and not any("rows" in o.inputs for o in ranked)


def test_a_proposal_holds_in_every_load_case():
    first = inputs("screw-connection", **OPEN | WIDE)
    second = first | {"F_v_Ed": 1, "F_ax_Ed": 12}
    ranked = selection.select(checks.find("screw-connection"), first, [second]).ranked
    assert {timbercalc.check("screw-connection", **c | o.inputs).verdict for o in ranked for c in (first, second)} == {
        "pass"
    }


def test_another_column_ranks(tmp_path):
    changes = OPEN | WIDE
    frame = timbercalc.select("screw-connection", rank_by="d", **inputs("screw-connection", **changes))
    assert list(frame[frame["verdict"] == "pass"]["d"]) == sorted(frame[frame["verdict"] == "pass"]["d"])
    path = write(tmp_path / "a.toml", case_text("screw-connection", **changes))
    ranked = json.loads(command("select", path, "--json", "--rank-by", "utilisation").out)["checks"][0]["ranked"]
    assert [o["utilisation"] for o in ranked] == sorted(o["utilisation"] for o in ranked)
    brief = command("select", path, "--brief").out
    assert "least effort first" in brief and brief.count("GoFix X+") == 1
    refused = command("select", path, "--rank-by", "price")
    assert refused.status == 2 and "rank_by: 'price' is not known" in refused.err and "effort, number" in refused.err


def test_the_chooser_ranks_again_and_takes_the_whole_pattern():
    form = Form("plate-fastener")
    form.set(rows=None, a_1=None, a_2=None, a_4_t_2=60, a_4_c_2=60, F_v_Ed=12)
    chooser = Chooser(form)
    chooser.run()
    panel = chooser._proposals.panel
    panel.use("rank", "steel")
    assert chooser.selection.rank_by == "steel" and "least steel first" in panel.html
    panel.use(next(key for key in panel._actions if key.startswith("Take")))
    assert form.sheet.verdict == "pass" and sheet("plate-fastener", **form.inputs).verdict == "pass"
