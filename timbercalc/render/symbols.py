"""How the name of a value is printed: f_ax_k as f with the subscript ax,k."""

from collections.abc import Mapping
from functools import cache

GREEK = {
    "alpha": "α",
    "beta": "β",
    "gamma": "γ",
    "delta": "δ",
    "eps": "ε",
    "eta": "η",
    "theta": "θ",
    "kappa": "κ",
    "lambda": "λ",
    "mu": "μ",
    "rho": "ρ",
    "sigma": "σ",
    "tau": "τ",
    "psi": "ψ",
    "omega": "ω",
}


def lettered(name: str, letters: Mapping[str, str]) -> str:
    """The name in the letters of the ETA in use. A key of several letters also stands for names that extend it."""
    if name in letters:
        return letters[name]
    stem = name
    while stem := stem.rpartition("_")[0]:
        if len(stem) > 1 and stem in letters:
            return letters[stem] + name[len(stem) :]
    return name


@cache
def parts(name: str) -> tuple[str, str]:
    """The letter and its subscript, as plain text."""
    head, *subscripts = name.split("_")
    if head not in GREEK and len(head) > 2:
        return name.replace("_", "-"), ""
    return GREEK.get(head, "ℓ" if head == "l" else head), ",".join(GREEK.get(s, s) for s in subscripts)


@cache
def latex(name: str) -> str:
    letter, subscript = parts(name)
    head = name.split("_")[0]
    if head in GREEK:
        letter = {"eps": r"\varepsilon", "lambda": r"\overline { \lambda }"}.get(head, f"\\{head}")
    elif head == "l":
        letter = r"\ell"
    elif len(letter) > 1:
        letter = rf"\text{{{letter}}}"
    return rf"{letter} _ {{ \text{{{subscript}}} }}" if subscript else letter
