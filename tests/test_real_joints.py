"""Every pass is a joint that can be built, with the thread and the distances that its sheet prints.

The joints are rebuilt from the manual and data/ by model-written code that shares nothing with timbercalc.geometry,
so that a slip there cannot hide itself. Keep it so: use only `timbercalc.check` and what a sheet prints.
"""

from functools import cache

import pytest
import real_beams
import real_connectors
import real_groups
import real_laps
import real_roofs
from joint_families import FAMILIES
from support import inputs
from tight_joints import search

import timbercalc
from timbercalc import checks

BUILDERS = {
    "screw-connection": real_laps.screw_connection,
    "inclined-screws": real_laps.inclined_screws,
    "jointed-beam": real_laps.jointed_beam,
    "plate-fastener": real_laps.plate_fastener,
    "dowel-connection": real_laps.dowel_connection,
    "fastener-group": real_groups.fastener_group,
    "bearing-reinforcement": real_beams.bearing,
    "tension-reinforcement": real_beams.tension,
    "notch-reinforcement": real_beams.notch,
    "hole-reinforcement": real_beams.hole,
    "shear-reinforcement": real_beams.shear,
    "insulation-parallel": real_roofs.parallel,
    "insulation-perpendicular": real_roofs.parallel,
    "insulation-alternating": real_roofs.alternating,
    "idefix": real_connectors.idefix,
    "idefix-ifs": real_connectors.ifs,
    "idefix-dwd": real_connectors.dwd,
    "zafix": real_connectors.zafix,
    "post-base": real_connectors.post_base,
}
# Inputs that change how a joint is built, and that chance alone could leave out.
VARIANTS = {
    "screw-connection": {"member_1": ["steel", "OSB/3"], "eps_2": [0], "alpha_1": [90]},
    "jointed-beam": {"arrangement": [None, "crossed"]},
    "plate-fastener": {"product": ["GH nail", "GH screw"], "member_2": ["OSB/3"]},
    "dowel-connection": {"shear_planes": [1, 2], "member_1": ["steel"], "member_2": ["steel"], "n_screw": [None, 2]},
    "bearing-reinforcement": {"support": [None, "centre"], "lean": [None, "away from the end"]},
    "notch-reinforcement": {"driven_from": ["notched edge", "opposite edge"]},
    "hole-reinforcement": {"driven_from": ["nearer edge", "top", "bottom"]},
}
LIGHT = {"F_v_Ed": 0.1}
ROOF = {"g_k": 0.01, "s_k": 0, "w_s_k": 0.03}
JOIST = LIGHT | {"n": 2, "a_3_1": None, "a_4_t_2": 100, "a_4_c_2": 100, "joint": "joist to header"}
# Wrong passes that longer searches found, as changes to the kind's example. The seeds may not meet them again.
FOUND = {
    "crossing screw below the joist": (
        "inclined-screws",
        JOIST | {"arrangement": "crossed", "a_cross": 15, "t_1": 160, "L": 300, "h_joist": 320},
    ),
    "shank through the end at the joint": ("inclined-screws", LIGHT | {"theta": 30, "L": 400, "a_3_2": 87}),
    "head over the edge of a header": (
        "inclined-screws",
        LIGHT
        | {"joint": "header to joist", "h_joist": 500, "a_3_2": None, "a_4_t_1": 100, "a_4_c_1": 53}
        | {"product": "GoFix X+", "head": "dh3"},
    ),
    "head over the end of a cut member": (
        "screw-connection",
        {"F_v_Ed": None, "F_ax_Ed": 0.1, "product": "GoFix X+", "head": "dh3", "l_g": None}
        | {"L": 280, "t_1": 160, "eps_1": 35, "a_3_1": 68},
    ),
    "thread counted in the head": (
        "screw-connection",
        LIGHT | {"member_1": "steel", "t_1": 2, "L": 100, "l_g": 99},
    ),
    "dowel far out of both faces": ("dowel-connection", {"L": 600}),
    "screw at the toe of a sloped notch": ("notch-reinforcement", {"i": 0.5, "a_1_c": 90.5, "head": "dh3"}),
    "tension screw out of the rafter's end": (
        "insulation-alternating",
        ROOF | {"eps_1": 35, "eps_2": 50, "L": 460, "h_r": 240, "e_s": 1100, "a_1_c": 40},
    ),
    "suction screw's head on its neighbour's": (
        "insulation-parallel",
        ROOF | {"product": "Timtec plus", "d_h": 70, "eps": 45, "L": 380, "e_s": 385, "e_w": 700},
    ),
}
each_family = pytest.mark.parametrize("family", FAMILIES, ids=lambda family: family.name)
searched = cache(search)


def faults(kind, case, sheet):
    found = []
    for joint in BUILDERS[kind](case, sheet):
        # A sheet prints the limits of one arrangement only, so each of the others has to pass on a sheet of its own.
        own = timbercalc.check(kind, **case | joint.layouts) if joint.layouts else sheet
        if own.verdict != "pass":
            found.append(f"it is no pass with {joint.layouts}, which fits it too")
        found += [*joint.faults(sheet), *joint.crowded(own)]
    return found


def test_every_kind_is_generated_and_rebuilt():
    assert {family.kind for family in FAMILIES} == set(BUILDERS) == set(checks.NAMES)


@each_family
def test_every_pass_is_a_real_joint(family):
    passes = searched(family).passes
    wrong = [f"{found}\n    {case}" for case, sheet in passes if (found := faults(family.kind, case, sheet))]
    assert not wrong, f"{len(wrong)} of {len(passes)} passes of {family.kind} are wrong:\n" + "\n".join(wrong[:5])


@each_family
def test_the_joints_reach_the_limits(family):
    found = searched(family)
    assert len(found.passes) >= 20
    assert len(found.tight) >= 10
    assert len(set(found.tight)) >= min(4, len(family.moves.split()) // 2)
    assert found.refused >= 50


@pytest.mark.parametrize("kind", VARIANTS)
def test_each_variant_passes_somewhere(kind):
    cases = [case for family in FAMILIES if family.kind == kind for case, _ in searched(family).passes]
    for name, values in VARIANTS[kind].items():
        assert set(values) <= {case.get(name) for case in cases}, name


@pytest.mark.parametrize("name", FOUND)
def test_a_wrong_pass_once_found_is_no_longer_one(name):
    kind, changes = FOUND[name]
    case = inputs(kind, **changes)
    sheet = timbercalc.check(kind, **case)
    assert sheet.verdict != "pass" or not faults(kind, case, sheet), faults(kind, case, sheet)
