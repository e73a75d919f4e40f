"""Two explorers share a small store through random edits, uploads, restarts and failing writes.

The test keeps its own account of which graphs the user is owed, and holds the files to it after every action.
"""

import json
import os
import random
from itertools import count
from unittest.mock import Mock

import networkx as nx
import pytest
from store_helpers import full_disk, identity, on_disk

import helly_explorer as hx
from helly_explorer.widget.keeping import store, writer
from helly_explorer.widget.keeping.keeper import key_of

WEIGHTS = {
    "edit": 12, "replace": 4, "upload": 5, "step": 5, "undo": 3, "wait": 10,
    "open": 4, "name": 3, "forget": 2, "restart": 2, "disk": 2,
}  # fmt: skip


class Seat:
    """An explorer, and what has been done in it since its last write."""

    def __init__(self):
        self.explorer = hx.Explorer(nx.path_graph("abcde"))
        self.keeper = self.explorer._parts.keeper
        self.send("hello")
        #: From each new graph to the graph that it is an edit of, or None.
        self.unwritten = {}
        self.only_stepped = True

    def send(self, name, *args):
        self.explorer._obey(name, list(args), None)

    @property
    def graph(self):
        return identity(self.explorer.graph)

    @property
    def warned(self):
        with self.explorer._session.lock:
            return "not being kept" in str(json.loads(self.explorer._companion.frame)["message"])


class World:
    def __init__(self, seed, folder, monkeypatch):
        self.random, self.folder, self.monkeypatch = random.Random(seed), folder, monkeypatch
        self.seats, self.numbers, self.fsync = [Seat(), Seat()], count(), os.fsync
        #: The graphs that must be on the disk, and for each name the graph that was given it.
        self.owed, self.names = set(), {}
        #: Joins two graphs if one is a small edit of the other.
        self.edits = nx.Graph()
        #: Graphs that the user did not make.
        self.given = {self.seats[0].graph}

    def kept(self):
        return {path: on_disk(path) for path in self.folder.glob("*.kept")}

    def graphs(self):
        return {graph for _, graph in self.kept().values()}

    def check(self):
        assert self.owed <= self.graphs()
        named = [(name, graph) for name, graph in self.kept().values() if name]
        assert sorted(name for name, _ in named) == sorted(self.names)
        for name, graph in named:
            assert graph == self.names[name] or nx.has_path(self.edits, graph, self.names[name])
        assert len(self.kept()) <= store.MOST_ENTRIES

    def new_text(self):
        prefix = f"n{next(self.numbers)}x"
        size = self.random.randint(3, 9)
        return "".join(f"{prefix}{v} {prefix}{self.random.randrange(v)}\n" for v in range(1, size))

    def edited(self, seat, before):
        if (after := seat.graph) != before:
            self.edits.add_edge(before, after)
            origin = seat.unwritten.pop(before, before)
            if origin != after:
                seat.unwritten[after] = origin

    def edit(self, seat):
        before, n, pick = seat.graph, seat.explorer.graph.n, self.random
        kind = pick.choice(["add_vertex", "add_edge", "move", "delete", "delete"]) if n > 2 else "add_vertex"
        if kind == "delete":
            if seat.explorer._session.tool != "draw":
                seat.explorer._session.set_tool("draw")
            seat.send("click", None, False)
            seat.send("click", pick.randrange(n), False)
        point = pick.random(), pick.random()
        arguments = {"add_vertex": point, "add_edge": pick.sample(range(max(n, 2)), 2), "move": (0, *point)}
        seat.send(kind, *arguments.get(kind, ()))
        self.edited(seat, before)

    def replace(self, seat):
        seat.send("set_text", self.new_text(), "view", f"spell {next(self.numbers)}")
        seat.unwritten[seat.graph] = None

    def upload(self, seat):
        data = self.new_text().encode()
        seat.send("receive", "graph", f"file{next(self.numbers)}.edges", 0, len(data), data)
        self.given.add(seat.graph)

    def step(self, seat):
        seat.explorer._session.finish()
        seat.send("seek", self.random.randrange(5))

    def undo(self, seat):
        before, lineage = seat.graph, seat.explorer._session.document.lineage
        seat.send("undo")
        if self.edits.has_edge(before, seat.graph) and lineage == seat.explorer._session.document.lineage:
            self.edited(seat, before)

    def wait(self, seat):
        """Long enough for the explorer to write, or to try again."""
        before = self.kept()
        seat.keeper.flush()
        work = seat.unwritten.keys() - self.given
        if os.fsync is full_disk:
            assert self.kept() == before and (seat.warned or work <= self.graphs())
            return
        if seat.only_stepped:
            assert self.graphs() == {graph for _, graph in before.values()}
        self.owed -= set(seat.unwritten.values())
        if seat.warned:
            assert len(self.kept()) == store.MOST_ENTRIES
        else:
            self.owed |= work
            seat.unwritten, seat.only_stepped = {}, True

    def listed(self, seat):
        self.wait(seat)
        seat.keeper.relist()
        return self.random.sample(seat.keeper.recent, min(1, len(seat.keeper.recent)))

    def open(self, seat):
        for entry in self.listed(seat):
            _, graph = on_disk(entry.path)
            seat.send("open_kept", key_of(entry))
            assert seat.graph == graph

    def name(self, seat):
        for entry in self.listed(seat):
            (old, graph), name = on_disk(entry.path), f"name {next(self.numbers)}"
            seat.explorer._session.perform(seat.keeper.rename, key_of(entry), name)
            if os.fsync is not full_disk:
                self.names.pop(old, None)
                self.names[name] = graph
                self.owed.add(graph)

    def forget(self, seat):
        for entry in self.listed(seat):
            name, graph = on_disk(entry.path)
            seat.explorer._session.perform(seat.keeper.forget, key_of(entry))
            self.names.pop(name, None)
            self.owed.discard(graph)
            seat.unwritten = {new: old for new, old in seat.unwritten.items() if graph not in (new, old)}
            self.wait(seat)

    def restart(self, seat):
        """A crash loses what was not written. Closing writes it."""
        if self.random.random() < 0.5:
            seat.explorer.close()
            if os.fsync is not full_disk:
                self.owed -= set(seat.unwritten.values())
                room = len(self.kept()) < store.MOST_ENTRIES
                self.owed |= seat.unwritten.keys() - self.given if room else set()
        else:
            self.monkeypatch.setattr(seat.keeper, "flush", Mock())
            seat.explorer.close()
        self.seats[self.seats.index(seat)] = Seat()

    def disk(self, _):
        self.monkeypatch.setattr(os, "fsync", self.fsync if os.fsync is full_disk else full_disk)


@pytest.mark.parametrize("seed", [0, 1, *(pytest.param(s, marks=pytest.mark.long) for s in range(2, 24))])
def test_no_work_is_lost(seed, folder, monkeypatch):
    monkeypatch.setattr(writer.threading, "Timer", Mock())  # only `wait` lets time pass
    monkeypatch.setattr(writer, "atexit", Mock(), raising=False)
    monkeypatch.setattr(store, "MOST_ENTRIES", [6, 30][seed % 2])
    monkeypatch.setattr(store, "MOST_SPARE", 2, raising=False)
    world = World(seed, folder, monkeypatch)
    for action in world.random.choices(list(WEIGHTS), list(WEIGHTS.values()), k=120):
        seat = world.random.choice(world.seats)
        print(world.seats.index(seat), action)
        seat.only_stepped &= action not in ("edit", "replace", "upload", "undo")
        getattr(world, action)(seat)
        world.check()
    for seat in world.seats:
        seat.explorer.close()
