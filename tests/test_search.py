"""The explorer's search. What each term should find is written here from its meaning, not from the list's `finds`."""

import tomllib

import pytest
from support import ROOT

import timbercalc
from timbercalc import checks
from timbercalc.studies import search
from timbercalc.widgets import Explorer

GROUPS = tomllib.loads((ROOT / "data/search_words.toml").read_text(encoding="utf-8"))
RELEVANT = {
    "withdrawal": "axial.WITHDRAWAL",
    "head": "axial.HEAD",
    "johansen": "lateral.TWO_HINGES",
    "rope": "lateral.ROPE",
    "embedment": "embedment.DRILLED",
    "yield-moment": "embedment.YIELD_ROUND",
    "edge": "geometry.CENTRED",
    "end": "reinforcement.SCREW_END_DISTANCE",
    "spacing": "geometry.PROJECTION",
    "group": "groups.BOLTS",
    "splitting": "members.SPLITTING",
    "block": "members.BLOCK_SHEAR",
    "bearing": "members.BEARING",
    "buckling": "buckling.CAPACITY",
    "slip": "stiffness.SLIP",
    "rotation": "moment_groups.ROTATION",
    "gamma-method": "stiffness.GAMMA",
    "notch": "members.K_V",
    "hole": "reinforcement.RESIDUAL",
    "shear": "members.SHEAR",
    "bending": "members.BENDING",
    "steel-tension": "axial.BOLT_TENSION",
    "combined": "design.QUADRATIC",
    "net": "members.NET_AREA",
    "duration": "design.RESISTANCE",
    "partial-factor": "design.RESISTANCE",
    "density": "stiffness.MEAN_DENSITY",
    "penetration": "geometry.PENETRATION",
    "thread": "geometry.POINT_THREAD",
    "drilling": "embedment.DRILLED",
    "washer": "axial.WASHER",
    "plate": "lateral.THIN_HINGE",
    "inclined": "groups.INCLINED",
    "insulation": "insulation.PRESSURE",
    "end-grain": "connectors.END_GRAIN",
    "screw": "embedment.SCREW",
    "nail": "axial.NAIL_POINT",
    "bolt": "groups.BOLTS",
    "clt": "embedment.CLT_EDGE",
    "lvl": "embedment.LVL",
    "beech": "embedment.BEECH",
    "sihga": "axial.F_HEAD_BEECH_GOFIX",
    "gofix": "embedment.YIELD_SCREW",
    "idefix": "connectors.MODE_B",
    "zafix": "connectors.ZAFIX_SHEAR",
    "post-base": "connectors.TUBE",
    "swg": "groups.ANNEX_G",
    "unifix": "reinforcement.NOTCH",
    "gh": "lateral.ROPE_GH_NAIL",
    "ec5": "lateral.ROTATION",
    "ec3": "plates.BEARING",
    "6.1.5": "members.BEARING",
    "6.1.7": "members.SHEAR",
    "6.5.2": "members.K_V",
    "8.1.4": "members.SPLITTING",
    "8.2.2": "lateral.TWO_HINGES",
    "8.2.3": "lateral.THICK_HINGE",
    "8.3.1": "embedment.NAIL",
    "8.3.2": "axial.NAIL_POINT",
    "8.5.1": "groups.BOLTS",
    "8.7.2": "groups.AXIAL",
    "8.7.3": "design.QUADRATIC",
}


@pytest.mark.parametrize("group", GROUPS)
def test_each_listed_word_finds_its_subject(group):
    for word in GROUPS[group]["words"]:
        found = search.formulas(word)
        assert RELEVANT[group] in found, word
        assert len(found) < len(search.formulas("")) / 2, word


@pytest.mark.parametrize(
    "spellings",
    [
        ("pull-out", "Pull out", "PULLOUT", "auszieh"),
        ("Fließmoment", "fliessmoment"),
        ("Stützenfuß", "Stuetzenfuss", "stutzenfuss"),
        ("ETA-12/0197 Annex G", "eta 12-0197, Anhang G"),
        ("(8.34)", "8.34", "EC5 equation 8.34"),
    ],
)
def test_spelling_does_not_matter(spellings):
    first, *others = (set(search.formulas(words)) for words in spellings)
    assert first and all(found == first for found in others)


def test_a_number_is_not_found_within_another():
    assert "groups.BOLTS" not in search.formulas("8.3")  # its equation is (8.34)
    assert "members.SPLITTING_SHEAR" in search.formulas("8.3")


def test_a_sheet_is_searched_through_its_conditions_and_tables():
    sheet = timbercalc.check("screw-connection", **checks.find("screw-connection").example)
    edges = {hit.name for hit in search.on_sheet("Randabstand", sheet) if hit.condition}
    assert edges == {"a_4_t_1", "a_4_c_1", "a_4_t_2", "a_4_c_2"}
    assert "rho_k_1" in [hit.name for hit in search.on_sheet("EN 338", sheet)]
    assert search.kinds("Ausklinkung")[0].name == "notch-reinforcement"


def test_the_formula_explorer_uses_it_and_says_when_nothing_is_found():
    explorer = Explorer()
    explorer.search.value = "Johansen"
    assert "(8.6)" in explorer.formula.clause
    for words in ("annex", "(", "\\", "*[", "-", "zzz"):
        explorer.search.value = words
    assert "No formula" in explorer._missed.value
