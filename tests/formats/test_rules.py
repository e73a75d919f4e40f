"""Each rule for telling readings apart has an example, which is read differently without the rule."""

import pytest

from helly_explorer import HellyExplorerError
from helly_explorer.formats import read
from helly_explorer.formats.tabular.candidate import Rule
from helly_explorer.formats.tabular.matrix import Entries
from helly_explorer.formats.tabular.notations.typed_lines import ListLines
from helly_explorer.formats.tabular.top_rows import FirstRow

RULES = {
    name: (owner, rule)
    for owner in (Entries, FirstRow, ListLines)
    for name, rule in vars(owner).items()
    if isinstance(rule, Rule)
}


def outcome(text):
    try:
        graph = read(text)
    except HellyExplorerError as refusal:
        return str(refusal)
    return graph.labels, graph.edge_array().tolist()


@pytest.mark.parametrize("name", RULES)
def test_the_example_needs_its_rule(name, monkeypatch):
    owner, rule = RULES[name]
    with_it = outcome(rule.example)
    monkeypatch.setattr(owner, name, Rule(rule.doubt, rule.example, lambda _: False))
    assert outcome(rule.example) != with_it
