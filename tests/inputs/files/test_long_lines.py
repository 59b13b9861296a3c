"""The work of reading a line grows linearly with its length, whatever it repeats."""

import os
import subprocess
import sys

import pytest

from pathwidth._inputs.faults import Fault
from pathwidth._inputs.files.adjlist import read_adjlist
from pathwidth._inputs.files.json_graphs import read_json
from pathwidth._inputs.files.lgl import read_lgl
from pathwidth._inputs.files.pajek import read_pajek
from pathwidth._inputs.files.sif import read_sif
from pathwidth._inputs.files.tgf import read_tgf
from waiting import HANG_SECONDS

UNITS = [" ", '"', '"\\', '"x', "(", " 1", ":"]


def refuse_with_every_reader(unit, repeats):
    rest = unit * repeats + "x\nb #c\n"
    with pytest.raises(Fault):
        list(read_pajek("*Vertices 1\n1 " + rest))
    for reader in (read_json, read_sif, read_tgf, read_adjlist, read_lgl):
        with pytest.raises(Fault):
            reader("a " + rest)


def executed_lines(unit, repeats):
    count = 0

    def trace(frame, event, argument):
        nonlocal count
        count += event == "line"
        return trace

    previous = sys.gettrace()
    sys.settrace(trace)
    try:
        refuse_with_every_reader(unit, repeats)
    finally:
        sys.settrace(previous)
    return count


@pytest.mark.parametrize("unit", UNITS)
def test_python_steps_grow_linearly(unit):
    refuse_with_every_reader(unit, 500)  # compiles the patterns, which is not to be counted
    assert executed_lines(unit, 2000) <= 5 * executed_lines(unit, 500)


@pytest.mark.slow
def test_no_pattern_backtracks_without_end():
    """Steps inside a regular expression cannot be counted, so the lines are too long for quadratic work.

    That would be some 10**12 steps, against 10**6. The timeout only ends such a hang.
    """
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)}
    subprocess.run([sys.executable, __file__], check=True, env=environment, timeout=HANG_SECONDS)


if __name__ == "__main__":
    for unit in UNITS:
        refuse_with_every_reader(unit, 1_000_000)
