"""The graphs that `crosscheck` has saved in its folder. None is ever deleted, and each is tried again."""

import re
from collections.abc import Iterable
from itertools import count
from pathlib import Path

from pathwidth._audit.rival import Trial, gr_lines
from pathwidth._errors import InputError
from pathwidth._inputs.options import ReadOptions
from pathwidth._inputs.reading import read_one
from pathwidth._kernel import Graph
from pathwidth._system.writing import as_output_error, open_output
from pathwidth._words import natural

_KINDS = ("disagreement", "crash", "time-out")
_SAVED = re.compile(rf"({'|'.join(_KINDS)})(-[0-9]+)?\.gr")
_ENDINGS = (".gr", ".json", ".out")
FILES = ("trials.jsonl", *(f"disagreement{ending}" for ending in _ENDINGS), "crash.gr", "time-out.gr")


def saved_graphs(folder: Path, *, directed: bool) -> dict[Path, Graph]:
    """Wrong answers first, and the newest of each kind before the others."""
    found = {path: match for path in folder.glob("*.gr") if (match := _SAVED.fullmatch(path.name))}
    graphs = {}
    for path in sorted(found, key=lambda path: (_KINDS.index(found[path][1]), natural(path.stem))):
        graphs[path] = read_one(path, ReadOptions(directed=directed)).graph.graph
        if path.read_bytes().startswith(b"c directed") != directed:
            remedy = "leave out" if directed else "add"
            raise InputError(
                f"{path}: it was saved for another kind of graph; {remedy} --directed, or use a new folder"
            )
    return graphs


def save(folder: Path, kind: str, trial: Trial) -> Path:
    """An earlier graph of this name moves to the next free number, with what belongs to it."""
    path, text = folder / f"{kind}.gr", "".join(gr_lines(trial.graph))
    with as_output_error(path):
        kept = {other.read_bytes() for other in folder.glob(f"{kind}-*.gr")}
        if path.exists() and path.read_bytes() not in {text.encode(), *kept}:
            free = next(f"{kind}-{i}" for i in count(1) if not (folder / f"{kind}-{i}.gr").exists())
            for old in filter(Path.exists, map(path.with_suffix, _ENDINGS)):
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
