"""Checks Ecospan composite joist floors straight from IFC.

>>> results = ecospan_bim.check("model.ifc")
>>> ecospan_bim.write(results, "ecospan-results")
"""

import sys
from importlib import import_module
from typing import TYPE_CHECKING, Any

from .aliases import AliasFinder
from .errors import InputError
from .version import VERSION as __version__

if TYPE_CHECKING:
    from .api import check
    from .checks.calculators import calculate
    from .output.folder import write
    from .results import Check, Issue, MemberResult, Results
    from .settings import Settings

__all__ = [
    "Check",
    "InputError",
    "Issue",
    "MemberResult",
    "Results",
    "Settings",
    "__version__",
    "calculate",
    "check",
    "write",
]

sys.meta_path.append(AliasFinder(__name__))

# Loaded on first use, so that --help and the calculators start without the geometry libraries.
_HOMES = {"check": ".api", "calculate": ".checks.calculators", "write": ".output.folder", "Settings": ".settings"}
_HOMES |= dict.fromkeys(("Check", "Issue", "MemberResult", "Results"), ".results")


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(_HOMES[name], __name__), name)
