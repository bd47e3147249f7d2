"""The one name by which every output calls the floor of a member or a wall."""

from typing import Protocol


class OnFloor(Protocol):
    floor: str
    storey: str


def floor_of(item: OnFloor) -> str:
    """The floor that it carries, or failing that, the storey that the model files it under."""
    return item.floor or item.storey


def filed_under(item: OnFloor) -> str:
    """The storey that the model files it under. It is empty where that has the floor's name."""
    return "" if item.storey == floor_of(item) else item.storey
