"""The graph files that a list of files and folders stands for."""

import os
from collections.abc import Callable, Iterator, Sequence

from pathwidth._errors import InputError
from pathwidth._inputs.extensions import extension_of, format_of_path
from pathwidth._inputs.faults import Fault
from pathwidth._inputs.text import Text, open_file


def graph_files(
    paths: Sequence[str], output_folder: str, note: Callable[[str], None], *, directed: bool = False
) -> list[str]:
    """List each file once. Inside a folder, only files with the extension of a format or .txt count."""
    files: dict[str, str] = {}  # by their real path
    for path in paths:
        if not os.path.isdir(path):
            files.setdefault(os.path.realpath(path), path if path == "-" else os.path.normpath(path))
            continue
        found = False
        for file in _files_below(path, output_folder):
            if format_of_path(file) == "digraph6" and not directed:
                note(f"{file}: skipped, since digraph6 is read only with --directed")
            elif _is_graph_file(file):
                files.setdefault(os.path.realpath(file), file)
                found = True
            elif extension_of(file) == "json":
                note(f"{file}: skipped, since it has no nodes, links or elements; name the file to read it")
            else:
                note(f"{file}: skipped, since its extension is not a graph's")
        if not found:
            raise InputError(f"{path}: the folder holds no graph file")
    return list(files.values())


def _files_below(root: str, output_folder: str) -> Iterator[str]:
    """Walk a folder in sorted order, without hidden entries. Links are followed, to each folder once."""

    def refuse(error: OSError) -> None:
        raise InputError(f"{error.filename}: cannot read it: {error.strerror}")

    visited = {os.path.realpath(root), os.path.realpath(output_folder)}
    for folder, subfolders, names in os.walk(root, onerror=refuse, followlinks=True):
        targets = {os.path.realpath(os.path.join(folder, name)): name for name in sorted(subfolders)}
        subfolders[:] = [name for target, name in targets.items() if name[0] != "." and target not in visited]
        visited.update(targets)
        yield from sorted(os.path.normpath(os.path.join(folder, name)) for name in names if name[0] != ".")


def _is_graph_file(file: str) -> bool:
    if extension_of(file) != "json":
        return extension_of(file) == "txt" or format_of_path(file) is not None
    # Certificates, results and settings often lie beside the graphs.
    try:
        with open_file(file, None) as source:
            return isinstance(source, Text) and any(
                f'"{key}"' in source.head for key in ("nodes", "links", "elements")
            )
    except Fault:
        return False
