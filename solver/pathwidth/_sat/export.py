"""Write the formula as DIMACS CNF and its refutation as DRAT, for other solvers and proof checkers."""

from typing import BinaryIO

from pathwidth._kernel import Graph
from pathwidth._sat.encoding import encode
from pathwidth._sat.solving import batches, solve
from pathwidth._system.limits import failed_allocation_as_limit
from pathwidth._system.monitor import Monitor


@failed_allocation_as_limit()
def export(graph: Graph, k: int, formula: BinaryIO, proof: BinaryIO | None, monitor: Monitor) -> bool | None:
    """Write the formula of "pathwidth <= k". Given `proof`, also solve it and return its satisfiability.

    A satisfiable formula leaves `proof` untouched. LimitReached may leave either file incomplete.
    """
    cnf = encode(graph, k)
    formula.writelines(f"c {line}\n".encode() for line in cnf.legend())
    formula.write(f"p cnf {cnf.variables} {cnf.clauses}\n".encode())
    for batch in batches(cnf, monitor):
        lines = [" ".join(map(str, clause)) + " 0\n" for clause in batch]
        formula.write("".join(lines).encode())
    if proof is None:
        return None
    formula.flush()
    return solve(cnf, monitor, conflicts=None, proof=proof)
