"""report.html: one file that works offline. What matters most is plain HTML, and scripts add the rest."""

import base64
import hashlib

from ...results import Results
from ...version import VERSION
from ..palette import LEGEND, STATUSES
from ..phrases import model_origins, settings_origin
from ..snapshots.snapshot import Scene
from ..tables import Tables
from .assets import asset, fill_template
from .data import ReportData
from .issues import issue_cards, issue_filters
from .order import carrying_members, quantities, schedule
from .summary import changes, summary, verdict

_STYLES = ("sheet", "report", "issues", "plan", "print")
_SCRIPTS = (
    "dom",
    "data",
    "measures",
    "sheet",
    "loads",
    "member",
    "members",
    "issues",
    "plan",
    "overlay",
    "plans",
    "walls",
    "print",
    "main",
)
"""They are joined into one module, in this order."""


def _policy(script: str) -> str:
    """No script runs but the report's own, and nothing is fetched."""
    digest = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
    allowed = f"script-src 'sha256-{digest}'; style-src 'unsafe-inline'; img-src data:"
    return f"default-src 'none'; {allowed}; base-uri 'none'; form-action 'none'"


def _style() -> str:
    colours = "".join(f".c-{swatch.key}{{color:#{swatch.colour}}}" for swatch in LEGEND)
    fills = "".join(f"--{name}-fill:#{swatch.colour};" for name, swatch in STATUSES.items())
    return "".join(asset(f"{name}.css") for name in _STYLES) + f":root{{{fills}}}{colours}"


def _project_name(results: Results) -> str:
    if not results.files:
        return "Model"
    return results.files[0].project_name or results.files[0].name


def report_html(results: Results, scene: Scene, tables: Tables | None = None) -> str:
    data = ReportData(results, tables or Tables(results))
    script = "\n".join(asset(f"{name}.js") for name in _SCRIPTS)
    values = {
        "policy": _policy(script),
        "style": _style(),
        "script": script,
        "project": _project_name(results),
        "files": ", ".join(file.name for file in results.files),
        "created": f"{results.created:%Y-%m-%d %H:%M} UTC",
        "version": VERSION,
        "verdict": verdict(results),
        "summary": summary(results),
        "filters": issue_filters(results),
        "cards": issue_cards(results, scene),
        "previous": results.previous,
        "changes": changes(results),
        "schedule": schedule(results),
        "carrying_members": carrying_members(results),
        "quantities": quantities(results),
        "models": [{"name": name, "origin": origin} for name, origin in model_origins(results)],
        "settings_origin": settings_origin(results),
        "has_settings": bool(results.settings.lines),
        "settings": results.settings.lines,
        "has_assumptions": bool(results.assumptions),
        "assumptions": results.assumptions,
        "left_to_engineer": results.left_to_engineer,
        "model": data.model(),
        "elevations": data.walls(),
    }
    return fill_template("report", values)
