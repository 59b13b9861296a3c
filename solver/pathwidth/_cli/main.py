"""The entry point: picks the command and turns every way of ending into its exit code."""

import argparse
import sys
import traceback
from collections.abc import Sequence
from importlib import import_module

import pathwidth
from pathwidth._cli.console import Exit, flush_results, note
from pathwidth._errors import InputError, InternalError, OutputError, RejectedCertificate
from pathwidth._system.process import interrupt_on_sigterm, tune_process

# Each is a module of this package with `add_arguments` and `run`, imported only when it is used.
_COMMANDS = {
    "solve": "find the pathwidth of a graph, or decide whether it is at most K",
    "verify": "check a certificate, and compare its graph with a file of any format",
    "stacks": "find the sequence of cutting patterns with the fewest open stacks",
    "cnf": "write the SAT formula for 'pathwidth <= K', and a proof that it has no solution",
    "batch": "solve many graphs into a folder, which keeps every certificate and can be resumed",
    "report": "check a folder again, and write a table in Markdown, CSV or LaTeX",
    "explain": "tell a certificate's argument in a paragraph",
    "draw": "draw a certificate as SVG, PDF or PNG",
    "audit": "judge another solver's decomposition, ordering or width",
    "crosscheck": "run another solver on many graphs, and shrink the first that it gets wrong",
}


def main() -> int:
    """The command, in a process of its own."""
    return run_command(sys.argv[1:], own_process=True)


def run_command(arguments: Sequence[str], *, own_process: bool = False) -> int:
    try:
        if own_process:
            tune_process()
            interrupt_on_sigterm(starts_programs="crosscheck" in arguments[:1])
        code = _dispatch(arguments)
        flush_results()
    except RejectedCertificate as error:
        note(str(error))
        return Exit.NO
    except (InputError, OutputError) as error:
        note(f"pathwidth: {error}")
        return Exit.BAD_INPUT
    except KeyboardInterrupt:
        note("pathwidth: interrupted")
        return Exit.INTERRUPTED
    except InternalError as error:
        note(f"pathwidth: internal error: {error}")
        return Exit.INTERNAL_ERROR
    except BaseException as error:  # Python's own exit code 1 would read as a proved NO
        for line in traceback.format_exc().splitlines():
            note(line)
        note(f"pathwidth: internal error: {type(error).__name__}: {error}")
        return Exit.INTERNAL_ERROR
    return code


class _Version(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: object, **__: object) -> None:
        print("pathwidth", pathwidth.__version__)
        parser.exit()


def _dispatch(arguments: Sequence[str]) -> int:
    parser = argparse.ArgumentParser(
        prog="pathwidth", description="Exact pathwidth, with a checked certificate.", allow_abbrev=False
    )
    parser.add_argument("--version", action=_Version, nargs=0, help="show the version and exit")
    commands = parser.add_subparsers(metavar="COMMAND", required=True)
    for name, summary in _COMMANDS.items():
        command = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        if name in arguments[:1]:
            module = import_module(f"pathwidth._cli.{name}")
            module.add_arguments(command)
            command.set_defaults(run=module.run)
    try:
        parsed = parser.parse_args(arguments)
    except SystemExit as usage:
        return Exit.BAD_INPUT if usage.code else Exit.OK
    return int(parsed.run(parsed))
