"""The names by which the stages refer to whatever carries load."""

from typing import NamedTuple

from ..model.members import MemberId


class WallId(NamedTuple):
    """The id of the member that stands for a stud wall, and which of that member's storeys it is."""

    file: int
    step: int
    piece: int
    storey: int


CarrierId = MemberId | WallId
"""A stud wall carries load as one thing. Any other carrier is one member."""
