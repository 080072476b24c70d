"""How the name of a value is printed: f_ax_k as f with the subscript ax,k."""

from collections.abc import Mapping
from functools import lru_cache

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
    "zeta": "ζ",
    "nu": "ν",
    "xi": "ξ",
    "phi": "φ",
    "chi": "χ",
    "Gamma": "Γ",
    "Delta": "Δ",
    "Theta": "Θ",
    "Lambda": "Λ",
    "Sigma": "Σ",
    "Phi": "Φ",
    "Psi": "Ψ",
    "Omega": "Ω",
}
_PHRASES = ("core_max", "service_class", "shear_planes")  # in a user's name, a hyphen would read as a minus


def lettered(name: str, letters: Mapping[str, str]) -> str:
    """The name in the letters of the ETA in use. A key of several letters also stands for names that extend it."""
    if name in letters:
        return letters[name]
    stem = name
    while stem := stem.rpartition("_")[0]:
        if len(stem) > 1 and stem in letters:
            return letters[stem] + name[len(stem) :]
    return name


@lru_cache(maxsize=4096)
def parts(name: str) -> tuple[str, str]:
    """The letter and its subscript, as plain text."""
    if name in _PHRASES:
        return name.replace("_", "-"), ""
    head, *subscripts = name.split("_")
    return GREEK.get(head, "ℓ" if head == "l" else head), ",".join(GREEK.get(s, s) for s in subscripts)


@lru_cache(maxsize=4096)
def latex(name: str) -> str:
    letter, subscript = parts(name)
    head = name.split("_")[0]
    if head in GREEK:
        letter = {"eps": r"\varepsilon", "phi": r"\varphi"}.get(head, f"\\{head}")
        if name.split("_")[:2] == ["lambda", "k"]:  # the ETAs' relative slenderness
            letter = r"\overline { \lambda }"
    elif head == "l":
        letter = r"\ell"
    elif len(letter) > 1:
        letter = rf"\text{{{letter}}}"
    return rf"{letter} _ {{ \text{{{subscript}}} }}" if subscript else letter
