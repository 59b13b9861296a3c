"""The entry point: parses the command line, runs the command, and turns any exception into an exit code."""

import argparse
import sys
import traceback
from collections.abc import Mapping, Sequence
from importlib import import_module
from typing import Protocol, cast

import pathwidth
from pathwidth._cli.console import Exit, flush_results, note
from pathwidth._cli.help import epilog
from pathwidth._errors import InputError, InternalError, OutputError, RejectedCertificate
from pathwidth._system.memory import is_out_of_memory, shortage_message
from pathwidth._system.process import interrupt_on_sigterm, tune_process

# Each command is a module of this package. For a quick start, only the one that runs is imported.
COMMANDS = {
    "solve": "find the pathwidth of a graph, or decide whether it is at most K",
    "verify": "check a certificate, and compare its graph with a file of any format",
    "convert": "write a graph as it was read, in a plain form that both checkers take",
    "stacks": "find the sequence of cutting patterns with the fewest open stacks",
    "qubits": "rewrite a quantum circuit onto the fewest qubits, by reusing them",
    "cnf": "write the SAT formula for 'pathwidth <= K', and a proof that it has no solution",
    "batch": "solve many graphs into a folder, which keeps every certificate and can be resumed",
    "report": "check a folder again, and write a table in Markdown, CSV or LaTeX",
    "explain": "explain a certificate's argument in a paragraph",
    "draw": "draw a certificate as SVG, PDF or PNG",
    "audit": "judge another solver's decomposition, ordering or width",
    "crosscheck": "run another solver on many graphs, and shrink the first that it gets wrong",
}


class _Command(Protocol):
    """What the module of a command defines."""

    EXAMPLES: Sequence[str]
    EXIT_CODES: Mapping[Exit, str]

    def add_arguments(self, parser: argparse.ArgumentParser) -> None: ...

    def run(self, arguments: argparse.Namespace) -> int: ...


def main() -> int:
    return run_command(sys.argv[1:], own_process=True)


def run_command(arguments: Sequence[str], *, own_process: bool = False) -> int:
    """Run a command line, and return its exit code.

    Settings of the whole process, such as its signal handlers, are changed only if `own_process` is true.
    """
    try:
        if own_process:
            tune_process()
            interrupt_on_sigterm()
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
        if is_out_of_memory(error):
            note(f"pathwidth: {shortage_message()}")
            return Exit.BAD_INPUT
        for line in traceback.format_exc().splitlines():
            note(line)
        note(f"pathwidth: internal error: {type(error).__name__}: {error}")
        return Exit.INTERNAL_ERROR
    return code


class _Version(argparse.Action):
    """Unlike argparse's own action, this looks up the version only when it is asked for."""

    def __call__(self, parser: argparse.ArgumentParser, *_: object, **__: object) -> None:
        print("pathwidth", pathwidth.__version__)
        parser.exit()


def build_parser(arguments: Sequence[str]) -> argparse.ArgumentParser:
    """Make a parser that lists every command, and knows the options of the one that `arguments` names."""
    parser = argparse.ArgumentParser(
        prog="pathwidth",
        description="Exact pathwidth, with a checked certificate.",
        epilog="For a command's options, examples and exit codes, run: pathwidth COMMAND --help",
        allow_abbrev=False,
    )
    parser.add_argument("--version", action=_Version, nargs=0, help="show the version and exit")
    subparsers = parser.add_subparsers(metavar="COMMAND", required=True)
    for name, summary in COMMANDS.items():
        subparser = subparsers.add_parser(
            name,
            help=summary,
            description=summary,
            formatter_class=argparse.RawDescriptionHelpFormatter,
            allow_abbrev=False,
        )
        if name in arguments[:1]:
            command = cast(_Command, import_module(f"pathwidth._cli.{name}"))
            command.add_arguments(subparser)
            subparser.epilog = epilog(command.EXAMPLES, command.EXIT_CODES)
            subparser.set_defaults(run=command.run)
    return parser


def _dispatch(arguments: Sequence[str]) -> int:
    parser = build_parser(arguments)
    try:
        parsed = parser.parse_args(arguments)
    except SystemExit as usage:
        return Exit.BAD_INPUT if usage.code else Exit.OK
    return int(parsed.run(parsed))
