"""Checking a folder that `pathwidth batch` wrote.

Line i of certificates.jsonl is a certificate, and line i of results.jsonl is the solver's summary of it.
People read the summaries, so each is compared with what its certificate proves. batch.json is the manifest.
"""

import os
from collections.abc import Iterator
from itertools import chain, zip_longest
from pathlib import Path
from typing import Any, BinaryIO, TypeGuard

from .bounds import Bounds, check_parsed
from .core.fault import show
from .entries import Entry
from .errors import CheckError, Rejected, Unreadable
from .files import charge_text, decode, load, parse
from .limits import MAX_BYTES, Budget, require_within
from .messages import counted

BATCH_FORMAT = "pathwidth-batch/1"
BATCH_FORMATS = (BATCH_FORMAT, "pathwidth-batch/2")  # only the second may hold digraphs
BATCH_FILES = ("batch.json", "certificates.jsonl", "results.jsonl", "errors.jsonl")


def is_batch(folder: Path) -> bool:
    return any(os.path.lexists(folder / name) for name in ("batch.json", "certificates.jsonl"))


def shortfall(folder: Path, effort: float = 1) -> str | None:
    """Why the batch lacks some graphs of its input. None if it lacks none, or if the folder is no batch."""
    if not is_batch(folder):
        return None
    manifest = _manifest(folder, effort)
    if manifest.get("finished") is not True:
        return "the batch was interrupted"
    if manifest.get("failures") != 0:
        return "some inputs of the batch failed: see errors.jsonl"
    return None


def check_batch(folder: Path, effort: float) -> Iterator[Entry]:
    """Yield the outcome of each line, and raise a `CheckError` for a fault in the folder as a whole."""
    for name in BATCH_FILES:
        if (folder / name).exists() and not (folder / name).is_file():
            raise Unreadable(f"{name} is no regular file")
    manifest = _manifest(folder, effort)
    try:
        with (
            open(folder / "certificates.jsonl", "rb") as certificates,
            open(folder / "results.jsonl", "rb") as results,
        ):
            budget = Budget([sum(os.path.getsize(file.name) for file in (certificates, results))], effort)
            number = 0
            for number, lines in enumerate(zip_longest(_lines(certificates), _lines(results)), 1):
                yield _check_line(f"{folder}, line {number}", lines, manifest, budget)
                if None in lines or budget.exhausted:
                    return
        errors = folder / "errors.jsonl"
        has_errors = errors.exists() and errors.stat().st_size > 0
    except OSError as error:
        raise Unreadable(f"{error.filename}: {error.strerror}") from None
    if manifest.get("finished") is True:
        _check_totals(manifest, number, has_errors)
    if number == 0:
        raise Unreadable("the batch holds no certificate")


def _check_totals(manifest: dict[str, object], line_count: int, has_errors: bool) -> None:
    """The manifest of a finished batch must count its certificates, and admit to any failures."""
    certified = manifest.get("certified")
    if type(certified) is not int or certified != line_count:
        raise Rejected(f"batch.json counts {show(certified)} certificates, but there are {line_count}")
    if has_errors and manifest.get("failures") == 0:
        raise Rejected("batch.json counts no failures, but errors.jsonl is not empty")


def _manifest(folder: Path, effort: float) -> dict[str, object]:
    try:
        manifest = load(folder / "batch.json", effort=effort)
    except Unreadable as error:
        raise Unreadable(f"batch.json: {error}") from None
    if type(manifest) is not dict or manifest.get("format") not in BATCH_FORMATS:
        known = " and ".join(map(repr, BATCH_FORMATS))
        raise Rejected(f"batch.json: unknown format: this checker reads {known}")
    return manifest


def _lines(file: BinaryIO) -> Iterator[bytes]:
    while line := file.readline(MAX_BYTES + 1):
        require_within(len(line), MAX_BYTES, "bytes in a line")
        yield line


def _check_line(place: str, lines: tuple[bytes, bytes], manifest: dict[str, object], budget: Budget) -> Entry:
    """Check a certificate and its result. One of the two `lines` is None if its file has ended."""
    try:
        if None in lines:
            raise Unreadable("results.jsonl and certificates.jsonl differ in length; resume the batch")
        budget.charge("line")
        for line in lines:
            charge_text(line, budget)
        document, result = (parse(decode(line)) for line in lines)
        if type(result) is not dict:
            raise Rejected("the result must be an object")
        place += f" ({show(result.get('file'))})"
        bounds = check_parsed(document, budget)
        if bounds.directed and manifest["format"] == BATCH_FORMAT:
            raise Rejected(f"a directed certificate needs a batch of format {BATCH_FORMATS[1]!r}")
        proved = _check_result(bounds, result, manifest.get("options"))
        proved |= _check_witness(document, result)
        unproved = frozenset(key for key in result.keys() - proved if result[key] is not None)
        return Entry(place, bounds, document, result, unproved)
    except CheckError as error:
        return Entry(place, error)


def _check_result(bounds: Bounds, result: dict[str, object], options: object) -> set[str]:
    """Compare a result with the proved bounds and the batch's `options`, and return the keys so verified."""
    k = result.get("k")
    status = _proved_status(bounds, k)
    if type(options) is dict and options.get("k", k) != k:
        raise Rejected(f"the result gives k as {show(k)}, batch.json as {show(options['k'])}")
    result = {"directed": False, **result}
    proved = {"directed": bounds.directed, **bounds._asdict(), "status": status}
    for key, value in proved.items():
        if type(result.get(key)) is not type(value) or result[key] != value:
            raise Rejected(f"the result gives {key} as {show(result.get(key))}, the certificate as {value!r}")
    if status != "open" and result.get("stopped_by") is not None:
        raise Rejected(f"the result gives stopped_by as {show(result['stopped_by'])}, but it is not open")
    return {"k", *proved}


def _proved_status(bounds: Bounds, k: object) -> str:
    """The answer to "is the pathwidth at most k?", or without `k` to "is it known exactly?"."""
    if k is None:
        return "optimal" if bounds.lower == bounds.upper else "open"
    if type(k) is not int:
        raise Rejected(f"the result gives k as {show(k)}, which is neither an integer nor null")
    if bounds.upper <= k:
        return "yes"
    if bounds.lower > k:
        return "no"
    return "open"


def _check_witness(document: Any, result: dict[str, object]) -> set[str]:
    """Check the result's witness, if it has one, and return the keys so verified.

    A witness is a set of vertices that is said to induce a subgraph of pathwidth above k. That is proved if
    it holds every vertex on which the proof of the lower bound rests.
    """
    witness = result.get("witness")
    if witness is None:
        return set()
    if result["status"] != "no":
        raise Rejected("the result has a witness, but its status is not 'no'")
    names = document["graph"]["vertices"]
    if not _is_list_of_strings(witness) or not set(witness) <= set(names):
        raise Rejected("the witness must be a list of the certificate's vertices")

    lower = document["lower"]
    needed = _support(lower["proof"], len(names), lower["width"])
    if needed is None:
        return set()
    if lacking := {names[v] for v in needed}.difference(witness):
        vertices = counted(len(lacking), "vertex", "vertices")
        raise Rejected(f"the witness lacks {vertices} on which the proof rests, such as {show(min(lacking))}")

    if result.get("witness_edges") is None:
        return {"witness"}
    if not _are_induced_edges(result["witness_edges"], document["graph"], set(witness)):
        raise Rejected("witness_edges must be the edges between the vertices of the witness")
    return {"witness", "witness_edges"}


def _are_induced_edges(given: object, graph: dict[str, Any], witness: set[str]) -> bool:
    """Whether `given` lists, by the names of their ends, exactly the edges or arcs within the witness."""
    if type(given) is not list or not all(map(_is_list_of_strings, given)):
        return False
    directed = "arcs" in graph
    names = graph["vertices"]
    pairs = ([names[u], names[v]] for u, v in graph["arcs" if directed else "edges"])
    induced = [pair for pair in pairs if witness.issuperset(pair)]
    if directed:
        return sorted(given) == sorted(induced)
    return sorted(map(sorted, given)) == sorted(map(sorted, induced))


def _is_list_of_strings(value: object) -> TypeGuard[list[str]]:
    return type(value) is list and set(map(type, value)) <= {str}


def _support(proof: dict[str, Any], n: int, width: int) -> set[int] | None:
    """The vertices on which a valid proof rests: the subgraph that they induce has at least this `width`.

    None if the proof ends in forced_edges, for which the checker does not work them out.
    """
    match proof["rule"]:
        case "trivial":
            return {0} if width == 0 else set()
        case "grid":
            return set(chain(*proof["rows"], *proof["columns"]))
        case "two_cycles":
            return _support(proof["proof"], n, width)
        case "minor" | "directed_minor" | "heavy_minor":
            return _support_of_minor(proof, width)
        case "forced_edges":
            return None
        case _:  # among them reflections and routing, whose conditions concern the whole graph
            return set(range(n))


def _support_of_minor(proof: dict[str, Any], width: int) -> set[int] | None:
    """The union of the branch sets on which the nested proof rests."""
    branch_sets = proof["branch_sets"]
    origin = list(range(len(branch_sets)))  # the branch set that each vertex of the minor comes from
    for i, weight, _ in proof.get("weights", ()):
        origin += [i] * weight
    used = _support(proof["proof"], len(origin), width)
    if used is None:
        return None
    used_sets = {origin[v] for v in used}
    return {v for i in used_sets for v in branch_sets[i]}
