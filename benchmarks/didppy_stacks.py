"""Print didppy's bounds on the open stacks of MATRIX, whose rows are patterns, after at most SECONDS.

The model closes one customer's stack at a time, as Chu and Stuckey (2009) do, and the solver is didppy's
complete anytime beam search.
"""

import sys
from pathlib import Path

import didppy


def main(matrix: str, seconds: str) -> None:
    shape, *lines = Path(matrix).read_text().splitlines()
    count = int(shape.split()[1])
    patterns = [{i for i, cell in enumerate(line.split()) if cell == "1"} for line in lines]
    served = sorted(set[int]().union(*patterns))

    model = didppy.Model()
    customer = model.add_object_type(number=count)
    unserved = model.add_set_var(object_type=customer, target=served)
    opened = model.add_set_var(object_type=customer, target=[])
    model.add_base_case([unserved.is_empty()])
    model.add_dual_bound(0)
    for closing in served:
        others = set[int]().union(*(pattern for pattern in patterns if closing in pattern))
        after = opened | model.create_set_const(object_type=customer, value=others)
        transition = didppy.Transition(
            name=str(closing),
            cost=didppy.max(didppy.IntExpr.state_cost(), (after & unserved).len()),
            effects=[(unserved, unserved.remove(closing)), (opened, after)],
            preconditions=[unserved.contains(closing)],
        )
        model.add_transition(transition)
    solver = didppy.CABS(model, f_operator=didppy.FOperator.Max, time_limit=float(seconds), quiet=True)
    solution = solver.search()
    upper = count if solution.cost is None else solution.cost
    lower = upper if solution.is_optimal else (solution.best_bound or 0)
    print(lower, upper)


if __name__ == "__main__":
    main(*sys.argv[1:])
