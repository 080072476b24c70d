"""What would mend a connection."""

import math

import pytest
from generators import start
from support import DATA

from timbercalc import checks
from timbercalc.files import projects
from timbercalc.studies import mending

SCREWS, DOWELS = checks.find("screw-connection"), checks.find("dowel-connection")


@pytest.fixture(autouse=True)
def no_deadline(monkeypatch):
    """So that a busy machine finds the same remedies."""
    monkeypatch.setattr(mending, "_BUDGET", math.inf)


def remedies(kind, *cases):
    return list(filter(None, mending.remedies(kind, cases)))


def loaded(kind, case, factor):
    return {key: value * factor if kind.inputs[key].load else value for key, value in case.items()}


def assert_proved(kind, case):
    found = remedies(kind, case)
    assert len(found) <= 6 and all(remedy.changes for remedy in found[:-1])
    for remedy in (remedy for remedy in found if remedy.changes):
        sheet = kind.run(case | remedy.changes)
        assert (sheet.verdict, sheet.utilisation) == (remedy.verdict, remedy.utilisation)
        assert sheet.verdict in ("pass", "incomplete") and not sheet.failures and not sheet.undecided
        for key in remedy.changes:
            described = kind.inputs[key]
            assert not (described.rare or described.statement or described.load)
            assert key not in ("service_class", "load_duration", "annex")
    return found


@pytest.mark.parametrize("changes", [{}, {"d": "thick"}, {"a_3_1": None}])
def test_nothing_is_proposed_unless_it_fails(changes):
    assert list(mending.remedies(SCREWS, [SCREWS.example | changes])) == []


def test_only_distances_that_are_too_small_are_raised():
    # EN 1995-1-1, Table 8.5, d = 12: a_2 = 3 d, a_3,t = 7 d.
    first = remedies(DOWELS, DOWELS.example | {"a_2": 30, "a_3_1": "6 cm", "F_v_Ed": 10})[0]
    assert first.changes == {"a_2": 36, "a_3_1": 84}
    assert first.text == "Raise a_2 (spacing of the rows) from 30 to 36 mm and a_3_1 (end distance) from 60 to 84 mm."


def test_the_nearest_number_holds_in_every_load_case():
    heavy = loaded(SCREWS, SCREWS.example, 2)
    first = remedies(SCREWS, SCREWS.example, heavy)[0]
    n = first.changes["n"]
    assert first.text == f"Raise n (fasteners in a row) from 2 to {n}."
    assert [SCREWS.run(heavy | {"n": number}).verdict for number in (n - 1, n)] == ["fail", "pass"]


def test_a_second_row_comes_with_its_spacing():
    case = DOWELS.example | {"rows": 1, "a_2": None}
    (remedy,) = [remedy for remedy in assert_proved(DOWELS, case) if "rows" in remedy.changes]
    assert remedy.verdict == "pass" and remedy.changes["a_2"] == 36  # Table 8.5: 3 d


def test_distances_combine_with_one_more_change():
    first = assert_proved(SCREWS, loaded(SCREWS, SCREWS.example, 2) | {"a_3_2": 60})[0]
    assert first.changes.keys() == {"n", "a_3_2"}


def test_a_gap_that_was_there_may_stay():
    first = assert_proved(SCREWS, loaded(SCREWS, SCREWS.example, 2) | {"a_3_2": None})[0]
    assert first.verdict == "incomplete" and "a_3_2" not in first.changes


def test_the_share_of_the_load_comes_last():
    case = loaded(DOWELS, DOWELS.example, 2)
    percent = math.floor(100 / DOWELS.run(case).utilisation)  # every verification here is linear in the load
    last = remedies(DOWELS, case)[-1]
    assert (last.changes, last.text) == ({}, f"It holds up to {percent} % of these loads.")


def test_a_length_beyond_the_catalogue_is_brought_back():
    case = SCREWS.example | {"L": 5000}
    assert SCREWS.run(case).verdict == "outside-scope"
    assert "L" in assert_proved(SCREWS, case)[0].changes


def test_the_search_pauses_and_keeps_to_its_time(monkeypatch):
    monkeypatch.setattr(mending, "_SLICE", 0)
    monkeypatch.setattr(mending, "_BUDGET", 0)
    assert list(mending.remedies(SCREWS, [loaded(SCREWS, SCREWS.example, 2)])) == [None]


@pytest.mark.parametrize("name", checks.NAMES)
def test_an_overloaded_example_gets_an_answer(name):
    kind = checks.find(name)
    case = loaded(kind, start(name), 2)
    assert bool(assert_proved(kind, case)) == (kind.run(case).verdict == "fail")


@pytest.mark.parametrize("file", ["geometry", "load-path", "rule"])
def test_every_remedy_for_a_known_failure_is_proved(file):
    for case in projects.load(DATA / f"verdicts/{file}.toml").cases():
        assert_proved(checks.find(case.kind), case.inputs)
