"""Groups of inputs that several kinds share."""

from dataclasses import replace

from ..core.calc import suffixed
from ..core.inputs import Input, choice, count, flag, group, load, rare, size, statements
from ..geometry.crossing import LAYOUTS
from ..products import catalogue, materials
from .en1995.corrosion import COATINGS
from .en1995.factors import DURATIONS, WIND
from .eta_11_0425 import HEAD_TYPES, TIPS
from .figures import OWN, SCREW_FIGURES

DESIGN = group(
    "Design situation",
    count("service_class", "Service class", None, 3),
    choice(
        "load_duration",
        "Load duration",
        lambda: {d: d for d in (*DURATIONS, WIND)} | {d.split("-")[0]: d for d in DURATIONS},
        help="Wind is short-term, unless the national annex has its own rule.",
    ),
    choice("annex", "National annex", materials.annexes, "EN", "EN stands for the recommended values."),
    *rare(
        Input("k_mod", "Modification factor", low=0.1, high=1.1, help=OWN),
        Input("gamma_M", "Partial factor, connections", low=1, high=3, help=OWN),
    ),
)


def factors(*names: str) -> tuple[Input, ...]:
    described = {
        "gamma_M_timber": ("Partial factor, member material", 1, 3),
        "gamma_M1": ("Partial factor for steel, buckling", 1, 3),
        "gamma_M2": ("Partial factor for steel, tension", 1, 3),
        "k_cr": ("Crack factor", 0.1, 1),
    }
    inputs = [Input(n, described[n][0], low=described[n][1], high=described[n][2], help=OWN) for n in names]
    return group("Design situation", *rare(*inputs))


PREDRILLED = flag("predrilled", "Pre-drilled")
COATING = choice(
    "coating", "Protection against corrosion", COATINGS, help="Of the fasteners, to EN 1995-1-1, Table 4.1."
)


def screw(*unused: str) -> tuple[Input, ...]:
    """The inputs that describe a screw, less those that a kind has no use for."""
    inputs = group(
        "Screw",
        choice("product", "Product", catalogue.names, required=True, help='A catalogue name, or "custom".'),
        Input("d", "Outer thread diameter", "mm", fine=True, low=1, high=30, required=True),
        size("L", "Length"),
        Input(
            "l_g",
            "Thread length",
            "mm",
            help="At the point, without the head. Default: from the ETA; for a partial "
            "thread, the shortest that it lists.",
            statement=True,
        ),
        choice(
            "head",
            "Head",
            catalogue.head_names,
            help="A head of the ETA's Annex A. Default: the first; inclined on steel, a countersunk one.",
        ),
        PREDRILLED,
        *statements(
            COATING,
            Input("l_g2", "Length of the thread under the head", "mm", help="Screws with two threads."),
            choice("head_type", "Head type letter", HEAD_TYPES, help="GoFix only. E, F and M have a lower parameter."),
            choice("tip", "Tip type", TIPS, help="GoFix only."),
            choice("washer", "Washer", ("S", "F", "pressed", "turned", "WSH1", "WSH2")),
            flag("alternative_k_ax", "Alternative k_ax", "Timtec only."),
            flag("batten_fixing", "Fixes a board, batten or brace", "Timtec only: eases number and thickness."),
        ),
        *SCREW_FIGURES,
        *statements(
            Input("product_name", "Name of a custom screw", form="text"),
            choice("thread", "Thread of a custom screw", ("partial", "full")),
            choice("steel", "Steel of a custom screw", ("carbon", "stainless")),
            Input("eps_min", "Least angle to the grain of a custom screw", "°"),
        ),
    )
    return tuple(i for i in inputs if i.name not in unused)


def material(name: str, title: str = "Material") -> Input:
    return choice(
        name, title, materials.names, required=True, help="A strength class such as C24, or another material."
    )


def properties(at: str, *symbols: str) -> tuple[Input, ...]:
    help = "Replaces the strength class's figure. Needed for a material that has none."
    return rare(*(Input(suffixed(s, at), *materials.PROPERTIES[s], help=help) for s in symbols))


def embedment(at: str) -> tuple[Input, ...]:
    return rare(Input(f"f_h_k_{at}", "Embedment strength", "N/mm²", high=300, help="Replaces the formula."))


def species(at: str) -> tuple[Input, ...]:
    return statements(
        choice(suffixed("species", at), "Species", materials.SPECIES, help="Default: spruce; beech for hardwood.")
    )


def veneer_angle(at: str) -> tuple[Input, ...]:
    help = "90° in the wide face, 0° in the edge. Without it, the edge is the safe bound."
    return statements(Input(suffixed("beta", at), "Angle between axis and the wide face of LVL", "°", help=help))


def layers(at: str) -> tuple[Input, ...]:
    help = 'From the side where the screw enters: "30 C24; 20 C16; 30 C24".'
    return rare(Input(f"layers_{at}", "Layers of CLT", form="text", help=help))


def load_angle(at: str) -> Input:
    return Input(f"alpha_{at}", "Angle between load and grain", "°", 0)


def distances(at: str) -> tuple[Input, ...]:
    """End and edge distances of a group in one member."""
    return group(
        f"Distances in member {at}",
        Input(
            f"a_3_{at}",
            "End distance",
            "mm",
            help="To the nearer end. In a continuous member, any length beyond the limit and beyond its depth.",
        ),
        choice(f"end_{at}", "That end is", ("loaded", "unloaded"), "loaded"),
        Input(f"a_4_t_{at}", "Distance to the loaded edge", "mm", help="If neither edge is loaded, to one of them."),
        Input(f"a_4_c_{at}", "Distance to the unloaded edge", "mm"),
        *rare(
            choice(
                f"layout_{at}",
                "Direction of the rows to the grain",
                LAYOUTS,
                help="Default: along the grain of the member with the smaller load angle. "
                "Where several fit, the worst.",
            )
        ),
    )


PATTERN = group(
    "Pattern",
    count("n", "Fasteners in a row"),
    count("rows", "Rows"),
    Input("a_1", "Spacing within a row", "mm"),
    Input("a_2", "Spacing of the rows", "mm"),
)
SHEAR_LOAD = load("F_v_Ed", "Lateral design load", help="On the whole connection.")
SPLITTING = statements(
    Input(
        "k_side",
        "Share of the cross-grain load on one side",
        default=1,
        low=0.5,
        high=1,
        help="For splitting: 1 at a member's end, 0.5 at mid-span.",
    ),
    flag("splitting_elsewhere", "Splitting is verified elsewhere", "For instance by tension-reinforcement."),
)


def optional(described: Input, help: str = "") -> Input:
    return replace(described, required=False, help=help or described.help)
