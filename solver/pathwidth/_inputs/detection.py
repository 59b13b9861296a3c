"""Which format a file has: the one whose opening it has, else that of its extension, else a table.

Only the opening counts, so no word in a comment, a name or a later row can change the format.
"""

import re
from collections.abc import Iterable, Iterator
from itertools import islice, takewhile

from pathwidth._inputs.extensions import format_of_path
from pathwidth._inputs.faults import Fault
from pathwidth._inputs.files import graph6

_MOST_TITLE_LINES = 4
_GAP = r'[ \t;,"]++'
_PROBLEMS = "tw|tdp?|cep|ds|tww|vc|ocr|hs|htd|edges?|col|sp|clq|max|min|asn|mat|w?cnf"
# Comments in the style of any format. Those that carry a format's name are openings instead.
_COMMENT = re.compile(r"(?:[#%]|//|[cx](?:[ \t]|$)).*+|/\*(?s:.*?)(?:\*/|\Z)", re.MULTILINE | re.IGNORECASE)
_SPACE = re.compile(r"[\s;,]*+")
_OPENINGS = {
    name: re.compile(pattern, re.IGNORECASE)
    for name, pattern in {
        "mtx": r'"?%++[ \t]*+MatrixMarket[ \t;,"]++(?:matrix|graph|vector)',
        "konect": r"%[ \t]*+(?:bip|a?sym)[ \t]++\w*(?:weighted|positive|signed|dynamic)\b",
        "problem": rf'"?p{_GAP}(?:{_PROBLEMS}){_GAP}[0-9]++{_GAP}[0-9]',
        "steinlib": r"33D32945\b|SECTION[ \t]++(?:Graph|Comment)[ \t]*+\n",
        "pajek": r"\*[ \t]*+(?:vertices[ \t;,]++[0-9]|network\b)",
        "dot": r'(?:strict\s++)?(?:di)?graph\b\s*+(?:"[^"]*+"|[\w.-]++)?\s*+\{',
        "gml": r'(?:[a-z]\w*+[ \t]++(?:"[^"]*+"|[0-9.]++)\s++){0,4}graph\s*+\[\s*+(?:[a-z]\w*+[\s\["]|[\]#])',
        "json": r'\{\s*+"[^"\n]*+"\s*+:|\[\s*+\{\s*+"',
    }.items()
}
_NOT_READ = {
    name: re.compile(pattern, re.IGNORECASE)
    for name, pattern in {
        "GDF": r"(?:node|edge)def>",
        "UCINET DL": r"dl[\s,]++(?:n[rcm]?\s*+[=,]|format\b|n[ \t]++[0-9])",
        "LEDA": r"LEDA\.GRAPH\b",
        "Tulip": r"\(\s*+tlp\b",
        "VNA": r"\*(?:node|tie) (?:data|properties)",
        "LEMON": r"@(?:nodes|arcs|edges)[ \t]*+\n",
        "Harwell-Boeing": r"[rcpiq][suhzr][ae](?:[ \t]++[0-9]++){3,4}[ \t]*+\n[ \t]*+\(",
        "a PACE tree decomposition": r"s[ \t]++td(?:[ \t]++[0-9]++){3}",
    }.items()
}
_XML_ROOT = re.compile(
    r"(?:<\?.*?\?>\s*+|<!--.*?-->\s*+|<!DOCTYPE[^>\[]*+>\s*+)*+<(?:\w++:)?(\w++)", re.S | re.I
)
_XML = re.compile(r"<(?:\?xml|!--|!DOCTYPE|(?:\w++:)?(?:graphml|gexf))", re.IGNORECASE)
_XML_NOT_READ = {"graph": "XGMML", "gxl": "GXL"}
_OTHER_PROBLEM = re.compile(
    r"p[ \t]++[a-z]++(?:[ \t]++[0-9]++){2}[ \t]*+(?:\n\s*+(?:c\s|e?[ \t]*+[0-9]++[ \t]++[0-9]++\s)|\s*+\Z)",
    re.I,
)
_PAIRS_OF_WORDS = re.compile(r"(?:[^\W\d]\S*+[ \t]++\S++[ \t]*+(?:\n\s*+|\Z))++")
_ONLY_C_LINES = re.compile(r"(?:\s*+c(?:[ \t].*+)?(?:\n|\Z)){50,}+")
_VSPLIB_HEAD = re.compile(
    r"\s*+[^\W\d].*+\n\s*+([0-9]++)[ \t]++\1[ \t]++[0-9]++[ \t]*+\n\s*+[0-9]++[ \t]++[0-9]++[ \t]*+\n"
)
_PAIRS_ONLY = re.compile(r"(?:\s*+(?:#.*+|\S++[ \t]++\S++[ \t]*+)(?:\n|\Z))++\S*+")
# People also give these extensions to plain edge lists, so they count only if the file has this in it.
_NEEDED = {
    "pajek": re.compile(r"^\s*+\*", re.MULTILINE),
    "lgl": re.compile(r"\A\s*+#"),
    "dimacs": re.compile(r"^\W*+[cpex]\b", re.MULTILINE | re.IGNORECASE),
}


def detect(path: str, head: str) -> str:
    named, start = format_of_path(path), head.lstrip()
    if _XML.match(start):
        return _xml_format(start, named)
    if named in ("gml", "dot", "graph6", "sparse6", "digraph6", "vsplib"):
        return named
    if named is None and any(map(_is_graph6, _first_single_words(start))):
        if start.lower().startswith(("&", ">>digraph6")):
            return "digraph6"
        return "sparse6" if start.lower().startswith((":", ">>sparse6")) else "graph6"
    # A table's own first row may be anything, so under its extension no title is looked past.
    for place in _openings(head, titles=0 if named == "edgelist" else _MOST_TITLE_LINES):
        if name := _opened_at(head, place):
            return name
    if named in (None, "mtx") and _VSPLIB_HEAD.match(head):
        return "vsplib"
    if named is None and _ONLY_C_LINES.fullmatch(head) and not _PAIRS_OF_WORDS.fullmatch(start):
        return "pace"  # its comments are longer than the head
    if named in _NEEDED and not _NEEDED[named].search(head):
        return "edgelist"
    if named == "xlsx" or (named == "sif" and _PAIRS_ONLY.fullmatch(head)):
        return "edgelist"
    return named or "edgelist"


def _openings(head: str, titles: int) -> Iterator[int]:
    """Where each leading comment starts, then the first other line, and so on past some titles."""
    place = 0
    while titles >= 0 and (space := _SPACE.match(head, place)) and (place := space.end()) < len(head):
        yield place
        if comment := _COMMENT.match(head, place):
            place = comment.end()
        else:
            place, titles = head.find("\n", place) + 1 or len(head), titles - 1


def _opened_at(head: str, place: int) -> str | None:
    for name, opening in _NOT_READ.items():
        if opening.match(head, place):
            raise _not_read(name, 1 + head.count("\n", 0, place))
    name = next((name for name, opening in _OPENINGS.items() if opening.match(head, place)), "")
    if name == "problem" or _OTHER_PROBLEM.match(head, place):
        return _problem_format(head[place:])
    return name or None


def _problem_format(text: str) -> str | None:
    """None for a table with a vertex named p: under a real `p` line, no rows have its shape."""
    line, *below = (
        re.findall(r'[^\s;,"]++', line) for line in islice(filter(None, text.split("\n", 4)[:4]), 4)
    )
    if any(
        len(words) == len(line) and words[0].isalpha() and words[0].lower() not in "cenatx" for words in below
    ):
        return None
    problem = line[1].lower()
    if problem.endswith("cnf"):
        return "cnf"
    return (
        "dimacs" if problem in ("edge", "edges", "col", "sp", "clq", "max", "min", "asn", "mat") else "pace"
    )


def _xml_format(start: str, named: str | None) -> str:
    root = match[1].lower() if (match := _XML_ROOT.match(start)) else named
    if root in _XML_NOT_READ:
        raise _not_read(_XML_NOT_READ[root], 1)
    return "gexf" if root == "gexf" else "graphml"


def _not_read(name: str, line: int) -> Fault:
    return Fault(line, f"this is {name}, which is not read; save the graph as GraphML, GML or an edge list")


def _first_single_words(start: str) -> Iterable[str]:
    """More than one line, since a bad first line must not cost a whole stream."""
    return takewhile(lambda line: not re.search(r"[\s,]", line), map(str.strip, start.split("\n", 3)[:3]))


def _is_graph6(line: str) -> bool:
    if line.startswith((">>", ":")) or re.fullmatch(r"&?~[?-~]{100,}", line):
        return True
    return bool(line) and not isinstance(next(graph6.read_graph6([line], directed=True), Fault(1, "")), Fault)
