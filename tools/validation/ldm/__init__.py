"""The concrete load distribution member (LDM): the guide's figures beside ours, and what covers each section."""

from ..row import Row, Section
from .examples import example_rows
from .tables import table_rows

COVERAGE: list[Section] = [
    ("1.0, 1.1 The floor system and its parts", "joist.span joist.spacing slab.section", ""),
    ("1.1.1 Kinds of load distribution member", "", "Description only."),
    ("1.1.2 The concrete LDM and its bar layouts", "ldm.section calc.ldm.bar_layout", ""),
    ("1.1.3 Steel and concrete LDMs compared", "", "Description only."),
    ("1.2, 1.2.1 Gravity loads spread from floor to floor", "calc.walls.springs.on_springs", ""),
    ("1.2.2 Diaphragm chords, shear transfer and uplift", "", "The lateral system is left to the engineer."),
    (
        "1.3 Design requirements",
        "ldm.wall ldm.section ldm.joist-offset ldm.cantilever track.minimum seat.eccentricity",
        "",
    ),
    ("1.3 Kinds and numbers of fasteners", "", "Models do not hold the screws."),
    ("1.4, 2.4, 3.9, 4.3 Summaries", "", "They add no requirement."),
    (
        "2.0, 2.1 Loads before and after the concrete cures",
        "calc.ldm_bearing.seat_load calc.ldm.joist_reaction",
        "",
    ),
    (
        "2.3, 2.3.1 Load distribution between floors",
        "calc.walls.springs.on_springs calc.ldm.ldm_stiffness calc.ldm.stud_stiffness",
        "",
    ),
    ("2.3.2 Where struts and ties apply", "calc.ldm.mechanism ldm.tie", ""),
    ("2.3.3 The tests", "", "Background only."),
    ("2.3.4 Kinds of node", "calc.ldm_struts.node_strength", ""),
    ("2.3.5 Size of the LDM", "calc.ldm.LdmBuild ldm.section", ""),
    ("2.3.6 Mid-span and cantilever models", "ldm.strut ldm.cantilever", ""),
    ("2.3.7 The mechanism at each offset", "calc.ldm.mechanism", ""),
    ("3.0, 3.1 Concentric seats and their connections", "seat.eccentricity", ""),
    ("3.2 Joists over, beside and clear of a stud", "ldm.joist-offset calc.ldm.joist_position", ""),
    ("3.3 Joist layout methods A, B and C", "ldm.joist-offset", ""),
    ("3.5 Ends and penetrations", "ldm.penetration ldm.end-restraint ldm.cantilever", ""),
    ("3.5 Lapped bars at corners and intersections", "", "Models do not hold the bars."),
    ("3.6 Deck that reaches into the LDM", "ldm.section", ""),
    ("3.7, 3.7.1 Geometry of a strut", "calc.ldm_struts.midspan_angle calc.ldm_struts.cantilever_angle", ""),
    ("3.7.2 Strength of a strut", "ldm.strut calc.ldm_struts.strut_strength", ""),
    ("3.7.3 Strength of a node", "calc.ldm_struts.node_strength", ""),
    ("3.7.4 Strength of a tie", "ldm.tie", ""),
    ("3.8 Forces in a pair of struts", "calc.ldm_struts.balance", ""),
    ("3.8.1, 3.8.2 A load near a stud", "ldm.shear ldm.flexure calc.ldm_stiffness.cracking_moment", ""),
    ("3.8.3 Support of an offset seat", "ldm.joist-offset ldm.seat-pullout", ""),
    ("3.8.4 Pull-out of a seat", "ldm.seat-pullout", ""),
    ("4.0, 4.1 The example's loads", "calc.ldm.cumulative_loads calc.ldm.design_stud_load", ""),
    ("4.2, 4.2.1, 4.2.3 Examples with aligned joists", "ldm.strut", ""),
    ("4.2.2 A joist's strut that shares a node", "calc.ldm_struts.midspan_struts", ""),
    ("4.2.4 A cantilever at an opening", "ldm.cantilever", ""),
    ("4.2.5 Bearing of a stud", "ldm.bearing", ""),
    ("4.2.6 Restraint at a wall's end", "ldm.end-restraint", ""),
    ("Appendix A Mid-span struts", "calc.ldm_struts.midspan_strength", ""),
    ("Appendix B Cantilever struts", "calc.ldm_struts.cantilever_strength", ""),
    ("Appendix C Nodal equilibrium", "calc.ldm_struts.balance", ""),
    ("Appendix D Flexural strength and screws", "ldm.flexure calc.ldm_beam.composite_screws", ""),
    (
        "Appendix D Moments of inertia",
        "calc.ldm_stiffness.gross_section calc.ldm_stiffness.cracked_section",
        "",
    ),
]


def rows() -> list[Row]:
    return [*table_rows(), *example_rows()]
