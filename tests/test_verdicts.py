"""Joints whose verdict is known. data/verdicts/ says why for each."""

import re

import pytest
from support import DATA

from timbercalc.files import projects


def cases(*names):
    found = [case for name in names for case in projects.load(DATA / f"verdicts/{name}.toml").cases()]
    return pytest.mark.parametrize("case", found, ids=[case.id for case in found])


@cases("geometry", "geometry-2")
def test_a_joint_that_cannot_be_built_fails(case):
    assert case.run().verdict == "fail"


@cases("unknown", "override", "load-path", "rule", "unsound")
def test_a_joint_that_an_engineer_would_not_sign_is_no_pass(case):
    sheet = case.run()
    assert sheet.verdict != "pass" and sheet.reasons


@cases("sound", "sound-2", "refused")
def test_a_sound_joint_passes(case):
    sheet = case.run()
    assert sheet.verdict == "pass", sheet.reasons


# The figures are those of the comments in geometry.toml.
NAMED = {
    "end-lap": "runs 81 mm out of the end of member 1",
    "header-edge": "29 mm out of the unloaded edge of member 2",
    "joist-a3": "lies 25 mm from the joist's end",
    "joist-eps": "at 30° to the grain",
    "hole-lv": "runs 25 mm out of the end of the beam",
    "bearing-45": r"35\.36 mm; at least 50 mm",
    "shear-screw-leaves-end": "runs 158 mm out of the end of the beam",
    "jointed-screw-leaves-end": "runs 40 mm out of the end of part 1",
    "jointed-shear-below-statics": "at least 8000 N",
    "header-45mm": r"45 mm; at least 67\.\d+ mm",
    "metres": "give 150 mm",
    "ifs-25d": "18 mm; at least 30 mm",
    "washer-overlaps": "overlap by 152 mm",
}
UTILISATION = {"end-grain-splitting": 1.23, "short-dowel": 1.21, "layout-45-45": 1.50}


def test_a_clash_names_the_part_and_the_millimetres():
    sheets = {case.id: case.run() for case in projects.load(DATA / "verdicts/geometry.toml").cases()}
    assert [name for name, text in NAMED.items() if not re.search(text, " ".join(sheets[name].failures))] == []
    assert {name: round(sheets[name].utilisation, 2) for name in UTILISATION} == UTILISATION
