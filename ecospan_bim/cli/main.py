"""Parsing the command line. Each command loads what it needs only when it runs."""

import argparse
import atexit
import gc
import io
import os
import sys
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import NoReturn

from ..errors import InputError, LateInterrupt
from ..version import VERSION
from . import exit_status
from .interrupts import remembering_interrupts, stop_if_interrupted
from .terminal import one_line

_DEBUG = "ECOSPAN_BIM_DEBUG"
"""The environment variable that lets an internal error show its traceback."""


class Parser(argparse.ArgumentParser):
    """Reports a wrong argument in one line, like any other unusable input."""

    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message} (see {self.prog} --help)")


def _parser(argv: Sequence[str]) -> Parser:
    parser = Parser(
        prog="ecospan-bim", description="Checks Ecospan composite joist floors from IFC.", epilog=exit_status.HELP
    )
    parser.add_argument("--version", action="version", version=f"ecospan-bim {VERSION}")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND")

    check = commands.add_parser("check", help="check IFC models as one building", epilog=exit_status.HELP)
    check.add_argument("models", nargs="+", metavar="MODEL.ifc", help=".ifc or .ifczip files")
    check.add_argument("-o", "--output", default="ecospan-results", metavar="DIR", help="default: %(default)s")
    check.add_argument("--settings", metavar="FILE", help="a TOML file, as `init` writes")
    check.add_argument(
        "--previous",
        metavar="DIR_OR_BCF",
        help="an earlier run's folder, or its BCF file from any tool: issues keep their ids, comments and acceptances",
    )
    check.add_argument("--bcf-version", choices=("2.1", "3.0"), default="2.1", help="default: %(default)s")
    check.add_argument(
        "--fail-on",
        choices=("fail", "warning", "never"),
        default="fail",
        help="what gives exit status 1 (default: fail)",
    )
    check.add_argument(
        "-v",
        "--details",
        action="store_true",
        help="also print each issue in full, the checks by rule, the assumptions and what went unchecked",
    )
    check.set_defaults(run=_check)

    calc = commands.add_parser("calc", help="run one design method, with no model")
    if "calc" in argv[:1]:  # The calculators are loaded only for this command.
        from .calc import add_calculators

        add_calculators(calc)

    rules = commands.add_parser("rules", help="list the rules, or explain one")
    rules.add_argument("rule", nargs="?", metavar="RULE", help="a rule, or a family such as seat")
    rules.set_defaults(run=_rules)

    init = commands.add_parser("init", help="write a commented ecospan.toml")
    init.add_argument("path", nargs="?", default="ecospan.toml", metavar="FILE", help="default: %(default)s")
    init.set_defaults(run=_init)

    ids = commands.add_parser("ids", help="write an IDS file of what to ask of the modeller")
    ids.add_argument("path", nargs="?", default="ecospan.ids", metavar="FILE", help="default: %(default)s")
    ids.set_defaults(run=_ids)
    return parser


def _check(arguments: argparse.Namespace) -> int:
    from .check import run

    stop_if_interrupted()
    return run(arguments)


def _rules(arguments: argparse.Namespace) -> int:
    from .rules import explain

    print(explain(arguments.rule))
    return exit_status.OK


def _write_new(path: str, text: str) -> None:
    """Never writes over a file, and leaves no half-written one."""
    made = False
    try:
        with Path(path).open("x", encoding="utf-8") as file:
            made = True
            file.write(text)
    except FileExistsError:
        raise InputError(f"{path} exists already, and is left as it is") from None
    except OSError as error:
        if made:
            Path(path).unlink()
        raise InputError(f"cannot write {path}: {error.strerror}") from None


def _ids(arguments: argparse.Namespace) -> int:
    from importlib.resources import files

    _write_new(arguments.path, files(__package__).joinpath("ecospan.ids").read_text(encoding="utf-8"))
    print(f"Wrote {arguments.path}. Test a model with: python -m ifctester {arguments.path} MODEL.ifc")
    return exit_status.OK


def _init(arguments: argparse.Namespace) -> int:
    from ..settings import template

    _write_new(arguments.path, template())
    print(f"Wrote {arguments.path}. Use it with: ecospan-bim check MODEL.ifc --settings {arguments.path}")
    return exit_status.OK


def main(argv: Sequence[str] | None = None) -> int:
    """Runs one command, and returns its exit status. An error becomes one line on standard error."""
    if argv is None:  # The process ends with the command, so collecting garbage, now or at exit, is wasted time.
        gc.disable()
        atexit.register(gc.freeze)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # A legacy console cannot show every name.
    try:
        with remembering_interrupts():
            return _run(sys.argv[1:] if argv is None else argv)
    except InputError as error:
        return _stop(str(error))
    except LateInterrupt:
        return _stop("interrupted; the new results were already written", exit_status.INTERRUPTED)
    except KeyboardInterrupt:
        return _stop("interrupted; earlier results are as they were", exit_status.INTERRUPTED)
    except BrokenPipeError:
        _drop_output()
        return exit_status.BROKEN_PIPE
    except MemoryError:
        return _stop("there is not enough memory; close other programs, or export the model in parts")
    except Exception as error:
        if os.environ.get(_DEBUG):
            raise
        return _stop_unexpectedly(error)


def _run(argv: Sequence[str]) -> int:
    parser = _parser(argv)
    arguments = parser.parse_args(argv)
    if arguments.command is None:
        parser.print_help()
        return exit_status.UNUSABLE_INPUT
    status = arguments.run(arguments)
    sys.stdout.flush()
    stop_if_interrupted(
        LateInterrupt if arguments.command == "check" and status != exit_status.NOTHING_TO_CHECK else KeyboardInterrupt
    )
    return status


def _stop_unexpectedly(error: Exception) -> int:
    if isinstance(error, OSError):
        _drop_output()
        return _stop(f"{error.filename or 'cannot go on'}: {error.strerror or error}")
    return _stop(f"internal error{_where(error)}: {error!r:.200}. Please report it; {_DEBUG}=1 shows more")


def _stop(message: str, status: int = exit_status.UNUSABLE_INPUT) -> int:
    with suppress(OSError):
        print(f"ecospan-bim: {one_line(message)}", file=sys.stderr)
    return status


def _drop_output() -> None:
    """Discards output that could not be printed. Otherwise Python tries again at exit, and shows a traceback."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _where(error: Exception) -> str:
    """The last line of this package that the error passed through."""
    found, trace, package = "", error.__traceback__, Path(__file__).parents[1]
    while trace:
        if (path := Path(trace.tb_frame.f_code.co_filename)).is_relative_to(package):
            found = f" in version {VERSION} at {path.relative_to(package).as_posix()}:{trace.tb_lineno}"
        trace = trace.tb_next
    return found
