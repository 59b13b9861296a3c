"""The spellings of time and memory limits."""

import math
from datetime import timedelta

import networkx as nx
import pytest

import pathwidth
from pathwidth._cli.main import build_parser, run_command

COMMANDS = [
    "solve g",
    "stacks g",
    "qubits g",
    "cnf g -k 1 -o f",
    "batch g --out f",
    "audit g --claim 1",
    "crosscheck --command {} --out f",
]


def parsed(command, *options):
    arguments = [*command.split(), *options]
    return build_parser(arguments).parse_args(arguments)


@pytest.mark.parametrize(
    ("seconds", "spellings"),
    [
        (0.5, [".5", "5e-1", "0.5s", "500ms", "00:00:00.5"]),
        (90, ["90", "90s", "90 sec", "1.5m", "1m30s", "00:01:30", "0:1:30"]),
        (5400, ["1h30m", "1H 30M", "1.5h", "90min", "01:30:00", "00:90:00", "0-01:30"]),
        (129_600, ["1d12h", "1.5 days", "36:00:00", "1-12", "1-12:00", "1-12:00:00"]),
        (math.inf, ["inf"]),
    ],
)
def test_times(seconds, spellings):
    for spelling in spellings:
        assert parsed("solve g", "--time-limit", spelling).time_limit == seconds, spelling


@pytest.mark.parametrize(
    ("megabytes", "spellings"),
    [
        (500, ["500", "500m", "500M", "500MB", "500 MiB", "500Mi", "512000K", "524288000B"]),
        (4096, ["4G", "4g", "4GB", "4gb", "4GiB", "4Gi"]),
        (524_288, ["0.5T"]),
    ],
)
def test_amounts_of_memory(megabytes, spellings):
    for spelling in spellings:
        assert parsed("solve g", "--memory-limit", spelling).memory_limit == megabytes, spelling


@pytest.mark.parametrize("command", COMMANDS)
def test_every_command_takes_them(command):
    arguments = parsed(command, "--time-limit", "2h", "--memory-limit", "1G")
    assert (arguments.time_limit, arguments.memory_limit) == (7200, 1024)


def test_the_other_solvers_timeout_takes_them():
    assert parsed(COMMANDS[-1], "--timeout", "2m").timeout == 120


@pytest.mark.parametrize(
    ("option", "cause"),
    [
        ("--time-limit=10:00", "write 00:10:00 or 10:00:00"),
        *(
            (f"--time-limit={text}", "is not a time")
            for text in ("", "h", "1h30", "5s1m", "-5s", "4G", "1,5h")
        ),
        ("--time-limit=9999999999d", "too long"),
        *((f"--memory-limit={text}", "is not an amount of memory") for text in ("", "G", "4X", "2h", "-1G")),
        ("--memory-limit=0G", "must be a positive number"),
    ],
)
def test_a_bad_limit_is_refused_with_its_cause(option, cause, capsys):
    assert run_command(["solve", "g", option]) == 2
    assert cause in capsys.readouterr().err


def test_python_takes_them_too():
    graph = nx.petersen_graph()
    assert pathwidth.solve(graph, time_limit="1h", memory_limit="64G").width == 5
    assert pathwidth.decide(graph, 4, time_limit="0s").status == "open"
    assert pathwidth.solve(graph, time_limit=timedelta(0)).status == "open"
    assert pathwidth.open_stacks([{1, 2}], time_limit="00:10:00").upper == 2
    with pytest.raises(pathwidth.InputError, match="not a time"):
        pathwidth.solve(graph, time_limit="soon")
