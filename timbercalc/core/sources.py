"""An earlier check whose values another one reads."""

from itertools import filterfalse
from typing import Self

from .findings import Role
from .remarks import Remarks
from .sheet import FAIL, PASS, Sheet

NO_VERIFY = "no-verify"


class Used(str):
    """The id of an earlier check, with its sheets. As an input's value it reaches every rerun of the check."""

    sheet: Sheet  # the one that is read
    cases: tuple[Sheet, ...]  # every load case and combination that counts
    named: bool  # the reader has picked a load case by its name

    @classmethod
    def of(cls, id: str, *sheets: Sheet, named: bool = False) -> Self:
        used = cls(id)
        used.cases = tuple(case for sheet in sheets for case in sheet.variants or [sheet])
        used.sheet, used.named = max(used.cases, key=lambda sheet: sheet.badness), named
        return used

    def at(self, sheet: Sheet) -> Self:
        """The same check, read in this one of its cases."""
        used = type(self)(self)
        used.sheet, used.cases, used.named = sheet, self.cases, self.named
        return used

    @property
    def label(self) -> str:
        """With the load case. That of a calculation may be one of a check further back."""
        label, behind = self.sheet.id or str(self), self.sheet.given.get("uses")
        return f"{label}, for {behind.label}" if isinstance(behind, Used) and len(behind.cases) > 1 else label

    @property
    def is_sound(self) -> bool:
        return all(map(_is_sound, self.cases))

    def vouch(self, c: Remarks, what: str, why: str = "") -> None:
        """Says on the reading sheet where `what` comes from, and bars a pass on values that are in doubt."""
        why = why or "the load case of the same name" * self.named
        facts = {"what": what, "label": self.label, "why": why and f" ({why})"}
        c.relies("taken", "{what} from {label}{why}, with all that its verdict relies on.", **facts)
        if not self.is_sound:
            worst = self.at(max(filterfalse(_is_sound, self.cases), key=lambda sheet: sheet.badness))
            wording = "{label} does not pass ({verdict}), so the values taken from it are not confirmed."
            c.unchecked("source", wording, label=worst.label, verdict=worst.sheet.verdict)
        elif self.sheet.verdict != PASS:
            c.warn("source-unverified", "{label} verifies nothing itself, and so is incomplete.", label=self.label)


def _is_sound(sheet: Sheet) -> bool:
    """Whether its values may carry a pass. A calculation that only derives loads has nothing to verify."""
    open_matters = {finding.code for finding in sheet.found(Role.UNCHECKED)}
    return sheet.verdict == PASS or (open_matters == {NO_VERIFY} and sheet.verdict != FAIL)
