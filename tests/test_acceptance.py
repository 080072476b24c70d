"""The acceptance files. data/acceptance/expected.csv names the source of each value."""

import json

import pytest
from support import DATA, command, rows

FOLDER = DATA / "acceptance"


@pytest.mark.parametrize("row", rows(FOLDER / "expected.csv"), ids=lambda row: f"{row['id']}-{row['symbol']}")
def test_expected_value(row):
    ran = command("check", FOLDER / row["file"], "--json")
    assert (ran.status, ran.err) == (1, "")
    (found,) = [check for check in json.loads(ran.out)["checks"] if check["id"] == row["id"]]
    if row["symbol"] == "verdict":
        assert found["verdict"] == row["expected"]
    else:
        assert found["values"][row["symbol"]]["value"] == pytest.approx(
            float(row["expected"]), abs=float(row["tolerance"])
        )
