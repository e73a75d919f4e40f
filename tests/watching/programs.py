"""Textbook code in many styles. None of it knows that it is watched."""

import heapq
import queue
from collections import defaultdict, deque
from dataclasses import dataclass
from math import inf

import networkx as nx
import numpy as np


def bfs(G, source):
    dist, parent = {source: 0}, {source: None}
    queue = deque([source])
    while queue:
        v = queue.popleft()
        for u in G[v]:
            if u not in dist:
                dist[u] = dist[v] + 1
                parent[u] = v
                queue.append(u)
    return dist


def bfs_lists(adj, s):
    n = len(adj)
    dist = [-1] * n
    prev = [-1] * n
    visited = [False] * n
    dist[s], visited[s] = 0, True
    q, head, steps = [s], 0, 0
    while head < len(q):
        v = q[head]
        head += 1
        d = dist[v] + 1
        for w in adj[v]:
            steps += 1
            if not visited[w]:
                visited[w] = True
                dist[w] = d
                prev[w] = v
                q.append(w)
    return dist


def centre(adj):
    n = len(adj)
    ecc = [0] * n
    for x in range(n):
        ecc[x] = max(bfs_lists(adj, x))
    radius = min(ecc)
    best = ecc.index(radius)
    count = 0
    for i in range(n):
        if ecc[i] == radius:
            count += 1
    return best, count


def dijkstra_matrix(A, s):
    n = len(A)
    dist = [inf] * n
    done = [False] * n
    dist[s] = 0
    for rounds in range(n):  # noqa: B007
        u = -1
        for i in range(n):
            if not done[i] and (u == -1 or dist[i] < dist[u]):
                u = i
        done[u] = True
        for v in range(n):
            w = A[u][v]
            if w and dist[u] + w < dist[v]:
                dist[v] = dist[u] + w
    return dist


def dijkstra(graph, start):
    best = defaultdict(lambda: inf)
    best[start] = 0
    heap, came_from = [(0, start)], {}
    while heap:
        d, v = heapq.heappop(heap)
        if d > best[v]:
            continue
        for u, weight in graph[v]:
            if d + weight < best[u]:
                best[u] = d + weight
                came_from[u] = v
                heapq.heappush(heap, (d + weight, u))
    return dict(best)


def floyd(adj):
    n = len(adj)
    D = [[inf] * n for _ in range(n)]
    for v in range(n):
        D[v][v] = 0
        for w in adj[v]:
            D[v][w] = 1
    for k in range(n):
        for i in range(n):
            for j in range(n):
                D[i][j] = min(D[i][j], D[i][k] + D[k][j])
    return D


def dfs(G, v, seen=None, depth=0):
    if seen is None:
        seen = set()
    seen.add(v)
    for w in G[v]:
        if w not in seen:
            dfs(G, w, seen, depth + 1)
    return seen


def timestamps(G, root):
    time, first, colour, path = 0, {}, dict.fromkeys(G, "white"), []

    def visit(v):
        nonlocal time
        time += 1
        first[v], colour[v] = time, "grey"
        path.append(v)
        for w in G[v]:
            if colour[w] == "white":
                visit(w)
        colour[path.pop()] = "black"

    visit(root)
    return first


def levels(G, source):
    seen, level = {source}, [source]
    while level:
        yield level
        level = [w for v in level for w in G[v] if w not in seen and not seen.add(w)]


def sizes(G, source):
    total = 0
    for layer in levels(G, source):
        total += len(layer)
    return total


class Forest:
    def __init__(self, n):
        self.parent = list(range(n))
        self.size = [1] * n
        self.count = n

    def find(self, x):
        while self.parent[x] != x:
            x = self.parent[x]
        return x

    def union(self, a, b):
        a, b = self.find(a), self.find(b)
        if a == b:
            return False
        self.parent[b] = a
        self.size[a] += self.size[b]
        self.count -= 1
        return True


def kruskal(G):
    forest, tree, total = Forest(len(G)), [], 0
    for u, v, w in sorted(G.edges(data="weight"), key=lambda edge: edge[2]):
        if forest.union(u, v):
            tree.append((u, v))
            total += w
    return total


def with_numpy(G, s):
    A = nx.to_numpy_array(G, weight=None, dtype=bool)
    dist = np.full(len(A), -1)
    frontier = np.zeros(len(A), dtype=bool)
    frontier[s] = True
    k = 0
    while frontier.any():
        dist[frontier] = k
        frontier = A[frontier].any(axis=0) & (dist < 0)
        k += 1
    far = int(np.argmax(dist))
    return far, dist.tolist()


def components(adj):
    component, c, parts = [None] * len(adj), 0, []
    for s in range(len(adj)):
        if component[s] is None:
            stack = [s]
            parts.append(set())
            while stack:
                v = stack.pop()
                component[v] = c
                parts[-1].add(v)
                stack.extend(w for w in adj[v] if component[w] is None)
            c += 1
    return component


def histogram(G, s):
    dist = nx.single_source_shortest_path_length(G, s)
    at = [0] * len(G)
    for v in G:
        d = dist[v]
        at[d] += 1
    degrees = sorted(len(G[v]) for v in G)
    k = degrees[0]
    return at, k


@dataclass(order=True)
class Entry:
    cost: int
    vertex: int


def prim(G, root):
    T, waiting = nx.Graph(), queue.PriorityQueue()
    link = {root: root}
    waiting.put(Entry(0, root))
    while not waiting.empty():
        v = waiting.get().vertex
        if v in T and v != root:
            continue
        T.add_edges_from([(link[v], v)] if v != root else [])
        T.add_node(v)
        for w in G[v]:
            if w not in T and (w not in link or G[v][w]["weight"] < G[link[w]][w]["weight"]):
                link[w] = v
                waiting.put(Entry(G[v][w]["weight"], w))
    return T.size()


def on_attributes(G, s):
    G.nodes[s]["d"] = 0
    todo = [s]
    push = todo.append
    for v in todo:
        for w in G.neighbors(v):
            if "d" not in G.nodes[w]:
                G.nodes[w]["d"] = G.nodes[v]["d"] + 1
                push(w)
    return dict(G.nodes(data="d"))


def peel(G):
    while len(G) > 2:
        leaves = [v for v in G if G.degree(v) == 1]
        G.remove_nodes_from(leaves)
    return sorted(G)
