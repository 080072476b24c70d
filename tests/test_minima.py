"""The least distances of a connection."""

import math

import pytest
from generators import cases, start

from timbercalc import checks
from timbercalc.studies.minima import at_minima, is_distance, minima
from timbercalc.studies.trials import faults

SCREWS, DOWELS, INCLINED = map(checks.find, ("screw-connection", "dowel-connection", "inclined-screws"))
# EN 1995-1-1, Table 8.5, d = 12, alpha = 0: 5 d, 3 d, max(7 d, 80), and 3 d to an unloaded edge.
TABLE_8_5 = {"a_1": 60, "a_2": 36, "a_3_1": 84, "a_4_t_1": 36, "a_4_c_1": 36}


def test_dowels_follow_table_8_5():
    assert minima([DOWELS.run(DOWELS.example)]) == pytest.approx(TABLE_8_5)
    assert at_minima(DOWELS, [DOWELS.example]) == TABLE_8_5


def test_distances_need_not_be_given():
    case = DOWELS.example | dict.fromkeys(TABLE_8_5)
    assert minima([DOWELS.run(case)]) == pytest.approx(TABLE_8_5)
    assert at_minima(DOWELS, [case]) == TABLE_8_5


def test_the_worst_load_case_counts_for_each_distance():
    both = [DOWELS.example, DOWELS.example | {"alpha_1": 60, "a_1": "8 cm"}]
    # Table 8.5: a_1 = (3 + 2 cos 0°) d = 60, and a_4,t = (2 + 2 sin 60°) d = 44.8.
    found = minima([DOWELS.run(case) for case in both])
    assert (found["a_1"], found["a_4_t_1"]) == pytest.approx((60, 44.785), abs=1e-3)
    assert at_minima(DOWELS, both)["a_4_t_1"] == 45


def test_screws_follow_table_8_2():
    # Not pre-drilled, rho_k ≤ 420, d = 8, alpha = 0: 12 d, 5 d, 15 d to a loaded end, 5 d.
    found = at_minima(SCREWS, [SCREWS.example])
    assert [found[name] for name in ("a_1", "a_2", "a_3_2", "a_4_c_2")] == [96, 40, 120, 40]


def test_a_spacing_that_plays_no_part_is_left_alone():
    case = DOWELS.example | {"rows": 1}
    assert "a_2" not in minima([DOWELS.run(case)]) | at_minima(DOWELS, [case])


@pytest.mark.parametrize("a_1", [90, None])
def test_a_limit_square_to_the_axes_becomes_one_along_the_grain(a_1):
    # ETA-12/0197, axially loaded screws: 5 d between the axes, with d = 8 at 45°.
    case = INCLINED.example | {"a_1": a_1}
    assert minima([INCLINED.run(case)])["a_1"] == pytest.approx(40 / math.sin(math.radians(45)))


def test_an_inclined_screw_stays_in_its_member():
    # At 30° through 100 mm, the axis runs 100 / tan 30° / 2 = 86.6 mm to each side of its centre.
    case = INCLINED.example | {"theta": 30, "L": 400, "a_3_1": 20}
    found = at_minima(INCLINED, [case])
    assert 86.6 < found["a_3_1"] < 86.6 + 2 * 8
    assert INCLINED.run(case | found).broken_rules == []


def test_the_pitch_of_screws_along_a_batten_is_not_lowered():
    kind = checks.find("insulation-parallel")
    assert "e_s" not in at_minima(kind, [kind.example])


def test_bad_input_has_no_minima():
    assert at_minima(SCREWS, [SCREWS.example | {"d": "thick"}]) == at_minima(SCREWS, []) == minima([]) == {}


@pytest.mark.parametrize("name", checks.NAMES)
def test_the_minima_break_no_rule(name):
    kind = checks.find(name)
    for case, before in cases(name, 20):
        found = at_minima(kind, [case])
        after = kind.run(case | found)
        assert all(value == int(value) and is_distance(kind, key) for key, value in found.items())
        if not faults([before]):
            assert faults([after]) == set(), case
        short = [c for c in after.conditions if c.table and c.name in found and not c.met]
        assert short == [] or faults([before]), case
    once = start(name) | at_minima(kind, [start(name)])
    assert once | at_minima(kind, [once]) == once
