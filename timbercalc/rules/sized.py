"""A part that the sheet has sized itself, because the user gave no size."""

from ..core.calc import Calc


def state_that_it_holds(c: Calc, utilisation: str, clause: str) -> None:
    """Turns the part's verification, which does not count, into a condition.

    Its utilisation is near 1 by design, so it must not govern the joint. Yet it is no mere comparison either.
    """
    for proof in list(c.sheet.verifications):
        if proof.name == utilisation and proof.met and not proof.counts:
            c.sheet.verifications.remove(proof)
            c.require(proof.title, utilisation, "≤", 1.0, clause, "")
