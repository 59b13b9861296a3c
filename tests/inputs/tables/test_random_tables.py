"""However a graph is written as a table, it is read rightly, or an error names the options that do so."""

import pytest
from random_tables import random_table
from table_kinds import KINDS, table_of_kind
from table_trials import judge, keywords, suggestions


def verdict_without_fault(table, path, seed):
    verdict, fault = judge(table, path)
    assert not fault, f"seed {seed}, {verdict}: {fault}\n{table.text}"
    return verdict


@pytest.mark.slow
def test_no_edge_list_is_misread_and_few_clear_ones_ask(tmp_path, capsys):
    verdicts = {True: [], False: []}
    for seed in range(1200):
        table = random_table(seed)
        verdicts[table.clear].append(verdict_without_fault(table, tmp_path / "table.txt", seed))
    share = {clear: found.count("asked") / len(found) for clear, found in verdicts.items()}
    with capsys.disabled():
        print(f"\ntables that ask: {share[True]:.1%} of the clear ones, {share[False]:.1%} of the others")
    assert share[True] < 0.03


@pytest.mark.parametrize("kind", [kind for kind in KINDS if kind != "edge list"])
def test_no_kind_of_table_is_misread_and_every_suggestion_works(kind, tmp_path):
    for seed in range(60):
        verdict_without_fault(table_of_kind(kind, seed), tmp_path / "table.txt", seed)


def test_suggestions_are_followed_as_a_shell_would_read_them():
    message = "pass --columns 1,2 --columns 1,3 ('a', 'b', 'c') or --list-separator ';'; --missing ''."
    assert [keywords(text) for text in suggestions(message)] == [
        {"columns": ["1,2", "1,3"]},
        {"list_separator": ";"},
        {"missing": ""},
    ]
