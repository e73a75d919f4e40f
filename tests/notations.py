"""Ways to write a graph as text: by pandas, networkx, NumPy and R, in contests, and by hand.

Each takes a networkx graph and gives text. Those in `NUMBERED` need the vertices 0 to n - 1.
"""

import json

import networkx as nx
import numpy as np
import pandas as pd


def lines(rows, between=" "):
    return "".join(between.join(map(str, row)) + "\n" for row in rows)


def joined(G, link, between):
    return between.join(f"{u}{link}{v}" for u, v in G.edges)


def lists(G, mark, between, form="{}"):
    return "".join(f"{u}{mark}{form.format(between.join(map(str, G[u])))}\n" for u in G)


def lengths(G):
    """A whole number from 1 to 9 for each edge, fixed by the graph."""
    return np.random.default_rng(len(G) * G.size()).integers(1, 10, G.size()).tolist()


def triples(G):
    return [(u, v, w) for (u, v), w in zip(G.edges, lengths(G), strict=True)]


def frame(G, *headings):
    return pd.DataFrame(triples(G) if len(headings) == 3 else list(G.edges), columns=headings or None)


def quoted(value):
    return f'"{value}"' if isinstance(value, str) else value


def r_table(G, between, corner):
    rows = [(f'"{k}"', quoted(u), quoted(v)) for k, (u, v) in enumerate(G.edges, 1)]
    return lines([(*corner, '"from"', '"to"'), *rows], between)


def r_printed(G):
    rows = [("", "here", "there"), *((str(k), str(u), str(v)) for k, (u, v) in enumerate(G.edges, 1))]
    widths = [max(len(row[c]) for row in rows) for c in range(3)]
    return lines((k.ljust(widths[0]), u.rjust(widths[1]), v.rjust(widths[2])) for k, u, v in rows)


def matrix(G, no_edge=0):
    entries = np.full((len(G), len(G)), no_edge)
    np.fill_diagonal(entries, 0)
    for u, v, w in triples(G):
        entries[u, v] = entries[v, u] = w + 1
    return entries


def graph6(G):
    return nx.to_graph6_bytes(nx.compose(nx.empty_graph(len(G)), G), header=False).decode().strip()


def tgf(G):
    ids = {v: k for k, v in enumerate(G, 1)}
    return lines((k, v) for v, k in ids.items()) + "#\n" + lines((ids[u], ids[v]) for u, v in G.edges)


ANY = {
    "plain": lambda G: lines(G.edges),
    "plain csv": lambda G: lines(G.edges, ","),
    "weighted": lambda G: lines(triples(G)),
    "to_csv": lambda G: frame(G, "u", "v").to_csv(),
    "to_csv, any headings": lambda G: frame(G, "county", "neighbour").to_csv(),
    "to_csv, default headings": lambda G: frame(G).to_csv(),
    "to_csv, weights": lambda G: frame(G, "here", "there", "km").to_csv(sep="\t"),
    "to_csv, unnamed weights": lambda G: pd.DataFrame(triples(G)).to_csv(),
    "to_csv, named index": lambda G: frame(G, "here", "there").to_csv(index_label="index"),
    "to_csv, filtered": lambda G: frame(G, "here", "there").rename(index=lambda k: 3 * k + 2).to_csv(),
    "to_csv, no index": lambda G: frame(G, "source", "target", "weight").to_csv(index=False),
    "to_csv, twice": lambda G: frame(G, "here", "there").reset_index(names="Unnamed: 0").to_csv(),
    "to_string": lambda G: frame(G, "source", "target").to_string(),
    "to_string, stripped": lambda G: frame(G, "source", "target").to_string().strip(),
    "to_string, default headings": lambda G: frame(G).to_string(),
    "to_string, weights": lambda G: frame(G, "a", "b", "length").to_string(show_dimensions=True),
    "to_string, filtered": lambda G: frame(G, "p", "q").rename(index=lambda k: 7 * k + 2).to_string(),
    "to_json": lambda G: frame(G, "source", "target").to_json(),
    "to_dict": lambda G: repr(frame(G, "source", "target").to_dict("records")),
    "adjacency to_csv": lambda G: nx.to_pandas_adjacency(G).to_csv(),
    "adjacency to_string": lambda G: nx.to_pandas_adjacency(G, dtype=int).to_string(),
    "write.csv": lambda G: r_table(G, ",", ['""']),
    "write.table": lambda G: r_table(G, " ", []),
    "write.table, unquoted": lambda G: r_table(G, " ", []).replace('"', ""),
    "R's print": r_printed,
    "generate_edgelist": lambda G: "\n".join(nx.generate_edgelist(G)),
    "generate_adjlist": lambda G: "\n".join(nx.generate_adjlist(G)),
    "n m": lambda G: f"{len(G)} {G.size()}\n" + lines(G.edges),
    "n m, weights": lambda G: f"{len(G)} {G.size()}\n" + lines(triples(G)),
    "n m p": lambda G: f"{len(G)} {G.size()} 2\n" + lines(triples(G)),
    "n m p, pairs": lambda G: f"{len(G)} {G.size()} 1\n" + lines(G.edges),
    "n": lambda G: f"{len(G)}\n" + lines(G.edges),
    "n, m": lambda G: f"{len(G)}\n{G.size()}\n" + lines(G.edges),
    "1-2, 2-3": lambda G: joined(G, "-", ", "),
    "1-2 2-3": lambda G: joined(G, "-", " "),
    "1-2 on each line": lambda G: joined(G, "-", "\n"),
    "1 - 2; 2 - 3": lambda G: joined(G, " - ", "; "),
    "1 2, 2 3": lambda G: joined(G, " ", ", "),
    "1,2;2,3": lambda G: joined(G, ",", ";"),
    "1,2 2,3": lambda G: joined(G, ",", " "),
    "1 <-> 2": lambda G: joined(G, " <-> ", "\n"),
    "1->2, 2->3": lambda G: joined(G, "->", ", "),
    "1 -> 2 with sizes": lambda G: f"{len(G)} {G.size()}\n" + joined(G, " -> ", "\n"),
    "1 -- 2: 5": lambda G: "".join(f"{u} -- {v}: {w}\n" for u, v, w in triples(G)),
    "Mathematica": lambda G: "Graph[{" + joined(G, " \\[UndirectedEdge] ", ", ") + "}]",
    "sets": lambda G: f"V = {{{', '.join(map(str, G))}}}\nE = {{{{{joined(G, ', ', '}, {')}}}}}",
    "tuples": lambda G: f"edges = {list(G.edges)}",
    "bare tuples": lambda G: str(list(G.edges))[1:-1],
    "edge view": lambda G: repr(G.edges(data=True)),
    "script": lambda G: f"import networkx as nx\nG = nx.Graph()\nG.add_edges_from({list(G.edges)})\n",
    "add_edge": lambda G: "".join(f"G.add_edge({u!r}, {v!r}, weight=2)\n" for u, v in G.edges),
    "dict of lists": lambda G: f"graph = {nx.to_dict_of_lists(G)}",
    "dict of sets": lambda G: repr({u: set(G[u]) for u in G}),
    "dict of dicts": lambda G: repr({u: dict.fromkeys(G[u], 3) for u in G}),
    "dict of weighted lists": lambda G: repr({u: [(v, 3) for v in G[u]] for u in G}),
    "JSON of lists": lambda G: json.dumps(nx.to_dict_of_lists(G), indent=1),
    "Sage's dict": lambda G: f"sage: G = Graph({nx.to_dict_of_lists(G)}, multiedges=False)",
    "Sage's edges": lambda G: repr([(u, v, None) for u, v in G.edges]),
    "Sage's pair": lambda G: f"Graph([{list(G)}, {list(G.edges)}])",
    "a: b, c": lambda G: lists(G, ": ", ", "),
    "a:b,c": lambda G: lists(G, ":", ","),
    "a : b c": lambda G: lists(G, " : ", " "),
    "a: [b, c]": lambda G: lists(G, ": ", ", ", "[{}]"),
    "a -> b, c": lambda G: lists(G, " -> ", ", "),
    "a -> b c": lambda G: lists(G, " -> ", " "),
    "a -> b -> c": lambda G: lists(G, " -> ", " -> "),
    "a b c": lambda G: lists(G, " ", " "),
    "TGF": tgf,
    "SIF": lambda G: lines(((u, "pp", v) for u, v in G.edges), "\t"),
}
NUMBERED = {
    "array of edges": lambda G: repr(np.array(G.edges)),
    "printed edges": lambda G: str(np.array(G.edges)),
    "list of lists": lambda G: repr([list(G[v]) for v in range(len(G))]),
    "matrix": lambda G: lines(matrix(G)),
    "matrix with sizes": lambda G: f"{len(G)} {G.size()}\n" + lines(np.sign(matrix(G))),
    "-1 for no edge": lambda G: lines(matrix(G, -1)),
    "999 for no edge": lambda G: lines(matrix(G, 999), ","),
    "Sage's matrix": lambda G: "".join(f"[{' '.join(map(str, row))}]\n" for row in np.sign(matrix(G))),
    "Sage's graph6": lambda G: f"Graph({graph6(G)!r})",
}
#: These number the vertices from 1.
SHIFTED = {
    "METIS": lambda G: f"{len(G)} {G.size()}\n" + lines([u + 1 for u in G[v]] for v in range(len(G))),
    "METIS with weights": lambda G: (
        f"% weighted\n{len(G)} {G.size()} 011\n"
        + lines([5, *(x for u in G[v] for x in (u + 1, 2))] for v in range(len(G)))
    ),
}
