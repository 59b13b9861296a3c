"""What the solving commands share: a run that starts from a file, writes checkpoints and saves its result."""

import os
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Iterable

from pathwidth._cli.certificate_output import CertificateOutput
from pathwidth._cli.console import Exit, note, say
from pathwidth._cli.progress import show_progress
from pathwidth._errors import InputError
from pathwidth._model.bounds import Start
from pathwidth._model.graph import NamedGraph
from pathwidth._model.options import Options
from pathwidth._results.changes import Changes
from pathwidth._results.result import Interrupted, Result
from pathwidth._solving.run import run
from pathwidth._system.limits import Limits
from pathwidth._system.writing import check_writable, is_same_file, is_stream, open_output

_EXIT_BY_STATUS = {"optimal": Exit.OK, "yes": Exit.OK, "no": Exit.NO, "open": Exit.OPEN}


def add_result_options(parser: ArgumentParser) -> None:
    parser.add_argument(
        "-o",
        "--output",
        metavar="CERT",
        help="write the certificate (gzipped if *.gz), and in a long run the best one so far; "
        "a better bound that the file has for this graph is kept",
    )
    parser.add_argument("--td", metavar="FILE", help="write the decomposition in the PACE .td format")
    parser.add_argument("--ordering", metavar="FILE", help="write the vertices in order, one a line")
    parser.add_argument(
        "--edge-ordering",
        metavar="FILE",
        help="write the edges in order, one a line, with a tab between the ends",
    )
    parser.add_argument(
        "--start",
        action="append",
        default=[],
        metavar="FILE",
        help="continue from a certificate, a .td file or an ordering; it may be the file after -o; "
        "repeat it to take the best of each bound",
    )
    parser.add_argument("--json", action="store_true", help="print the result as one line of JSON")
    parser.add_argument("--jobs", type=int, default=1, metavar="N", help="use N cores (default: 1)")


class Outputs:
    """The files of one run. Their paths are checked before solving, so that no work is lost to a bad one."""

    def __init__(self, arguments: Namespace, inputs: Iterable[str | None], own: Iterable[str] = ()) -> None:
        """`own` are further files, which the command writes by itself."""
        self._arguments = arguments
        others = [p for p in (arguments.td, arguments.ordering, arguments.edge_ordering) if p is not None]
        others += own
        self._paths = others if arguments.output is None else [arguments.output, *others]
        read = [path for path in (*inputs, *arguments.start) if path is not None]
        if read.count("-") > 1:
            raise InputError("standard input can be read only once")
        check_writable(self._paths, (path for path in inputs if path is not None))
        if arguments.start:  # only the certificate may overwrite a start
            check_writable(others, arguments.start)
        self._certificate: CertificateOutput | None = None

    def solve(
        self,
        named: NamedGraph,
        options: Options,
        limits: Limits,
        name: str,
        *,
        plus: int = 0,
        since: Changes | None = None,
        default_start: Start | None = None,
    ) -> tuple[Result, Exit]:
        """Run the solver, and return its result with the exit code, also after Ctrl-C.

        The progress line shows the bounds on the pathwidth, raised by `plus`, as bounds on `name`.
        `default_start` is used if `--start` gives none.
        """
        self._require_plain_names(named)
        start = self._read_start(named) or default_start
        output = self._arguments.output
        checkpoint = None
        if output is not None:
            self._certificate = CertificateOutput(output, named, name, plus)
            if not is_stream(output):
                checkpoint = self._certificate.checkpoint
        try:
            with show_progress(name, plus=plus) as progress:
                result = run(
                    named, options, limits, start=start, progress=progress, checkpoint=checkpoint, since=since
                )
        except Interrupted as interrupt:
            return interrupt.result, Exit.INTERRUPTED
        return result, _EXIT_BY_STATUS[result.status]

    def save(self, result: Result) -> None:
        try:
            self._save(result)
        except KeyboardInterrupt:
            # The first Ctrl-C must not lose finished work, so the files are written again. That is not done
            # after a second Ctrl-C, or for a stream, where a part of the output has already gone out.
            if result.stopped_by != "interrupt" and not any(map(is_stream, self._paths)):
                self._save(result)
            raise

    @property
    def show(self) -> Callable[[str], None]:
        """The function that prints the result: on stdout, unless one of the files is written there."""
        return note if "-" in self._paths else say

    def _read_start(self, named: NamedGraph) -> Start | None:
        paths = []
        for path in self._arguments.start:
            if not self._is_future_output(path):
                paths.append(path)
            elif len(self._arguments.start) == 1:
                note(f"{path}: there is no such file yet, so this run starts from nothing")
            else:
                note(f"{path}: there is no such file yet, so this run starts from the others")
        if not paths:
            return None
        from pathwidth._solving.start import best_of, start_from

        return best_of([start_from(path, named) for path in paths], named)

    def _is_future_output(self, path: str) -> bool:
        """`--start FILE -o FILE` resumes a run, and has to work the first time too."""
        output = self._arguments.output
        resumes = output is not None and is_same_file(path, output) and not is_stream(path)
        return resumes and not os.path.lexists(path)

    def _require_plain_names(self, named: NamedGraph) -> None:
        arguments = self._arguments
        if arguments.edge_ordering is not None and named.graph.directed:
            raise InputError("--edge-ordering is not for digraphs: an arc's ends need not share a bag")
        if arguments.ordering is not None:
            _require_names_without("\n\r", named, arguments.ordering)
        if arguments.edge_ordering is not None:
            _require_names_without("\n\r\t", named, arguments.edge_ordering)

    def _save(self, result: Result) -> None:
        arguments = self._arguments
        decomposition = result.decomposition
        if self._certificate is not None:
            self._certificate.save(result.certificate)
        if arguments.td is not None:
            decomposition.save_td(arguments.td)
        if arguments.ordering is not None:
            with open_output(arguments.ordering) as file:
                file.writelines(f"{name}\n".encode() for name in decomposition.ordering)
        if arguments.edge_ordering is not None:
            with open_output(arguments.edge_ordering) as file:
                file.writelines(f"{u}\t{v}\n".encode() for u, v in decomposition.edge_ordering)


def _require_names_without(separators: str, named: NamedGraph, path: str) -> None:
    """Refuse a name that holds one of the file's separators, or a surrogate, which UTF-8 cannot encode."""
    for label in named.labels():
        if not label.isprintable() and any(c in separators or "\ud800" <= c <= "\udfff" for c in label):
            raise InputError(
                f"cannot write {path}: the name {label!r} has a character that this file cannot hold; "
                "use --td or -o, which quote names"
            )
