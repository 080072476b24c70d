"""What a sheet prints beside its formulas is plain words, never source text."""

import re

import generators
import pytest
from support import DATA

from timbercalc import checks
from timbercalc.files import projects

GREEK = "alpha|beta|gamma|delta|eps|epsilon|eta|theta|kappa|lambda|mu|xi|rho|sigma|tau|phi|psi|omega"
SOURCE_TEXT = re.compile(rf"[_<>≤≥=*]|\b({GREEK})\b")


def source_text(sheets):
    texts = set()
    for sheet in sheets:
        texts.update(text for step in sheet.steps for text in (step.title, step.why, step.section))
        texts.update(text for rule in sheet.conditions for text in (rule.title, rule.table))
        texts.update(text for proof in sheet.verifications for text in (proof.title, proof.mode))
        texts.update(label for minimum in sheet.modes.values() for label in minimum.labels.values())
        texts.update(figure.title for figure in sheet.figures.values())
    return sorted(filter(SOURCE_TEXT.search, texts))


@pytest.mark.parametrize("kind", checks.NAMES)
def test_varied_cases_have_plain_titles(kind):
    assert source_text(sheet for _, sheet in generators.cases(kind)) == []


@pytest.mark.parametrize("path", sorted((DATA / "verdicts").glob("*.toml")), ids=lambda path: path.stem)
def test_joints_of_known_verdict_have_plain_titles(path):
    assert source_text(case.run() for case in projects.load(path).cases()) == []
