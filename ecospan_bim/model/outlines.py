"""Outlines in a plane."""

from typing import Any

import numpy as np
import shapely


def simplified(areas: Any, tolerance: float) -> Any:
    """One area, or an array of them, without needless corners.

    Some releases of GEOS drop a true corner where a ring starts, so an outline that changes too much is kept as it was.
    """
    simple = shapely.simplify(areas, tolerance)
    kept = np.abs(shapely.area(simple) - shapely.area(areas)) <= tolerance * shapely.length(areas)
    return np.where(kept, simple, areas) if isinstance(areas, np.ndarray) else simple if kept else areas
