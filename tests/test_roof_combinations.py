"""The combinations of a roof's area loads."""

import itertools
import math
import random

import pytest
from support import sheet
from test_combinations import act, combined, worst

ROOFS = ("insulation-parallel", "insulation-perpendicular", "insulation-alternating")
NO_AREA_LOADS = dict.fromkeys(("g_k", "s_k", "w_s_k", "w_p_k"))


def _by_hand(g_k, s_k, w_p_k, w_s_k, pitch):
    """All of EN 1990 (6.10), with Table A1.2(B), and psi_0 = 0.7 and 0.6 of Table A1.1. In kN/m²."""
    sin, cos = math.sin(math.radians(pitch)), math.cos(math.radians(pitch))
    variable = [(0, 0), (1.5, 0), (1.5, 0.9), (0, 1.5), (1.05, 1.5)]
    for on_dead, (on_snow, on_wind), wind in itertools.product((1, 1.35), variable, (w_p_k, -w_s_k)):
        vertical = on_dead * g_k + on_snow * s_k * cos
        shortest = "wind" if on_wind else "snow" if on_snow else "dead"
        yield vertical * sin, vertical * cos + on_wind * wind, shortest


@pytest.mark.parametrize("kind", ROOFS)
def test_no_combination_exceeds_those_on_the_sheet(kind):
    rng = random.Random(kind)
    for _ in range(12):
        loads = {name: rng.choice([0.1, 0.5, 1, 2.5]) for name in NO_AREA_LOADS} | {"pitch": rng.choice([5, 35, 70])}
        durations = {"dead": "permanent", "snow": "medium-term", "wind": rng.choice(["short-term", "long-term"])}
        whole = sheet(kind, **loads, load_duration=durations["snow"], wind_duration=durations["wind"])
        e_r, found = whole["e_r"] / 1000, []
        for along, onto, shortest in _by_hand(**loads):
            lines = {"q_par_Ed": along * e_r, "q_perp_Ed": max(onto, 0) * e_r, "q_up_Ed": max(-onto, 0) * e_r}
            lasts = dict.fromkeys(("load_duration", "wind_duration"), durations[shortest])
            one = sheet(kind, **NO_AREA_LOADS, **lines, **lasts, pitch=loads["pitch"])
            found += [v.utilisation for v in one.verifications if v.counts and v.name.endswith("_U") == (onto < 0)]
        assert whole.utilisation == pytest.approx(max(found))


def test_the_usual_combinations_keep_their_names():
    values = sheet("insulation-perpendicular", w_p_k=0.4).values
    assert {name[6:] for name in values if name.startswith("q_par_")} == {"G", "S", "SP", "P", "PL", "U", "V", "SU"}
    assert (values["gamma_0_snow"], values["gamma_0_wind"]) == pytest.approx((0.7 * 1.5, 0.6 * 1.5))  # Table A1.1


def test_a_sheet_with_actions_does_not_exclude_what_it_has_combined():
    actions = act("G", "permanent", q_par_Ek=0.2, q_perp_Ek=0.3), act("S", "snow", q_par_Ek=0.2, q_perp_Ek=0.3)
    danish, french = (worst(combined(ROOFS[0], *actions, annex=annex)) for annex in ("DK", "FR"))
    assert "needs its own check" not in " ".join(danish.notes)
    assert "annex DK" in " ".join(danish.excluded) and "combination of loads" not in " ".join(danish.excluded)
    assert "combination of loads" in " ".join(french.excluded)
    assert "combination of loads" in " ".join(sheet(ROOFS[0], annex="DK").excluded)
