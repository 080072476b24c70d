"""The user's own figures and statements: each stays within its range, and stands beside the verdict."""

from functools import cache

from ..core.calc import Calc
from ..core.inputs import Input, Value
from ..core.numbers import plain
from ..core.resources import Row, number, source, table


@cache
def _range_of(name: str) -> Row | None:
    """The row of data/ranges.csv for a name, which may carry a member's suffix."""
    rows = {row["symbol"]: row for row in table("ranges")}
    return rows.get(name) or rows.get(name.rpartition("_")[0])


def check_against(c: Calc, name: str, reference: float, what: str, origin: str = "", like: str = "") -> None:
    """Holds an override within the multiples of `reference` that data/ranges.csv allows for it, or for `like`."""
    if row := _range_of(like or name):
        low, high = number(row["low"]), number(row["high"])
        for factor, least, most in ((low, low and low * reference, None), (high, None, high and high * reference)):
            times = "" if factor == 1 else f"{factor or 0:g} times "
            c.within(name, least, most, f"which is {times}{what}", origin or source(row))


def _shown(value: Value, described: Input) -> str:
    if isinstance(value, float):
        return f"{plain(value / described.scale, 6)} {described.unit}".replace(" °", "°").strip()
    return "yes" if value is True else str(value)


def review(c: Calc) -> None:
    """After the calculation, for every input that replaced a figure or stated a fact."""
    sheet = c.sheet
    own = [name for name in c.given if name in sheet.figures or c.inputs[name].statement]
    for name in sorted(own):
        described, figure, value = c.inputs[name], sheet.figures.get(name), c.given[name]
        if figure and figure.by_user:
            facts = {"name": name, "value": _shown(value, described), "title": described.title}
            if isinstance(figure.tabled, float):
                if name not in sheet.ranged:
                    check_against(c, name, figure.tabled, "the figure of the table", figure.source)
                wording = "{title}: the user's {name} = {value}, in place of {tabled}."
                c.relies("override", wording, tabled=_shown(figure.tabled, described), **facts)
            else:
                c.relies("override", "{title}: the user's {name} = {value}.", **facts)
        elif described.statement and not figure and value != sheet.description.defaults.get(name):
            wording = "{title}: the user states {name} = {value}."
            c.relies("statement", wording, name=name, value=_shown(value, described), title=described.title)
