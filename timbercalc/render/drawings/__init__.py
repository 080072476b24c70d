"""A dimensioned sketch for every kind, to scale from the inputs. The same SVG serves notebook, HTML and PDF."""

from ...core.sheet import Sheet
from . import beams, connectors, joints, roofs
from .canvas import Values, svg

_SKETCHES = {
    "screw-connection": joints.normal_joint,
    "plate-fastener": joints.normal_joint,
    "dowel-connection": joints.normal_joint,
    "inclined-screws": joints.inclined_joint,
    "jointed-beam": joints.jointed_beam,
    "bearing-reinforcement": beams.bearing,
    "tension-reinforcement": beams.tension,
    "notch-reinforcement": beams.notch,
    "hole-reinforcement": beams.hole,
    "shear-reinforcement": beams.shear,
    "insulation-parallel": roofs.roof,
    "insulation-perpendicular": roofs.roof,
    "insulation-alternating": roofs.roof,
    "idefix": connectors.idefix,
    "idefix-ifs": connectors.ifs,
    "idefix-dwd": connectors.dwd,
    "zafix": connectors.column,
    "post-base": connectors.column,
}


def draw(sheet: Sheet) -> str:
    return svg(_SKETCHES[sheet.kind](Values(sheet)), f"Sketch: {sheet.description.title}")
