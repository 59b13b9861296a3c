"""The graphs that `crosscheck` saves in its folder, because the other solver failed on them.

They serve as regression tests: none is ever deleted, and each run tries them first.
"""

import re
from collections.abc import Iterable
from itertools import count
from pathlib import Path

from pathwidth._audit.external import Trial, gr_lines
from pathwidth._errors import InputError
from pathwidth._inputs.options import ReadOptions
from pathwidth._inputs.reading import read_one
from pathwidth._kernel import Graph
from pathwidth._system.writing import as_output_error, open_output
from pathwidth._words import natural

_KINDS = ("disagreement", "crash", "time-out")
_SAVED = re.compile(rf"({'|'.join(_KINDS)})(-[0-9]+)?\.gr")
# The graph, its certificate, and the other solver's output.
_ENDINGS = (".gr", ".json", ".out")
# The files that a run may overwrite.
FILES = ("trials.jsonl", *(f"disagreement{ending}" for ending in _ENDINGS), "crash.gr", "time-out.gr")


def saved_graphs(folder: Path, *, directed: bool) -> dict[Path, Graph]:
    """Read the saved graphs: those with wrong answers first, and within each kind the newest first."""
    found = {path: match for path in folder.glob("*.gr") if (match := _SAVED.fullmatch(path.name))}
    graphs = {}
    for path in sorted(found, key=lambda path: (_KINDS.index(found[path][1]), natural(path.stem))):
        graphs[path] = read_one(path, ReadOptions(directed=directed)).graph.graph
        if path.read_bytes().startswith(b"c directed") != directed:
            advice = "leave out" if directed else "add"
            raise InputError(
                f"{path}: it was saved for another kind of graph; {advice} --directed, or use a new folder"
            )
    return graphs


def save(folder: Path, kind: str, trial: Trial) -> Path:
    """Save a trial's graph as KIND.gr, and for a wrong answer also the output and the certificate."""
    path = folder / f"{kind}.gr"
    text = "".join(gr_lines(trial.graph))
    with as_output_error(path):
        # An earlier graph of this name moves to the next free number, unless there is a copy of it.
        numbered = {other.read_bytes() for other in folder.glob(f"{kind}-*.gr")}
        if path.exists() and path.read_bytes() not in {text.encode(), *numbered}:
            free = next(f"{kind}-{i}" for i in count(1) if not (folder / f"{kind}-{i}.gr").exists())
            for old in map(path.with_suffix, _ENDINGS):
                if old.exists():
                    old.rename(old.with_stem(free))
    write(path, [text])
    if trial.wrong:
        write(path.with_suffix(".out"), [trial.output])
        if trial.result is not None:
            trial.result.certificate.save(path.with_suffix(".json"))
    return path


def write(path: Path, lines: Iterable[str]) -> None:
    with open_output(path) as file:
        file.writelines(map(str.encode, lines))
