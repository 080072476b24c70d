"""Submissions with known mistakes, worked out without the review's code.

A sheet's lines are evaluated again in their order, with some figures replaced, as a person would with a calculator.
Run this file, with some kinds or none, to measure the share of mistakes found and of false explanations.
"""

import random
import sys
from collections import Counter
from itertools import combinations

import generators
from support import case_text, inputs

from timbercalc import checks
from timbercalc.files import projects
from timbercalc.review.findings import examine

MEAN = {310: 370, 350: 420, 380: 460, 385: 420, 390: 420}  # EN 338 and EN 14080: C16, C24, C30, GL24h, GL28c


def reworked(sheet, changes):
    values = sheet.values | changes
    for step in sheet.steps:
        if step.name not in changes:
            values[step.name] = step.formula.evaluate([values[name] for name in step.names])
    return values


def mistakes(sheet):
    """The words that name each mistake, and the figures that it changes."""
    named = [name for name in sheet.values if name not in sheet.given]
    densities = [name for name in named if name.startswith("rho_k")]
    gammas = [name for name in sheet.values if name.startswith("gamma_M") and not name[7:8].isdigit()]
    k_mods = [name for name in sheet.values if name.startswith("k_mod")]
    found = {
        "k_mod": dict.fromkeys(k_mods, 1.0),
        "k_mod = 0.9": dict.fromkeys(k_mods, 0.9),
        "gamma_M": dict.fromkeys(gammas, 1.0),
        "mean density": {n: MEAN[sheet[n]] for n in densities} if all(sheet[n] in MEAN for n in densities) else {},
        "n taken for n_ef": {
            step.name: step.args[list(step.formula.variables).index("n")]
            for step in sheet.steps
            if step.name.startswith("n_ef") and "n**" in step.formula.text
        },
        "rope effect left out": {"F_rope": 0.0} if "F_rope" in sheet.values else {},
    }
    return {words: changes for words, changes in found.items() if changes}


def reviewed(kind, case, sheet, values, names, digits):
    units = sheet.units()
    claims = {f"claimed_{name}": f"{values[name]:#.{digits}g} {units[name]}".strip() for name in names}
    (parsed,) = projects.parse(
        "a.toml", case_text(kind, **dict.fromkeys(inputs(kind)) | case | claims).encode()
    ).cases()
    return examine(parsed, sheet)


def differs(a, b, name):
    return abs(a[name] - b[name]) > 0.02 * abs(b[name]) > 0


def joints(kind, count):
    return [(case, sheet) for case, sheet in generators.cases(kind, 0) if sheet.utilisation][:count]


def resistances(sheet):
    return [s.names[1] for s in sheet.steps if s.name.startswith("eta") and s.formula.text == "E_d / R_d"]


def pairs(kind, count, digits, every_line):
    """Two slips that both move one resistance. That alone is claimed, or every line of the sheet."""
    rng = random.Random(kind)
    for case, sheet in joints(kind, count):
        known, steps = mistakes(sheet), list(dict.fromkeys(step.name for step in sheet.steps))
        both = [(a, b) for a, b in combinations(known, 2) if known[a].keys().isdisjoint(known[b])]
        for a, b in rng.sample(both, min(2, len(both))):
            values = reworked(sheet, known[a] | known[b])
            rivals = sheet.values, reworked(sheet, known[a]), reworked(sheet, known[b])
            moved = [n for n in resistances(sheet) if n in steps and all(differs(values, r, n) for r in rivals)]
            if moved:
                found = reviewed(kind, case, sheet, values, steps if every_line else moved[:1], digits)
                cause = next(c.likely_cause for c in found.claims if c.symbol == moved[0]) or ""
                yield found, "found" if a in cause and b in cause else "false" if cause else "open"


def arbitrary(kind, count, digits, every_line):
    """One line off by a random factor, and the rest worked out from it. Also gives that line's claim."""
    rng = random.Random(kind)
    for case, sheet in joints(kind, count):
        steps = list(dict.fromkeys(step.name for step in sheet.steps))
        for name in rng.sample(steps, len(steps)):
            values = reworked(sheet, {name: sheet[name] * rng.choice([rng.uniform(0.7, 0.95), rng.uniform(1.05, 1.5)])})
            moved = [n for n in resistances(sheet) if n != name and n in steps and differs(values, sheet.values, n)]
            if moved and name.startswith(("F_", "f_", "M_", "R_")):
                found = reviewed(kind, case, sheet, values, steps if every_line else [name, *moved], digits)
                yield found, next(c for c in found.claims if c.symbol == name)
                break


def own_mistakes(found):
    return [c.symbol for c in found.claims if c.status != "agrees" and not c.consequence]


def measure(kinds, count, digits, every_line):
    two, one = Counter(), Counter()
    for kind in kinds:
        for found, outcome in pairs(kind, count, digits, every_line):
            two.update(["cases", outcome] + ["extra comments"] * (len(own_mistakes(found)) > 2))
        for found, claim in arbitrary(kind, count, digits, every_line):
            one.update(["cases"] + ["one comment"] * (own_mistakes(found) == [claim.symbol]))
            one.update(["false"] * bool(claim.causes) + ["false pair"] * any(", and " in s.text for s in claim.causes))
    return two, one


if __name__ == "__main__":
    for every_line in (False, True):
        for digits in (3, 4):
            two, one = measure(sys.argv[1:] or checks.NAMES, 4, digits, every_line)
            claimed = "every line" if every_line else "results"
            print(f"{claimed}, {digits} digits: pairs {dict(two)}; arbitrary {dict(one)}")
