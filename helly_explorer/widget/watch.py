"""`hx.watch`: an explorer on a user's own function."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from typing import Any

from ..core.errors import HellyExplorerError, whole_number
from ..paper.choices import RunOptions
from ..scenes.watched import Correction
from ..watching.call import MAX_STEPS, Call
from ..watching.forms import GraphForm, form_of
from ..watching.recording import Recording
from ..watching.source import code_of
from .explorer import Explorer
from .state.document import Document, placed
from .state.watch import Watch, switches


def watch(
    function: Callable[..., Any],
    G: Any,
    /,
    *args: Any,
    show: Iterable[str] | Mapping[str, bool] | None = None,
    max_steps: int = MAX_STEPS,
    **kwargs: Any,
) -> Explorer:
    """Run `function(G, *args, **kwargs)`, and step through it with its variables drawn on the graph.

    Parameters
    ----------
    function : callable
        An ordinary Python function. It needs no decorator and no drawing calls.
    G : graph
        A networkx graph of any kind; a dict of lists, of dicts or of (neighbour, weight) pairs; or a list of
        lists. The function gets a copy in that form. A `Graph` or a path becomes a networkx graph.
    show : list of str or dict, optional
        The variables to draw, or a dict that switches some on or off. By default, the four most used.
    max_steps : int
        A function that has not ended after so many lines is stopped. It also has a second for every 20,000
        of them, and at least ten.

    Returns
    -------
    Explorer
        Its `trace.result` is what the function returned, and `trace.error` says why if it did not return.

    Examples
    --------
    >>> def farthest(G, source):
    ...     order = [source]
    ...     for v in order:
    ...         order += [u for u in G[v] if u not in order]
    ...     return order[-1]
    >>> explorer = watch(farthest, {"a": ["b"], "b": ["a", "c"], "c": ["b"]}, "a")
    >>> step = explorer.trace[3]
    >>> explorer.trace.result, step.variables["order"], step.drawn
    ('c', ['a', 'b'], {'source': 'vertex', 'order': 'set', 'v': 'vertex'})
    """
    arguments: dict[Any, Any] = {**dict(enumerate(args)), **kwargs}
    code = code_of(function)
    of_edges = any("edge" in name for name in code.co_varnames[: min(1, code.co_argcount)])
    call = Call(function, _form(G, of_edges), arguments, whole_number("max_steps", max_steps, 2))
    recording = record(call)
    return opened(recording, call, switches(show, recording))


def _form(G: Any, of_edges: bool) -> GraphForm:
    try:
        return form_of(G, of_edges)
    except HellyExplorerError as error:
        raise HellyExplorerError(
            f"{error} The graph comes right after the function in hx.watch, and is its first argument. "
            "If your function takes it elsewhere, write hx.watch(lambda G: your_function(n, G), G)."
        ) from None


def record(call: Call) -> Recording:
    call.check()
    graph = call.form.graph()
    if not graph.n:
        raise HellyExplorerError("The graph has no vertices, so there is nothing to draw the run on.")
    return call.record(placed(graph))


def opened(
    recording: Recording, call: Call, show: Mapping[str, bool], correction: Correction | None = None
) -> Explorer:
    watched = replace(Watch.of(recording, call, show), correction=correction)
    index = correction.index if correction else 0
    return Explorer(Document(recording.graph, RunOptions(seed=0), index=index, watch=watched))
