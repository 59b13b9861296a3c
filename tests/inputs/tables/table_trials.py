"""Read a table as a user would, by following the options that each error suggests, and judge the result."""

import re
import shlex
from argparse import SUPPRESS, ArgumentError, ArgumentParser, BooleanOptionalAction
from dataclasses import dataclass, field

import pathwidth

MOST_QUESTIONS = 4
COLUMNS_TO_FILL_IN = "--columns A,B"

_SHELL_WORD = r"""(?:'[^']*'|"[^"]*"|[^\s;()'"])+"""
_FLAG = r"--(?:no-header|header|bipartite|drop-zeros)\b"
_SETTING = rf"--(?:columns|separator|format|list-separator|missing)[ =](?!CHAR|NAME|WORD){_SHELL_WORD}"
_OPTION_SET = re.compile(rf"(?:{_FLAG}|{_SETTING})(?: (?:{_FLAG}|{_SETTING}))*")

# The command's own parser is private, and this module must also run against other releases.
_PARSER = ArgumentParser(argument_default=SUPPRESS, exit_on_error=False)
_PARSER.add_argument("--header", action=BooleanOptionalAction)
_PARSER.add_argument("--bipartite", action="store_true")
_PARSER.add_argument("--drop-zeros", action="store_true")
_PARSER.add_argument("--columns", action="append")
_PARSER.add_argument("--separator")
_PARSER.add_argument("--format")
_PARSER.add_argument("--list-separator")
_PARSER.add_argument("--missing")


@dataclass
class Outcome:
    """What one set of options gives: a graph as (vertices, edges), or an error."""

    options: dict
    graph: tuple | None = None
    error: str = ""
    suggested: dict = field(default_factory=dict)
    """The outcome of each set of options that the error suggests, by its text."""

    def walk(self):
        yield self
        for outcome in self.suggested.values():
            yield from outcome.walk()

    def works(self):
        """Whether this is a graph, or a question whose concrete suggestions all work."""
        return self.graph is not None or (bool(self.suggested) and not self.failed_suggestions())

    def failed_suggestions(self):
        return [
            text
            for text, outcome in self.suggested.items()
            if COLUMNS_TO_FILL_IN not in text and not outcome.works()
        ]


def suggestions(message):
    """The sets of options in an error message, without the punctuation of the sentence around them."""
    found = [re.sub(r"(?<=\S)[,.:]$", "", text) for text in _OPTION_SET.findall(message)]
    return list(dict.fromkeys(found))


def keywords(text):
    """The arguments of `read_graph` for options in shell syntax."""
    options = vars(_PARSER.parse_known_args(shlex.split(text))[0])
    if len(options.get("columns", ())) == 1:
        options["columns"] = options["columns"][0]
    return options


def outcomes(path, columns, options=None, questions=MOST_QUESTIONS):
    """Read the file and follow every suggestion. The user knows the true `columns`, if asked for them."""
    outcome = Outcome(options or {})
    try:
        graph = pathwidth.read_graph(path, **outcome.options)
    except pathwidth.InputError as error:
        outcome.error = str(error)
    else:
        outcome.graph = (set(graph), set(map(frozenset, graph.edges)))
        return outcome
    true_columns = " ".join(f"--columns {pair}" for pair in columns)
    for text in suggestions(outcome.error):
        try:
            answer = outcome.options | keywords(text.replace(COLUMNS_TO_FILL_IN, true_columns))
        except (ArgumentError, ValueError) as error:
            outcome.suggested[text] = Outcome({}, error=f"not valid on a command line: {error}")
            continue
        if answer == outcome.options or not questions:
            outcome.suggested[text] = Outcome(answer, error="the same question again")
        else:
            outcome.suggested[text] = outcomes(path, columns, answer, questions - 1)
    return outcome


def is_true(table, graph):
    if not table.columns:
        return False
    if graph == (table.vertices, table.edges):
        return True
    label = table.labels.get
    return graph == (set(map(label, table.vertices)), {frozenset(map(label, edge)) for edge in table.edges})


def judge(table, path):
    """Write the table to `path` and read it. Give the verdict, and the details of a fault if there is one."""
    path.write_text(table.text, encoding="utf-8")
    first = outcomes(path, table.columns)
    if first.graph is not None:
        if is_true(table, first.graph):
            return "read", ""
        vertices, edges = first.graph
        strangers = sorted(vertices - table.vertices)[:5]
        return "misread", (
            f"{len(vertices)} vertices and {len(edges)} edges in place of {len(table.vertices)} and "
            f"{len(table.edges)}; false vertices: {strangers}"
        )
    if failed := first.failed_suggestions():
        return "bad advice", f"{first.error}\n{failed[0]} gives: {first.suggested[failed[0]].error}"
    if table.columns and not any(is_true(table, outcome.graph) for outcome in first.walk()):
        return "dead end", f"no suggestion gives the graph of columns {table.columns}: {first.error}"
    return "asked", ""
