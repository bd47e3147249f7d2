"""What the order needs."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .survey import Survey


def add_order(survey: "Survey") -> None:
    pass
