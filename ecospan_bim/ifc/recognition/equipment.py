"""Telling the equipment in a run of duct or pipe from other plant, lights and fixtures."""

import re

from ...model import words
from .candidates import Candidate

_OF_DUCTS = re.compile(
    r"Ifc(AirTerminal|AirToAir|Coil|CooledBeam|Damper|DuctSilencer|Evaporat|Fan|Filter|Humidifier|UnitaryEquipment)"
)
_OF_PIPES = re.compile(
    r"Ifc((FireSuppression|Stack|Waste)Terminal|FlowMeter|HeatExchanger|Interceptor|Pump|SpaceHeater|Valve)"
)
_OF_ANY_TRADE = re.compile(
    r"Ifc(Flow(Controller|MovingDevice|Terminal|TreatmentDevice)|EnergyConversionDevice|DistributionFlowElement) "
    r"(IfcBuildingElementProxyType|IfcDistributionElementType)?$"
)
"""A general class with no type to say more, as IFC2X3 allows."""
_DUCT_WORDS = re.compile(
    r"(?<![a-z])(silencer|attenuator|damper|diffuser|grille|plenum|air[ _-]?terminal|fan[ _-]?coil|(vav|fcu)(?![a-z]))",
    re.IGNORECASE,
)
_PIPE_WORDS = re.compile(r"(?<![a-z])(valve|strainer|sprinkler)", re.IGNORECASE)


def equipment_kind(candidate: Candidate) -> str | None:
    """Whether a silencer, damper, fan, terminal or valve counts as a piece of "duct" or of "pipe"."""
    classes, names = candidate.source.metadata.classes(candidate.entity), candidate.names
    if _OF_DUCTS.search(classes):
        return "duct"
    if _OF_PIPES.search(classes):
        return "pipe"
    if not _OF_ANY_TRADE.match(classes) and (candidate.group != "proxy" or words.says(words.NOT_A_SERVICE, names)):
        return None
    if words.says(_PIPE_WORDS, names) or words.says(words.PIPE, names):
        return "pipe"
    moves_air = classes.startswith(("IfcFlowTreatmentDevice", "IfcFlowMovingDevice"))
    return "duct" if moves_air or words.says(_DUCT_WORDS, names) or words.says(words.DUCT, names) else None
