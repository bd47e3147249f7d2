"""`ecospan-bim calc`."""

import argparse
import json
from collections.abc import Iterator
from pathlib import Path

from ..checks.calculators import CALCULATORS, calculate
from ..output.files import write_all
from ..output.html.sheets import sheets_html
from ..output.json.results_file import finding_json
from ..output.sheet import Sheet, sheet
from ..results import Check
from ..settings import Settings
from ..version import FORMAT
from . import exit_status
from .terminal import wrapped


def add_calculators(parser: argparse.ArgumentParser) -> None:
    methods = parser.add_subparsers(dest="method", metavar="METHOD", required=True)
    numbers = "A bare number is in the unit shown; 30ft, 30'-6\", 5/8, 9144mm, 20kN and 25MPa work too."
    for name, calculator in CALCULATORS.items():
        method = methods.add_parser(name, help=calculator.title.lower(), epilog=numbers, allow_abbrev=False)
        for option in calculator.options:
            flag, help_text = option.flag, option.help.replace("%", "%%")
            if option.switch:
                method.add_argument(flag, action="store_const", const=True, help=help_text)
            else:
                method.add_argument(
                    flag, required=option.required, metavar=option.unit.upper() or "VALUE", help=help_text
                )
        method.add_argument("--settings", metavar="FILE", help="take units, loads and materials from a settings file")
        method.add_argument("--units", type=str.upper, choices=("US", "SI"), help="of the sheet; default: US")
        method.add_argument("--json", action="store_true", help="print the checks as JSON, in inches and kips")
        method.add_argument("--html", metavar="FILE", help="also write a printable sheet")
        method.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    calculator = CALCULATORS[arguments.method]
    settings = Settings.load(arguments.settings) if arguments.settings else Settings()
    system = arguments.units or settings["units"]
    given = {option.name: getattr(arguments, option.name) for option in calculator.options}
    checks = calculate(arguments.method, settings=settings, units=system, **given)
    if arguments.html:
        path = Path(arguments.html)
        write_all(path.parent, {path.name: sheets_html(calculator.title, checks, system).encode()}, ())
    if arguments.json:
        print(json.dumps({"format": FORMAT, "checks": [_json(check) for check in checks]}, indent=1))
    else:
        _print_sheets(calculator.title, [sheet(check, system) for check in checks])
    return exit_status.FAILED if any(check.status == "fail" for check in checks) else exit_status.OK


def _print_sheets(title: str, pages: list[Sheet]) -> None:
    print(title, *(line for page in pages for line in _lines(page)), "\nSummary", sep="\n")
    for page in pages:
        print(f"  {page.status.upper():9}  {page.rule:26}  {page.comparison}".rstrip())
    for page in pages:
        if page.rule == "model.implausible":
            print(wrapped(page.message, "Warning: "))


def _json(check: Check) -> dict[str, object]:
    terms = [{"symbol": t.symbol, "formula": t.formula, "value": t.value, "unit": t.unit} for t in check.workings.terms]
    wording = {"elements": [], "message": check.message, "clause": check.clause, "sources": check.sources}
    return {"rule": check.rule, **finding_json(check.finding), **wording, "workings": terms}


def _lines(page: Sheet) -> Iterator[str]:
    """One calculation sheet. Its formulas are in ASCII, which any console or email can hold."""
    plain = str.maketrans({"×": "*", "−": "-", "√": "sqrt", "π": "pi"})
    yield f"\n{page.rule}  [{page.clause}]"
    values = [f"{given.symbol} = {given.value}" for given in page.inputs]
    for given, value in zip(page.inputs, values, strict=True):
        source = f" [{given.source}]" if given.source else ""
        yield wrapped(given.label + source, f"  {value:{max(map(len, values))}}  ")
    for step in page.steps:
        yield wrapped(step.label + (f" [{step.source}]" if step.source else ""), "  ")
        yield wrapped(step.symbols.translate(plain), f"    {step.symbol} = ")
        under = f"    {'':{len(step.symbol)}} = "
        yield wrapped(f"{step.numbers.translate(plain)} = {step.result}", under)
    yield from (wrapped(f"{label}: {value}", "  ") for label, value in page.reported)
    yield from (wrapped(note, "  Note: ") for note in page.notes)
    for point in page.disagreements:
        yield wrapped(f"The sources disagree. {point.title}. {point.sources} {point.decision}", "  Note: ")
    conclusion = f"{page.comparison}. {page.message}" if page.comparison else page.message
    yield wrapped(conclusion, f"  {page.status.upper()}: ")
