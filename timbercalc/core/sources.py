"""An earlier check whose values another one reads."""

from typing import Self

from .findings import Role
from .remarks import Remarks
from .sheet import FAIL, PASS, Sheet

NO_VERIFY = "no-verify"


class Used(str):
    """The id of an earlier check, with its sheet. As an input's value it reaches every rerun of the check."""

    sheet: Sheet
    why: str  # why this one of its load cases

    @classmethod
    def of(cls, id: str, sheet: Sheet, why: str = "") -> Self:
        used = cls(id)
        used.sheet, used.why = sheet, why
        return used

    @property
    def label(self) -> str:
        return self.sheet.id or str(self)

    @property
    def is_sound(self) -> bool:
        """Whether its values may carry a pass. A calculation that only derives loads has nothing to verify."""
        open_matters = {finding.code for finding in self.sheet.found(Role.UNCHECKED)}
        return self.sheet.verdict == PASS or (open_matters == {NO_VERIFY} and self.sheet.verdict != FAIL)

    def vouch(self, c: Remarks, what: str) -> None:
        """Says on the reading sheet where `what` comes from, and bars a pass on values that are in doubt."""
        facts = {"what": what, "label": self.label, "why": self.why and f" ({self.why})"}
        c.relies("taken", "{what} from {label}{why}, with all that its verdict relies on.", **facts)
        if not self.is_sound:
            wording = "{label} does not pass ({verdict}), so the values taken from it are not confirmed."
            c.unchecked("source", wording, label=self.label, verdict=self.sheet.verdict)
        elif self.sheet.verdict != PASS:
            c.warn("source-unverified", "{label} verifies nothing itself, and so is incomplete.", label=self.label)
