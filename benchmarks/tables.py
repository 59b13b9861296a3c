"""Read the index of a corpus, and write the lines of a Markdown table."""

import csv
import re
from pathlib import Path


def read_index(path: Path, only: str = "") -> list[dict[str, str]]:
    """The rows of a tab-separated index whose column `file` matches the regular expression `only`."""
    with path.open() as index:
        return [entry for entry in csv.DictReader(index, delimiter="\t") if re.search(only, entry["file"])]


def heading(*titles: str) -> str:
    rule = "|".join("---" for _ in titles)
    return f"{row(*titles)}\n|{rule}|"


def row(*cells: object) -> str:
    return f"| {' | '.join(map(str, cells))} |"
