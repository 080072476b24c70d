"""Published examples. data/worked_examples.json holds each one's credit, inputs, and results with their tolerance.

A case runs through a whole check where its inputs allow, and through the library's formulas otherwise.
"""

import json

import pytest
from support import DATA

import timbercalc
from timbercalc.formulas import axial, connectors, design, groups, lateral, members, reinforcement, stiffness

CASES = json.loads((DATA / "worked_examples.json").read_text(encoding="utf-8"))
SITUATION = {"service_class": 1, "load_duration": "short-term"}


def dowels(v, **more):
    shared = {
        key: v[key]
        for key in ("d", "f_u_k", "t_1", "t_2", "alpha_1", "alpha_2", "n", "a_1", "k_mod", "gamma_M")
        if key in v
    }
    densities = {f"rho_k_{i}": v.get(f"rho_k_{i}", v.get("rho_k")) for i in "12"}
    base = {"fastener": "dowel", "member_1": "C24", "member_2": "C24", "shear_planes": 2, "rows": v.get("n_rows", 1)}
    base |= {f"member_{i}": "C50" for i in "12" if (densities[f"rho_k_{i}"] or 0) > 450}
    return timbercalc.check("dowel-connection", **(base | densities | shared | SITUATION | more))


def modes(sheet):
    found = {name.replace("F_v_", "mode_"): value for name, value in sheet.values.items()} | sheet.values
    return found | {"M_y_Rk": sheet["M_y_k"], "f_h_1_k": found.get("f_h_k_1"), "f_h_2_k": found.get("f_h_k_2")}


def joint(sheet):
    return {
        "F_joint_Rk": sheet["n_ef_v"] * sheet["F_v_all_Rk"],
        "F_joint_Rd": sheet["F_v_Rd"],
        "F_v_Rd": sheet["F_v_1_Rd"] / 2,
    }


def required(sheet, at):
    return {
        c.name.removesuffix(f"_{at}") if c.name[2] in "34" else c.name: c.required
        for c in sheet.conditions
        if f"member {at}" in c.table
    }


def spacing(run, at="1"):
    loaded, unloaded = (required(run(**{f"end_{at}": end}), at) for end in ("loaded", "unloaded"))
    return loaded | {"a_3_t": loaded["a_3"], "a_3_c": unloaded["a_3"]}


def dowel_spacing(fastener):
    def compute(v):
        angles = {"alpha_1": v["alpha"], "alpha_2": v["alpha"]}
        return spacing(
            lambda **end: dowels(v, fastener=fastener, f_u_k=600, t_1=80, t_2=80, n=2, rows=2, **angles, **end)
        )

    return compute


def custom_screw(v, **more):
    """The figures that a case does not give play no part in what it prints."""
    base = {"product": "custom", "d": v["d"], "L": v.get("L", 200), "l_g": v.get("l_ef", 100),
            "M_y_k": v.get("M_y_Rk", 30000),
            "f_ax_k": 11.7, "rho_a": 350, "f_tens_k": 40, "d_h": 18.5, "d_s": 0.75 * v["d"], "f_head_k": 10.5, "n": 2,
            "member_1": "steel", "t_1": v.get("t_steel", 8), "member_2": "GL24h", "t_2": 240}  # fmt: skip
    return timbercalc.check("screw-connection", **(base | SITUATION | more))


def screw_spacing(v, predrilled):
    return spacing(lambda **end: custom_screw(v, predrilled=predrilled, alpha_2=v["alpha"], rows=2, **end), "2")


def screw_rows(v):
    return {
        f"n_ef_at_a1_{i}d": custom_screw({"d": 6}, predrilled=True, n=v["n"], a_1=6 * i)["n_ef_v"] for i in range(4, 15)
    }


def splitting(v):
    capacity = members.SPLITTING(b=v["b"], h=v["h"], h_e=v["h_e"])
    return {"F_90_Rk": capacity, "F_90_Rd": design.RESISTANCE(k_mod=v["k_mod"], R_k=capacity, gamma_M=v["gamma_M"])}


def splitting_german(v):
    k_r = connectors.DWD_K_R(n_r=v["n"], r_sum=sum(connectors.DWD_ROW(h_1=v["h_1"], h_i=v[h]) for h in ("h_1", "h_2")))
    k_s = connectors.DWD_K_S(a_r=v["a_r"], h=v["h"])
    return {
        "F_90_Rd": connectors.DWD_SPLITTING(
            k_s=k_s, k_r=k_r, a=v["h_e"], h=v["h"], t_ef=v["t_ef"], f_t_90_d=v["f_t_90_d"]
        )
    }


def block_shear(v):
    across = members.NET_TENSION(rows=v["n_rows"], a_2=v["a_2"], d_hole=v["d_hole"])
    along = members.NET_SHEAR(n=v["n"], a_1=v["a_1"], a_3=v["a_3_t"], d_hole=v["d_hole"])
    areas = {
        "A_net_t": members.AREA_TENSION(L_net_t=across, t=v["t_tension"]),
        "A_net_v": members.AREA_SHEAR(L_net_v=along, t=v["t_shear"]),
    }

    def capacity(**without):
        return members.BLOCK_SHEAR(**(areas | without), f_t_0_k=v["f_t_0_k"], f_v_k=v["f_v_k"])

    return areas | {
        "L_net_t": across,
        "L_net_v": along,
        "F_bs_Rk": capacity(),
        "F_tension": capacity(A_net_v=0),
        "F_shear": capacity(A_net_t=0),
    }


def outer_plates(v):
    bolt = dowels(v, fastener="bolt", member_1="steel", rho_k_1=None, t_1=12, d_0=17, alpha_2=v["alpha"])
    return modes(bolt) | {
        "F_v_Rk_thin_full_rope": lateral.WITH_CAPPED_ROPE(F_J=bolt["F_v_k"], F_rope=1e6, k_rope=v["rope_cap"])
    }


def bearing(v):
    sheet = timbercalc.check(
        "bearing-reinforcement", product="GoFix X+", d=8, L=200, timber="GL30c", b=v["b"], h=600, l_contact=v["l"],
        k_c_90=v["k_c_90"],
        k_mod=v["k_mod"], gamma_M_timber=v["gamma_M"], F_Ed=v["F_c_90_d"] / 1000, a_1_c=100,
    )  # fmt: skip
    return {"sigma_c_90_d": v["F_c_90_d"] / (v["b"] * sheet["l_ef_1"]), "utilisation": sheet["eta_0"]}


def notch(v):
    return timbercalc.check(
        "notch-reinforcement", product="GoFix X+", d=8, L=300, timber="GL30c", b=v["b"], h=v["h"], h_ef=v["h_ef"],
        x=v["x"],
        k_cr=v["k_cr"], V_Ed=v["V_d"] / 1000, **SITUATION,
    ).values  # fmt: skip


def withdrawal(v, f_ax_k):
    one = axial.WITHDRAWAL(k_ax=1, f_ax_k=f_ax_k, d=v["d"], l_ef=v["l_ef"], rho_k=350, rho_a=350)
    n_ef, design_value = groups.AXIAL(n=v["n"]), design.RESISTANCE(k_mod=v["k_mod"], R_k=one, gamma_M=v["gamma_M"])
    return {"f_ax_k": f_ax_k, "F_ax_Rk": one, "F_ax_Rd": design_value, "n_ef": n_ef, "F_group_Rd": n_ef * design_value}


def head(v):
    one = axial.HEAD(f_head_k=v["f_head_k"], d_h=v["d_head"], rho_k=v["rho_k"], rho_a=v["rho_a"])
    return {"F_head_Rk": one, "F_group_Rk": groups.AXIAL(n=v.get("n", 1)) * one}


def slip(v):
    timber = stiffness.SLIP(rho_mean=v["rho_mean"], d=v["d"])
    return {"K_ser": timber, "K_ser_steel": stiffness.SLIP_STEEL(K_timber=timber)}


# a part of the id -> the computation; the first match counts
ROUTES = {
    "ntnu-c1-double": lambda v: modes(dowels(v)),
    "ntnu-c3-double": lambda v: modes(dowels(v, fastener="bolt", d_washer=48, f_c_90_k_1=2.7)),
    "washer": lambda v: {"F_ax_Rk": axial.WASHER(**v)},
    "roth-nef": screw_rows,
    "-nef-": lambda v: {"n_ef": groups.BOLTS(**v)},
    "whole-joint": lambda v: joint(dowels(v)),
    "spacing-dowel": dowel_spacing("dowel"),
    "bolt-spacing": dowel_spacing("bolt"),
    "nail-spacing": dowel_spacing("nail"),
    "splitting-din": splitting_german,
    "splitting": splitting,
    "thick-single": lambda v: modes(dowels(v, shear_planes=1, member_2="steel", rho_k_2=None, t_2=12)),
    "thick-double": lambda v: modes(dowels(v, member_1="steel", rho_k_1=None, t_1=12)),
    "block-shear": block_shear,
    "kser": slip,
    "outer-plates": outer_plates,
    "notch-kv": notch,
    "notch-force": lambda v: {"F_t_90_d": reinforcement.NOTCH(V_Ed=v["V_d"], alpha=v["k_alpha"])},
    "screw-withdrawal": lambda v: withdrawal(v, axial.F_AX_GENERIC(d=v["d"], l_ef=v["l_ef"], rho_k=v["rho_k"])),
    "bearing": bearing,
    "nail-single": lambda v: modes(dowels(v, fastener="nail", shear_planes=1)),
    "screw-axial": lambda v: withdrawal(v, v["f_ax_k"]),
    "roth-steel": lambda v: custom_screw(v, eps_2=v["eps"]).values,
    "roth-timber": lambda v: custom_screw(v, member_1="GL24h", t_1=v["t_1"], eps_2=v["eps_2"]).values,
    "roth-withdrawal": lambda v: {f"F_ax_{eps}_Rk": custom_screw(v, eps_2=eps)["F_ax_Rk"] for eps in (0, 90)},
    "head": head,
    "-nopre": lambda v: screw_spacing(v, False),
    "-pre": lambda v: screw_spacing(v, True),
    "sdk-single": lambda v: dowels(v, shear_planes=1).values,
    "inner-plate": lambda v: joint(dowels(v, member_2="steel", rho_k_2=None, t_2=10)),
    "bolt-rope": lambda v: joint(dowels(v, fastener="bolt", d_washer=v["d_washer"], a_2=100)),
}


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["id"])
def test_published_example(case):
    computed = next(route for part, route in ROUTES.items() if part in case["id"])(case["inputs"])
    for name, (expected, tolerance) in case["expected"].items():
        assert computed[name] == pytest.approx(expected, abs=tolerance), f"{name}, from {case['credit']}"


def test_every_example_has_its_credit():
    assert len(CASES) == 56
    assert all(case["credit"] for case in CASES)


def test_generic_withdrawal_is_refused_beyond_its_diameters():
    with pytest.raises(timbercalc.InputError, match="from 6 to 12"):
        axial.F_AX_GENERIC(d=5, l_ef=60, rho_k=350)
