"""Drive an explorer as its page does, without a browser."""

import json


def send(explorer, name, *args, epoch=None):
    """A command as the page sends it. Returns the frame once any work is done."""
    explorer._companion._received(None, {"name": name, "args": args, "ticket": "", "epoch": epoch}, [])
    return frame(explorer)


def frame(explorer):
    explorer._still.wait()
    with explorer._session.lock:
        explorer._refresh()
        return json.loads(explorer._companion.frame)


def content(explorer):
    graph, trace = explorer.graph, explorer.trace
    parts = graph.labels, graph.edge_array().tolist(), graph.costs, graph.positions.tolist()
    return *parts, trace and (trace.options, trace.records())
