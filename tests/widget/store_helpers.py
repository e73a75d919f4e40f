"""Explorers that keep their graphs, and what their store holds."""

import errno
import json
import os
import threading

import networkx as nx
from widget_helpers import frame, send

import helly_explorer as hx
from helly_explorer.widget.keeping import store
from helly_explorer.widget.keeping.keeper import key_of, label_of


def shown(G="abcd", **options):
    """An explorer that a page has greeted."""
    explorer = hx.Explorer(nx.path_graph(G), **options)
    send(explorer, "hello")
    return explorer


def do(explorer, *command):
    """A command, and the write that follows it."""
    send(explorer, *command)
    for thread in threading.enumerate():
        if isinstance(thread, threading.Timer):
            thread.join()
    return frame(explorer)


def upload(explorer, name, text):
    return do(explorer, "receive", "graph", name, 0, len(text), text.encode())


def bring_back(explorer):
    (action,) = frame(explorer)["message"]["actions"]
    assert action["text"] == "Bring it back"
    return do(explorer, action["name"], *action["args"])


def name_it(explorer, name):
    keeper = explorer._parts.keeper
    keeper.rename(key_of(keeper.current), name)


def recent():
    return [label_of(entry).split(",")[0] for entry in store.users_store().entries()]


def full_disk(_):
    """In place of os.fsync."""
    raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))


def identity(graph):
    """Its labels, positions and edges."""
    points = zip(graph.labels, map(tuple, graph.positions.tolist()), strict=True)
    edges = (frozenset(graph.labels[v] for v in edge) for edge in graph.edge_array().tolist())
    return frozenset([*points, *edges])


def on_disk(path):
    """The name and the identity of a kept graph, read without the store's code."""
    header, _, saved = map(json.loads, path.read_bytes().splitlines())
    points = ((node["id"], tuple(node["pos"])) for node in saved["graph"]["nodes"])
    edges = (frozenset([edge["source"], edge["target"]]) for edge in saved["graph"]["edges"])
    return header["name"], frozenset([*points, *edges])
