"""A job's title block and defaults."""

from collections.abc import Callable
from functools import partial

from ...files import logos
from ...files.jobs import Job
from ...rules.inputs import DESIGN
from .. import markup
from ..fields import text_of
from ..panel import Panel
from ..upload_button import WORKBOOKS

_TEXTS = {"title": "Title", "job": "Job number", "designer": "Designer", "checker": "Checker", "firm": "Firm"}
_INPUTS = {described.name: described for described in DESIGN}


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
        for key, options in {"annex": _INPUTS["annex"].options, "service_class": ["1", "2", "3"]}.items()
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
        f"{key} = {text_of(value)}" for key, value in defaults.items() if key not in ("annex", "service_class")
    )
    rule = "A default counts in each check that gives no value of its own. " + (others and f"The file sets {others}.")
    rows = markup.tools(*texts) + markup.tools(*choices, markup.labelled("Your own screws", own))
    return f"<details><summary>Title block and defaults</summary>{rows}{markup.note(rule)}</details>"
