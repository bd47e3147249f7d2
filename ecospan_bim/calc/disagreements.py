"""Where the manufacturer's documents disagree with each other or with themselves, and what is done about it."""

from typing import NamedTuple


class Disagreement(NamedTuple):
    title: str
    sources: str
    decision: str


DISAGREEMENTS: dict[str, Disagreement] = {
    "flush-deflection": Disagreement(
        "The lever arm in a flush seat's deflection",
        "Flush Seat Design Guide Eqn 6 measures A to the end of the top chord: bf/2 + L + tvp + 1/4. The loads in "
        "its Appendix A only follow from A = bf/2 + L, and are 1.2 to 2.0 times what the printed equation permits.",
        "Both are shown. A seat fails if it deflects over 1/4 in even with the appendix's shorter arm. It warns if "
        "the printed equation gives over 1/4 in in all, or over 1/8 in before or after the concrete cures.",
    ),
    "k1": Disagreement(
        "The fillet dimension k1 of four girders",
        "Flush Seat Design Guide Appendix A rests on k1 = 1.0625 in for W30X90, W27X84, W24X104 and W24X68. "
        "AISC now lists 1.4375 in, which would make their flanges stronger and stiffer.",
        "Those four shapes keep the guide's smaller value.",
    ),
    "ldm-service-loads": Disagreement(
        "Unfactored loads in the LDM examples",
        "The worked examples in LDM Guide 4 compare service loads with design strengths, which are meant for "
        "factored loads.",
        'Loads are factored. The setting ldm.loads = "service" gives the figures of the examples.',
    ),
    "ldm-construction-load": Disagreement(
        "The share of a joist's reaction that the cured LDM carries",
        "LDM Guide 4.2.2 takes the construction live load off the reaction as well as the non-composite dead load, "
        "which leaves 1.80 kips. The crew has gone by the time the concrete works, and relieves it of nothing.",
        "Only the non-composite dead load is taken off, which leaves 2.80 kips in that example.",
    ),
    "ldm-cantilever": Disagreement(
        "How far an LDM may cantilever",
        "LDM Guide 1.3 stops at 7 in, while 2.3.7 and 4.2.4 go to 12 in.",
        "A cantilever warns beyond 7 in and fails beyond 12 in.",
    ),
    "ldm-strut-width": Disagreement(
        "The strut under a 3 in stud flange",
        "LDM Guide 4.2.3 scales its strut from a drawing, for a width of 2.49 in and a force ratio of 1.02. "
        "The guide's own formulas give 2.50 in and 1.063.",
        "The formulas are used, and by them that example is 1.4% over its strength in 3.5 ksi concrete.",
    ),
    "ldm-flexure": Disagreement(
        "The stress block and cracked stiffness of an LDM",
        "LDM Guide Appendix D uses beta1 = 0.8 for concrete to which ACI 318 assigns 0.85, and sums its cracked "
        "moment of inertia without the modular ratio.",
        "beta1 is an input, and 0.8 gives the appendix's 28.3 and 11.2 kip-ft. Stiffness comes from a "
        "transformed section.",
    ),
    "joist-depth": Disagreement(
        "The deepest E-series joist",
        "Design Manual Table 2-3 ends at 24 in, but LDM Guide 1.1 speaks of joists up to 30 in deep.",
        "A joist deeper than 24 in warns and does not fail.",
    ),
    "misprints": Disagreement(
        "Misprints in the tables",
        "Design Manual Table 3-2 sets its joist depths against the wrong rows. Table 3-20 gives equivalent "
        "thicknesses for 1.5VLR deck that do not match its volumes. No spans are listed for 3VLI22 under a 6.5 in "
        "slab. LDM Guide Table 4-5 has 3.6 where its arithmetic gives 2.7.",
        "Each depth is recovered from its span and span-to-depth ratio, concrete is weighed by volume, the missing "
        "spans stay unchecked, and 2.7 is used.",
    ),
}
