"""Drawings: their dimensions agree with the sheet, and their labels can be read."""

import contextlib
import io
import math
import os
from functools import cache
from xml.etree import ElementTree

import pypdf
import pytest
import svg_reader
from browser import CHROMIUM, QUIET
from generators import cases
from support import DATA
from support import sheet as example

import timbercalc
from timbercalc import checks
from timbercalc.files import projects
from timbercalc.render import html, pdf, reports
from timbercalc.render.blocks import Document, Drawing
from timbercalc.render.drawings import draw, views_of
from timbercalc.render.drawings.canvas import BLUE, RED
from timbercalc.render.drawings.figures import Figures

every_kind = pytest.mark.parametrize("kind", checks.NAMES)
NARROW = 455
PT_PER_MM = 72 / 25.4

# The sheet's figure may be less than the length in the Assembly. The label then gives both.
ON_THE_SAFE_SIDE = {
    "screw-connection": {"w_1", "w_2"},  # oblique rows
    "dowel-connection": {"w_1", "w_2"},
    "inclined-screws": {"a_3_1", "a_3_2", "w_1", "w_2"},  # a joist's end; rows across the grain
    "jointed-beam": {"a_4_t_1", "a_4_c_1", "a_4_t_2", "a_4_c_2"},
    "idefix-dwd": {"a", "a_r"},
}
# No two points of the Assembly lie this far apart, so the figure stands below the views.
LISTED_ONLY = {
    "screw-connection": {"a_3_1", "a_3_2"},  # in end grain
    "jointed-beam": {"span", "w_1", "w_2", "a_1_n"},
    "dowel-connection": {"d_hole", "d_0", "d_washer", "t_in_1", "t_in_2", "e_1_plate", "e_2_plate"},
    # The plan adds the spacings of a grid itself. The others lie between fasteners that a condition names.
    "fastener-group": {"a_1", "a_2", "p_min", "d_hole", "d_0", "d_washer", "e_1_plate", "e_2_plate"}
    | {f"{name}_{at}" for name in ("a_along", "a_across", "a_least", "w", "t_in") for at in "12"},
    "bearing-reinforcement": {"l_1"},
    "insulation-parallel": {"e_r", "e_w", "a_1_n"},
    "insulation-perpendicular": {"e_r"},
    "insulation-alternating": {"e_r", "a_1_n"},
    "idefix": {"d_washer"},
    "idefix-dwd": {"t_ef"},
    "post-base": {"l_k"},
}
# Sound joints that the generators do not reach.
_ROOMY = dict.fromkeys(("a_1", "a_2", "a_3_1", "a_3_2", "a_4_t_1", "a_4_c_1", "a_4_t_2", "a_4_c_2"), 160)
FURTHER = {
    "screw-connection": [_ROOMY | {"alpha_1": 90, "F_v_Ed": 2}, _ROOMY | {"alpha_2": 50, "F_v_Ed": 2}],
    "inclined-screws": [
        _ROOMY | {"joint": "joist to header", "h_joist": 700, "a_3_1": 45, "F_v_Ed": 5},
        _ROOMY | {"arrangement": "crossed", "a_cross": 15, "F_v_Ed": 5},
    ],
    "bearing-reinforcement": [{"eps": 70, "support": "centre", "a_1_c": 900, "F_Ed": 50}],
}


@cache
def known_verdicts():
    files = sorted((DATA / "verdicts").glob("*.toml"))
    return {case.id: case.run() for file in files for case in projects.load(file).cases()}


def sheets(kind, most=None):
    return [sheet for _, sheet in cases(kind)[:most]] + [s for s in known_verdicts().values() if s.kind == kind]


def extremes(kind):
    """The ends of the range of every third length, count, angle and load."""
    inputs = checks.find(kind).inputs.values()
    varied = [i for i in inputs if i.numeric and (i.unit in ("mm", "°") or i.load or i.form == "integer")]
    for number, described in enumerate(varied[::3]):
        with contextlib.suppress(timbercalc.InputError):
            yield example(kind, **{described.name: described.limits[number % 3 > 0]})


def texts(sheet, colour=None):
    return [text for text, fill, _ in svg_reader.read(draw(sheet)).labels if colour in (None, fill)]


@every_kind
def test_each_dimension_measures_what_the_sheet_says(kind):
    further = [example(kind, **changes) for changes in FURTHER.get(kind, [])]
    assert [sheet.reasons for sheet in further if sheet.verdict != "pass"] == []
    passing = [sheet for sheet in sheets(kind) + further if sheet.verdict == "pass"]
    assert passing
    for sheet in passing:
        figures = Figures(sheet)
        measures = [measure for view in views_of(sheet.assembly(), figures) for measure in view.measures]
        for measure in measures:
            excess = measure.length - sheet[measure.name]
            most = math.inf if measure.name in ON_THE_SAFE_SIDE.get(kind, ()) else 1e-6
            assert -1e-6 <= excess <= most, (measure.name, sheet.given)
        assert set(figures.ruled) - {measure.name for measure in measures} <= LISTED_ONLY.get(kind, set()), sheet.given


@every_kind
def test_no_label_touches_a_line_or_a_label_and_none_is_small(kind):
    for sheet in [*sheets(kind, 11), *extremes(kind)]:
        drawing = svg_reader.read(draw(sheet))
        assert svg_reader.faults(drawing) == [], sheet.given
        pt_per_px = 175 * PT_PER_MM / drawing.width
        assert min(drawing.sizes) >= 11 and min(drawing.sizes) * pt_per_px >= 7, sheet.given
        assert drawing.height * pt_per_px <= 297 / 2 * PT_PER_MM + 1, sheet.given


@every_kind
def test_a_drawing_is_laid_out_anew_for_a_narrow_pane(kind):
    for _, sheet in cases(kind)[:2]:
        drawing = svg_reader.read(draw(sheet, NARROW))
        assert (drawing.width, svg_reader.faults(drawing)) == (NARROW, []), sheet.given


def test_the_reader_finds_a_label_on_a_line():
    svg = draw(example("zafix"))
    left, top, right, bottom = svg_reader.read(svg).labels[0][2]
    line = f'<g transform="translate(0 0)"><polyline points="{left},{top} {right},{bottom}" stroke-width="1"/></g>'
    assert len(svg_reader.faults(svg_reader.read(svg.replace("</svg>", line + "</svg>")))) == 1


def test_only_a_broken_rule_is_red():
    assert texts(example("screw-connection"), RED) == []
    assert texts(example("screw-connection", a_4_t_2=10), RED) == ["a4,t,2 = 10 !"]
    assert texts(example("bearing-reinforcement", l_1=700), RED) == ["ℓ1 = 700 !"]


def test_a_figure_that_is_not_the_length_drawn_gives_both():
    assert "a4,t,1 = 45 (drawn 65)" in texts(example("jointed-beam", b_1=180))


def test_loads_have_their_values_and_a_zero_load_has_no_arrow():
    assert texts(example("screw-connection", F_v_Ed=0, F_ax_Ed=2.5), BLUE)[:1] == ["Fax,Ed = 2.5 kN"]
    assert sorted(texts(example("insulation-parallel"), BLUE)) == [
        "gk = 0.6 kN/m²",
        "sk = 0.8 kN/m²",
        "ws,k = 0.9 kN/m²",
    ]
    assert [text for text in texts(example("dowel-connection"), BLUE) if "kN" in text] == [
        "22.5 kN",
        "45 kN",
        "22.5 kN",
    ]


def test_each_arrow_stays_on_its_own_member():
    """Joist and header are both loaded at their lower faces, close together."""
    drawing = svg_reader.read(draw(example("inclined-screws", joint="joist to header", h_joist=500)))
    shafts = [x for x, top, _, bottom, half in drawing.lines if half == 0.9 and abs(top - bottom) > 10]
    joint = next(x for x, _, colour in drawing.rings if colour == RED)  # where the first screw misses the header
    assert len(shafts) == 2 and min(shafts) < joint < max(shafts)


def test_a_clash_is_marked_where_it_is():
    """The screw stands out of the far face, so the mark lies at its tip: the lowest point of the section."""
    drawing = svg_reader.read(draw(example("screw-connection", L=260, n=1, rows=1, F_v_Ed=None)))
    ((x, y),) = [(x, y) for x, y, colour in drawing.rings if colour == RED]
    corners = [line[:2] for line in drawing.lines]
    assert min(math.dist((x, y), corner) for corner in corners) < 0.1
    assert "20 mm out" in [text for text, colour, _ in drawing.labels if colour == RED]


def test_a_long_row_and_a_distant_face_are_abridged():
    small, large = (draw(example("screw-connection", n=n, rows=n, t_2=t_2)) for n, t_2 in ((11, 600), (200, 4000)))
    assert len(large) < 1.3 * len(small)
    assert "a row of 200, abridged" in large and " = 4000<" in large


def test_a_sheet_outside_the_scope_is_drawn_from_its_inputs():
    sheet = example("bearing-reinforcement", eps=0)
    assert sheet.verdict == "outside-scope" and "h = 600" in texts(sheet)


def test_the_same_case_gives_the_same_bytes():
    assert draw(example("inclined-screws")) == draw(example("inclined-screws"))


def test_the_smallest_text_in_the_pdf_has_seven_points():
    document = Document("", reports.title_block({}), "", [Drawing(draw(example("screw-connection")))])
    sizes = []

    def note(text, page, local, font, size):
        if text.strip():
            sizes.append(size * math.hypot(*page[:2]) * math.hypot(*local[:2]))

    pypdf.PdfReader(io.BytesIO(pdf.pdf(document))).pages[0].extract_text(visitor_text=note)
    assert 7 <= min(sizes) < 7.5  # the title block has 7.5 pt, so these are the drawing's subscripts


_MEASURE = """() => [...document.querySelectorAll('.drawing svg')].map(svg => {
    const frame = svg.getBoundingClientRect();
    return [frame.width, [...svg.querySelectorAll('text')].map(text => {
        const box = text.getBBox(), m = text.getCTM();
        const [a, b] = [[box.x, box.y], [box.x + box.width, box.y + box.height]].map(
            ([x, y]) => new DOMPoint(x, y).matrixTransform(m));
        return [Math.min(a.x, b.x), Math.min(a.y, b.y), Math.max(a.x, b.x), Math.max(a.y, b.y)];
    })];
})"""


@pytest.mark.skipif(
    not CHROMIUM and not os.environ.get("TIMBERCALC_NEEDS_BROWSER"),
    reason="no browser: install Chromium, or set TIMBERCALC_BROWSER to the path of Chrome or Edge",
)
def test_a_browser_keeps_the_size_and_the_labels_apart_in_a_narrow_window():
    from playwright.sync_api import sync_playwright

    svgs = [draw(sheet) for sheet in [*map(example, checks.NAMES), *list(known_verdicts().values())[::4]]]
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=CHROMIUM, args=QUIET)
        page = chromium.new_page(viewport={"width": 500, "height": 800})
        page.set_content(html.page(Document("", reports.title_block({}), "", list(map(Drawing, svgs)))).decode())
        measured = page.evaluate(_MEASURE)
        chromium.close()
    for svg, (width, boxes) in zip(svgs, measured, strict=True):
        drawing = svg_reader.read(svg)
        assert (width, svg_reader.faults(drawing, boxes)) == (drawing.width, [])


def showing(svg, name):
    return [e for e in ElementTree.fromstring(svg).iter() if f"of-{name}" in e.get("class", "").split()]


def tags(svg, name):
    return {element.tag.rpartition("}")[2] for element in showing(svg, name)}


def test_what_shows_an_input_has_its_class():
    svg = draw(example("screw-connection", a_1=123))
    assert ["".join(e.itertext()) for e in showing(svg, "a_1") if e.tag.endswith("text")] == ["a1 = 123"]
    assert tags(svg, "a_1") == {"text", "polyline"}
    assert tags(svg, "F_v_Ed") == {"text", "polyline", "polygon"}
    assert tags(svg, "d") == {"text"}
    assert tags(svg, "member_1") == tags(svg, "member_2") == {"polygon"}
    assert showing(svg, "product") and tags(svg, "product") == tags(svg, "n") == tags(svg, "rows")


@every_kind
def test_each_input_that_is_drawn_can_be_highlighted(kind):
    sheet = example(kind)
    svg, inputs = draw(sheet), sheet.description.inputs
    for view in views_of(sheet.assembly(), Figures(sheet)):
        for name in {item.name for item in (*view.measures, *view.loads)} & inputs.keys():
            assert {"text", "polyline"} <= tags(svg, name), name
    for name in {"member_1", "member_2", "timber", "batten", "rafter", "product"} & inputs.keys():
        assert showing(svg, name), name
