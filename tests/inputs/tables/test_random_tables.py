"""However a graph is written as a table, it is read rightly, or an error names the option that does so."""

from collections import Counter

import pytest
from random_tables import outcomes, random_table


@pytest.mark.slow
def test_no_table_is_misread_and_few_clear_ones_ask(tmp_path, capsys):
    path, counts = tmp_path / "table.txt", Counter()
    for seed in range(1200):
        table = random_table(seed)
        path.write_text(table.text)
        found = dict(outcomes(path, table.columns))
        assert table.edges in found.values(), f"seed {seed}:\n{table.text}"
        counts[table.clear, () not in found] += 1
    share = {
        clear: counts[clear, True] / (counts[clear, True] + counts[clear, False]) for clear in (True, False)
    }
    with capsys.disabled():
        print(f"\ntables that ask: {share[True]:.1%} of the clear ones, {share[False]:.1%} of the others")
    assert share[True] < 0.03
