"""The networkx backend "helly": `nx.center(G, backend="helly")`.

If it is on networkx's priority list, every networkx call asks this module what it can do. So numba is
imported only by a call that we answer.
"""

from typing import Any

import networkx as nx


class Backend:
    """Each public attribute is taken for the networkx function of that name, or is part of the protocol."""

    def convert_from_nx(self, G: Any, **_: Any) -> Any:
        """The graph itself: each call reads it afresh.

        networkx would cache a converted graph, and then miss a change such as `G[u][v]["weight"] = 2`.
        Taking our entry out of its cache also spares the user its warning about that.
        """
        (getattr(G, "__networkx_cache__", None) or {}).get("backends", {}).pop("helly", None)
        return G

    def convert_to_nx(self, result: Any, **_: Any) -> Any:
        return result

    def can_run(self, name: str, args: tuple[Any, ...], kwargs: dict[str, Any]) -> bool | str:
        if name == "centroid" and not hasattr(nx, name):
            return "in this release of networkx, centroid is a function for trees"
        return "the graph is directed" if (args[0] if args else kwargs["G"]).is_directed() else True

    def on_start_tests(self, items: list[Any]) -> None:
        """Two of networkx's tests expect 0.2 + 0.7 to be less than 0.9, as it is in floats."""
        import pytest

        for item in items:
            if item.name in ("test_center_weight_attr", "test_bound_center_weight_attr"):
                item.add_marker(pytest.mark.xfail(reason="helly keeps the tie of 0.2 + 0.7 with 0.9"))

    def center(self, G: Any, e: Any = None, usebounds: bool = False, weight: Any = None) -> Any:
        return _answer("center", G, weight, e, usebounds=usebounds)

    def periphery(self, G: Any, e: Any = None, usebounds: bool = False, weight: Any = None) -> Any:
        return _answer("periphery", G, weight, e, usebounds=usebounds)

    def radius(self, G: Any, e: Any = None, usebounds: bool = False, weight: Any = None) -> Any:
        return _answer("radius", G, weight, e, usebounds=usebounds)

    def diameter(self, G: Any, e: Any = None, usebounds: bool = False, weight: Any = None) -> Any:
        return _answer("diameter", G, weight, e, usebounds=usebounds)

    def eccentricity(self, G: Any, v: Any = None, sp: Any = None, weight: Any = None) -> Any:
        return _answer("eccentricity", G, weight, sp, v=v)

    def barycenter(self, G: Any, weight: Any = None, attr: Any = None, sp: Any = None) -> Any:
        return _answer("barycenter", G, weight, sp, attr=attr)

    centroid = barycenter


def _answer(name: str, G: Any, weight: Any, known: Any, **options: Any) -> Any:
    """Ours, unless there is nothing to search for. Then networkx gives its own answer or exception."""
    from . import measures

    theirs = getattr(nx, "centroid" if name == "barycenter" and hasattr(nx, "centroid") else name)
    if known is not None:
        options["e" if "usebounds" in options else "sp"] = known
    elif len(G):
        if options.get("v") is not None and options["v"] not in G:
            options["v"] = list(G.nbunch_iter(options["v"]))  # an iterator can be read only once
        try:
            return getattr(measures, name)(measures.Measured(G, weight), **options)
        except measures.DisconnectedError:
            pass
    return theirs(G, weight=weight, backend="networkx", **options)


backend = Backend()
