"""Run another solver's command on a graph, and judge what it prints."""

import os
import re
import shlex
import signal
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Literal

from pathwidth._audit.verdicts import Kind, judge, reject
from pathwidth._errors import InputError
from pathwidth._inputs.answers.claims import Claim, Invalid, claim_of_td
from pathwidth._inputs.answers.parsing import parse_td
from pathwidth._inputs.draft import Numbered
from pathwidth._inputs.faults import Fault, quote
from pathwidth._inputs.files.numbered_pairs import pace_lines
from pathwidth._kernel import Graph
from pathwidth._model.graph import NamedGraph
from pathwidth._model.options import Options
from pathwidth._results.result import Result
from pathwidth._solving.run import run
from pathwidth._system.limits import Limits
from pathwidth._system.writing import as_output_error

_MOST_OUTPUT_BYTES = 1 << 26
_MOST_ERROR_CHARACTERS = 200
# The shell's exit codes for a command that is not executable or not found.
_CANNOT_RUN = (126, 127)
# The path is quoted when it is put in, so quotes that the user wrote around {} are dropped.
_PLACEHOLDER = re.compile(r"""(["']?)\{\}\1""")


@dataclass(frozen=True, slots=True)
class Trial:
    """One run of the other solver on one graph. `output` is what it printed, and `result` is our own."""

    graph: Graph
    kind: Kind | Literal["crash", "time-out"]
    reason: str
    output: str = ""
    result: Result | None = None

    @property
    def wrong(self) -> bool:
        return self.kind in ("not-optimal", "too-low", "invalid", "not-a-path")


@dataclass(slots=True)
class ExternalSolver:
    """A shell command that solves the graph in the file {}. `options` are for our own run on that graph."""

    command: str
    timeout: float
    options: Options
    _has_run: bool = False

    def try_on(self, graph: Graph) -> Trial:
        code, output, errors = self._run(graph)
        last_error = ""
        if error_lines := errors.strip().splitlines():
            last_error = f": {quote(error_lines[-1], _MOST_ERROR_CHARACTERS)}"
        # Once the command has run, these exit codes are crashes like any other.
        if code in _CANNOT_RUN and not self._has_run:
            raise InputError(f"the command cannot be run{last_error}")
        self._has_run = True
        if code is None:
            return Trial(graph, "time-out", f"no answer within {self.timeout:g} s")
        if code:
            return Trial(graph, "crash", f"exit code {code}{last_error}", output)
        named = NamedGraph(Numbered(range(1, graph.order + 1)), graph)
        try:
            claim = _claim(output, named)
        except Fault as fault:
            return Trial(graph, "crash", f"line {fault.line} of the output: {fault}", output)
        result = run(named, self.options, Limits(self.options.time_limit, self.options.memory_limit))
        verdict = judge(claim, result) if isinstance(claim, Claim) else reject(claim)
        return Trial(graph, verdict.kind, verdict.reason, output, result)

    def _run(self, graph: Graph) -> tuple[int | None, str, str]:
        """Returns the command's exit code, which is None after a time-out, and its stdout and stderr."""
        with (
            as_output_error(tempfile.gettempdir()),
            tempfile.TemporaryDirectory() as folder,
            tempfile.TemporaryFile() as output,
            tempfile.TemporaryFile() as errors,
        ):
            path = Path(folder, "graph.gr")
            path.write_text("".join(gr_lines(graph)))
            command = _PLACEHOLDER.sub(lambda _: shlex.quote(str(path)), self.command)
            process = subprocess.Popen(
                command,
                shell=True,
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=errors,
                start_new_session=True,
            )
            try:
                code: int | None = process.wait(self.timeout)
            except subprocess.TimeoutExpired:
                code = None
            finally:
                with suppress(ProcessLookupError, PermissionError):
                    os.killpg(process.pid, signal.SIGKILL)  # also ends any process that it started
                process.wait()
            return code, _text(output), _text(errors)


def gr_lines(graph: Graph) -> Iterator[str]:
    """The file that the command gets. PACE has no digraphs, so a comment says when the pairs are arcs."""
    if graph.directed:
        yield "c directed\n"
    yield from pace_lines(graph)


def _text(file: IO[bytes]) -> str:
    file.seek(0)
    return file.read(_MOST_OUTPUT_BYTES).decode(errors="replace")


def _claim(output: str, named: NamedGraph) -> Claim | Invalid:
    """Read the output, which is a width alone or a .td file. Lines that start with "c" are comments."""
    lines = [line for line in map(str.strip, output.splitlines()) if line and line.split()[0] != "c"]
    if len(lines) == 1 and re.fullmatch(r"-?[0-9]{1,18}", lines[0]):
        return Claim(int(lines[0]))
    if not lines or not lines[0].lower().startswith("s "):
        raise Fault(1, f"expected a width alone or a .td, not {quote(output.strip())}")
    return claim_of_td(parse_td(output, directed=named.graph.directed), named)
