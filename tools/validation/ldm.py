"""The LDM Guide's concrete LDM: its published figures beside ours, and where each section is covered."""

from .ldm_examples import example_rows
from .ldm_tables import table_rows
from .row import Row

_TITLE = "Concrete LDM Design Guide"

COVERAGE: list[tuple[str, str, str, str]] = [
    (_TITLE, "1.0, 1.1 The floor system and its parts", "joist.span joist.spacing slab.section", ""),
    (_TITLE, "1.1.1 Kinds of load distribution member", "", "Description only."),
    (_TITLE, "1.1.2 The concrete LDM and its bar layouts", "ldm.section calc.ldm.bar_layout", ""),
    (_TITLE, "1.1.3 Steel and concrete LDMs compared", "", "Description only."),
    (_TITLE, "1.2, 1.2.1 Gravity loads spread from floor to floor", "framing.takedown", ""),
    (_TITLE, "1.2.2 Diaphragm chords, shear transfer and uplift", "", "The lateral system is left to the engineer."),
    (
        _TITLE,
        "1.3 Design requirements",
        "ldm.wall ldm.section ldm.joist-offset ldm.cantilever track.minimum seat.eccentricity",
        "",
    ),
    (_TITLE, "1.3 Kinds and numbers of fasteners", "", "Models do not hold the screws."),
    (_TITLE, "1.4, 2.4, 3.9, 4.3 Summaries", "", "They add no requirement."),
    (
        _TITLE,
        "2.0, 2.1 Loads before and after the concrete cures",
        "calc.ldm_bearing.seat_load calc.ldm.joist_reaction",
        "",
    ),
    (
        _TITLE,
        "2.3, 2.3.1 Load distribution between floors",
        "framing.takedown calc.ldm.ldm_stiffness calc.ldm.stud_stiffness",
        "",
    ),
    (_TITLE, "2.3.2 Where struts and ties apply", "calc.ldm.mechanism ldm.tie", ""),
    (_TITLE, "2.3.3 The tests", "", "Background only."),
    (_TITLE, "2.3.4 Kinds of node", "calc.ldm_struts.node_strength", ""),
    (_TITLE, "2.3.5 Size of the LDM", "calc.ldm.LdmBuild ldm.section", ""),
    (_TITLE, "2.3.6 Mid-span and cantilever models", "ldm.strut ldm.cantilever", ""),
    (_TITLE, "2.3.7 The mechanism at each offset", "calc.ldm.mechanism", ""),
    (_TITLE, "3.0, 3.1 Concentric seats and their connections", "seat.eccentricity", ""),
    (_TITLE, "3.2 Joists over, beside and clear of a stud", "ldm.joist-offset calc.ldm.joist_position", ""),
    (_TITLE, "3.3 Joist layout methods A, B and C", "ldm.joist-offset", ""),
    (_TITLE, "3.5 Ends and penetrations", "ldm.penetration ldm.end-restraint ldm.cantilever", ""),
    (_TITLE, "3.5 Lapped bars at corners and intersections", "", "Models do not hold the bars."),
    (_TITLE, "3.6 Deck that reaches into the LDM", "ldm.section", ""),
    (_TITLE, "3.7, 3.7.1 Geometry of a strut", "calc.ldm_struts.midspan_angle calc.ldm_struts.cantilever_angle", ""),
    (_TITLE, "3.7.2 Strength of a strut", "ldm.strut calc.ldm_struts.strut_strength", ""),
    (_TITLE, "3.7.3 Strength of a node", "calc.ldm_struts.node_strength", ""),
    (_TITLE, "3.7.4 Strength of a tie", "ldm.tie", ""),
    (_TITLE, "3.8 Forces in a pair of struts", "calc.ldm_struts.balance", ""),
    (_TITLE, "3.8.1, 3.8.2 A load near a stud", "ldm.shear ldm.flexure calc.ldm_stiffness.cracking_moment", ""),
    (_TITLE, "3.8.3 Support of an offset seat", "ldm.joist-offset ldm.seat-pullout", ""),
    (_TITLE, "3.8.4 Pull-out of a seat", "ldm.seat-pullout", ""),
    (_TITLE, "4.0, 4.1 The example's loads", "calc.ldm.cumulative_loads calc.ldm.design_stud_load", ""),
    (_TITLE, "4.2, 4.2.1, 4.2.3 Examples with aligned joists", "ldm.strut", ""),
    (_TITLE, "4.2.2 A joist's strut that shares a node", "calc.ldm_struts.midspan_struts", ""),
    (_TITLE, "4.2.4 A cantilever at an opening", "ldm.cantilever", ""),
    (_TITLE, "4.2.5 Bearing of a stud", "ldm.bearing", ""),
    (_TITLE, "4.2.6 Restraint at a wall's end", "ldm.end-restraint", ""),
    (_TITLE, "Appendix A Mid-span struts", "calc.ldm_struts.midspan_strength", ""),
    (_TITLE, "Appendix B Cantilever struts", "calc.ldm_struts.cantilever_strength", ""),
    (_TITLE, "Appendix C Nodal equilibrium", "calc.ldm_struts.balance", ""),
    (_TITLE, "Appendix D Flexural strength and screws", "ldm.flexure calc.ldm_beam.composite_screws", ""),
    (
        _TITLE,
        "Appendix D Moments of inertia",
        "calc.ldm_stiffness.gross_section calc.ldm_stiffness.cracked_section",
        "",
    ),
]


def rows() -> list[Row]:
    return [*table_rows(), *example_rows()]
