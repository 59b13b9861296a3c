"""Detect a file's format: by the signature that it starts with, else by its extension, else it is a table.

A signature counts only at the start, after comments and a few title lines. So no word in a comment, a name or
a later row can change the format.
"""

import re
from collections.abc import Iterable, Iterator
from itertools import takewhile

from pathwidth._inputs.extensions import format_of_path
from pathwidth._inputs.faults import Fault
from pathwidth._inputs.files import graph6

_MOST_TITLE_LINES = 4
_GAP = r'[ \t;,"]++'
# The words that may follow the `p` of a header.
_PROBLEMS = "tw|tdp?|cep|ds|tww|vc|ocr|hs|htd|edges?|col|sp|clq|max|min|asn|mat"
_FORMULAS = r"[wgpx]?cnf\+?|knf"
_DIMACS_PROBLEMS = ("edge", "edges", "col", "sp", "clq", "max", "min", "asn", "mat")
_DIMACS_LINE_KINDS = "cenatx"
# A comment in the style of any format.
_COMMENT = re.compile(r"(?:[#%]|//|[cx](?:[ \t]|$)).*+|/\*(?s:.*?)(?:\*/|\Z)", re.MULTILINE | re.IGNORECASE)
_SPACE = re.compile(r"[\s;,]*+")
_SIGNATURES = {
    name: re.compile(pattern, re.IGNORECASE)
    for name, pattern in {
        "mtx": r'"?%++[ \t]*+MatrixMarket[ \t;,"]++(?:matrix|graph|vector)',
        "konect": r"%[ \t]*+(?:bip|a?sym)[ \t]++\w*(?:weighted|positive|signed|dynamic)\b",
        "problem": rf'"?p{_GAP}(?:{_PROBLEMS}|{_FORMULAS}){_GAP}[0-9]++{_GAP}[0-9]',
        "cnf": r"p[ \t]++inccnf[ \t]*+\n",
        "steinlib": r"33D32945\b|SECTION[ \t]++(?:Graph|Comment)[ \t]*+\n",
        "pajek": r"\*[ \t]*+(?:vertices[ \t;,]++[0-9]|network\b)",
        "dot": r'(?:strict\s++)?(?:di)?graph\b\s*+(?:"[^"]*+"|[\w.-]++)?\s*+\{',
        "gml": r'(?:[a-z]\w*+[ \t]++(?:"[^"]*+"|[0-9.]++)\s++){0,4}graph\s*+\[\s*+(?:[a-z]\w*+[\s\["]|[\]#])',
        "json": r'\{\s*+"[^"\n]*+"\s*+:|\[\s*+\{\s*+"|\[\s*+\[\s*+(?:"[^"\n]*+"|[0-9]++)\s*+,',
    }.items()
}
_UNSUPPORTED_SIGNATURES = {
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
_CONVERTED = re.compile(r'\{\s*+"format"\s*+:\s*+"pathwidth-graph/')
_XML_ROOT = re.compile(
    r"(?:<\?.*?\?>\s*+|<!--.*?-->\s*+|<!DOCTYPE[^>\[]*+>\s*+)*+<(?:\w++:)?(\w++)", re.S | re.I
)
_XML = re.compile(r"<(?:\?xml|!--|!DOCTYPE|(?:\w++:)?(?:graphml|gexf))", re.IGNORECASE)
_UNSUPPORTED_XML_ROOTS = {"graph": "XGMML", "gxl": "GXL"}
# A `p` line with an unknown problem counts only above a comment, an edge or the end of the file.
_OTHER_PROBLEM = re.compile(
    r"p[ \t]++[a-z]++(?:[ \t]++[0-9]++){2}[ \t]*+(?:\n\s*+(?:c\s|e?[ \t]*+[0-9]++[ \t]++[0-9]++\s)|\s*+\Z)",
    re.I,
)
_PAIRS_OF_WORDS = re.compile(r"(?:[^\W\d]\S*+[ \t]++\S++[ \t]*+(?:\n\s*+|\Z))++")
_ONLY_C_LINES = re.compile(r"(?:\s*+c(?:[ \t].*+)?(?:\n|\Z)){50,}+")
# Comments and clauses that start with a weight, or with "h" if they are hard. The last line may be cut off.
_WEIGHTED_CLAUSES = re.compile(
    r"(?:\s*+(?:c.*+|(?:h|[0-9]++)(?:[ \t]++-?[1-9][0-9]*+)++[ \t]++0[ \t]*+)\n)++\s*+.*+"
)
_HARD_CLAUSE = re.compile(r"^h(?:[ \t]++-?[1-9][0-9]*+){2,}+[ \t]++0[ \t]*+$", re.MULTILINE)
# A title, then "VERTICES VERTICES EDGES", then an edge.
_VSPLIB_HEAD = re.compile(
    r"\s*+[^\W\d].*+\n\s*+([0-9]++)[ \t]++\1[ \t]++[0-9]++[ \t]*+\n\s*+[0-9]++[ \t]++[0-9]++[ \t]*+\n"
)
_PAIRS_ONLY = re.compile(r"(?:\s*+(?:#.*+|\S++[ \t]++\S++[ \t]*+)(?:\n|\Z))++\S*+")
# People also give these extensions to plain edge lists, so they count only if the file has this in it.
_REQUIRED_CONTENT = {
    "pajek": re.compile(r"^\s*+\*", re.MULTILINE),
    "lgl": re.compile(r"\A\s*+#"),
    "dimacs": re.compile(r"^\W*+[cpex]\b", re.MULTILINE | re.IGNORECASE),
}


def detect(path: str, head: str) -> str:
    """Return the name of the format, given the file's path and the beginning of its text."""
    by_extension = format_of_path(path)
    start = head.lstrip()
    if _CONVERTED.match(start):
        return "converted"
    if _XML.match(start):
        return _xml_format(start, by_extension)
    if by_extension in ("gml", "dot", "graph6", "sparse6", "digraph6", "vsplib"):
        return by_extension
    if by_extension is None and any(map(_is_graph6, _first_single_words(start))):
        return _graph6_variant(start.lower())
    # The first row of a table may hold anything, so in a .csv or the like no line is skipped as a title.
    for offset in _signature_offsets(head, titles=0 if by_extension == "edgelist" else _MOST_TITLE_LINES):
        if name := _format_signed_at(head, offset):
            return name
    if by_extension in (None, "mtx") and _VSPLIB_HEAD.match(head):
        return "vsplib"
    if by_extension is None and _WEIGHTED_CLAUSES.fullmatch(head) and _HARD_CLAUSE.search(head):
        return "wcnf"
    if by_extension is None and _ONLY_C_LINES.fullmatch(head) and not _PAIRS_OF_WORDS.fullmatch(start):
        return "pace"  # the head holds only `c` comments, so the `p` line must come later
    if by_extension in _REQUIRED_CONTENT and not _REQUIRED_CONTENT[by_extension].search(head):
        return "edgelist"
    if by_extension == "xlsx" or (by_extension == "sif" and _PAIRS_ONLY.fullmatch(head)):
        return "edgelist"
    return by_extension or "edgelist"


def _signature_offsets(head: str, titles: int) -> Iterator[int]:
    """Yield where a signature may start: at each leading comment and the first `titles` + 1 other lines."""
    offset = 0
    while titles >= 0:
        if space := _SPACE.match(head, offset):
            offset = space.end()
        if offset >= len(head):
            return
        yield offset
        if comment := _COMMENT.match(head, offset):
            offset = comment.end()
        else:
            offset = head.find("\n", offset) + 1 or len(head)
            titles -= 1


def _format_signed_at(head: str, offset: int) -> str | None:
    for name, signature in _UNSUPPORTED_SIGNATURES.items():
        if signature.match(head, offset):
            raise _unsupported(name, 1 + head.count("\n", 0, offset))
    name = next((name for name, signature in _SIGNATURES.items() if signature.match(head, offset)), "")
    if name == "problem" or _OTHER_PROBLEM.match(head, offset):
        return _problem_format(head[offset:])
    return name or None


def _problem_format(text: str) -> str | None:
    """Return the format that a `p` line announces, or None for a table with a vertex named p.

    It is a table if one of the next rows has the same length and starts with a word that DIMACS does not use.
    """
    lines = filter(None, text.split("\n", 4)[:4])
    header, *below = (re.findall(r'[^\s;,"]++', line) for line in lines)
    for words in below:
        if len(words) == len(header) and words[0].isalpha() and words[0].lower() not in _DIMACS_LINE_KINDS:
            return None
    problem = header[1].lower()
    if re.fullmatch(_FORMULAS, problem):
        return "cnf"
    return "dimacs" if problem in _DIMACS_PROBLEMS else "pace"


def _xml_format(start: str, by_extension: str | None) -> str:
    match = _XML_ROOT.match(start)
    root = match[1].lower() if match else by_extension
    if root in _UNSUPPORTED_XML_ROOTS:
        raise _unsupported(_UNSUPPORTED_XML_ROOTS[root], 1)
    return "gexf" if root == "gexf" else "graphml"


def _unsupported(name: str, line: int) -> Fault:
    return Fault(line, f"this is {name}, which is not read; save the graph as GraphML, GML or an edge list")


def _graph6_variant(start: str) -> str:
    if start.startswith(("&", ">>digraph6")):
        return "digraph6"
    return "sparse6" if start.startswith((":", ">>sparse6")) else "graph6"


def _first_single_words(start: str) -> Iterable[str]:
    """The first three lines, while each is one word. One bad line must not hide a stream of graph6."""
    return takewhile(lambda line: not re.search(r"[\s,]", line), map(str.strip, start.split("\n", 3)[:3]))


def _is_graph6(line: str) -> bool:
    # The last line of the head may be cut off, so a long one is judged by its characters alone.
    if line.startswith((">>", ":")) or re.fullmatch(r"&?~[?-~]{100,}", line):
        return True
    return any(not isinstance(draft, Fault) for draft in graph6.read_graph6([line], directed=True))
