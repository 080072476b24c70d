"""The review names the usual slips of the elastic method. Forces are derived here, by statics."""

import math

from support import write
from test_groups import DOWELS, edges, group

import timbercalc

# A column of three and one dowel beside it. From the centroid: x = -30, -30, -30, 90 and y = -100, 0, 100, 0.
JOINT = DOWELS | edges() | {"points": "0 0; 0 100; 0 200; 120 100"}
POLAR = 3 * 30**2 + 90**2 + 2 * 100**2


def cause(tmp_path, joint, **claim):
    given = {"id": "G", "kind": "fastener-group"} | joint | {f"claimed_{name}": v for name, v in claim.items()}
    path = write(
        tmp_path / "case.toml",
        "format = 1\n[[check]]\n" + "\n".join(f"{key} = {value!r}" for key, value in given.items()),
    )
    (found,) = timbercalc.review_file(path)["checks"][0]["claims"]
    assert found["status"] == "unsafe"
    return found["likely_cause"]


def test_the_eccentricity_forgotten(tmp_path):
    assert "eccentricity forgotten" in cause(tmp_path, JOINT | {"V_Ed": 10, "e_x": 170}, F_max_Ed="2500 N")


def test_only_the_farthest_fastener(tmp_path):
    turn = 10e3 * 170 / POLAR
    farthest = math.hypot(100 * turn, 2500 - 30 * turn)
    found = cause(tmp_path, JOINT | {"V_Ed": 10, "e_x": 170}, F_max_Ed=f"{farthest:.0f} N")
    assert "only the farthest fastener" in found


def test_n_for_n_ef(tmp_path):
    joint = DOWELS | edges() | {"n": 5, "rows": 1, "a_1": 70, "N_Ed": 30}
    each = group(**joint)["F_v_1_Rd"]
    assert "n taken for n_ef" in cause(tmp_path, joint, F_row_Rd=f"{5 * each:.0f} N")
