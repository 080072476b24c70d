"""A job's title block and defaults."""

from collections.abc import Callable
from functools import partial
from html import escape

from ...files import logos
from ...files.jobs import Job
from ...rules.inputs import DESIGN
from .. import markup
from ..fields import text_of
from ..panel import Panel
from ..upload_button import WORKBOOKS

_TEXTS = {"title": "Title", "job": "Job number", "designer": "Designer", "checker": "Checker", "firm": "Firm"}
_INPUTS = {described.name: described for described in DESIGN}
_FOR_ALL = {"annex": _INPUTS["annex"].options, "service_class": ["1", "2", "3"]}


def details(job: Job, panel: Panel) -> str:
    about, defaults = job.project.about, job.defaults

    def setter(key: str, table: str) -> Callable[[str], None]:
        return lambda text: job.describe({key: int(text) if key == "service_class" and text else text or None}, table)

    texts = [
        markup.labelled(
            label,
            panel.entry(key, label, about.get(key, ""), setter(key, "project"), size=36 if key == "title" else 18),
        )
        for key, label in _TEXTS.items()
    ]
    choices = [
        markup.labelled(
            _INPUTS[key].title,
            panel.choice(
                key,
                _INPUTS[key].title,
                text_of(defaults.get(key)),
                [("in each check", ""), *zip(options, options, strict=True)],
                setter(key, "defaults"),
            ),
        )
        for key, options in _FOR_ALL.items()
    ]

    def take_logo(name: str, content: bytes) -> None:
        logos.read(name, content)
        job.attach("logo", name, content, "project")

    logo = panel.upload(about.get("logo") or "Add a picture", ",".join(logos.SUFFIXES), take_logo)
    logo += panel.button("Remove", partial(job.describe, {"logo": None}), "Remove the logo") * bool(about.get("logo"))
    marks = [("1.5", ""), ("1,5", ",")]
    decimal = panel.choice(
        "decimal", "Decimal mark", about.get("decimal", "").strip("."), marks, setter("decimal", "project")
    )
    texts += [markup.labelled("Logo", logo), markup.labelled("Decimal mark", decimal)]
    own = panel.upload(job.project.products_name or "Add a table", f".csv,{WORKBOOKS}", partial(job.attach, "products"))
    others = ", ".join(
        f"{key} = {text_of(value)}" for key, value in defaults.items() if key not in (*_FOR_ALL, "action")
    )
    rule = "A default counts in each check that gives no value of its own. " + (others and f"The file sets {others}.")
    rows = markup.tools(*texts) + markup.tools(*choices, markup.labelled("Your own screws", own))
    folded = f"<details><summary>Title block and defaults</summary>{rows}{markup.note(rule)}</details>"
    return folded + _overruled(job, panel)


def _overruled(job: Job, panel: Panel) -> str:
    """A default that some check does not follow must not look as if it held for all."""
    found = ""
    for key, value in job.defaults.items():
        if key not in _FOR_ALL:
            continue
        others = [
            name
            for name, c in job.connections().items()
            if any(str(case.inputs.get(key, value)) != str(value) for case in c.cases)
        ]
        if named := "; ".join(others[:20]):
            text = f"{_INPUTS[key].title} {value} is the job's; these checks have their own: {named}."
            use = panel.button("Use the job's in all", partial(job.follow_default, key), f"Use {key}", class_="small")
            found += f'<p class="banner open">{escape(text)} {use}</p>'
    return found
