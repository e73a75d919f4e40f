"""The terms that open their definition wherever a scene uses them."""

import re
from dataclasses import dataclass


@dataclass(frozen=True)
class Term:
    title: str
    #: The regular expression that finds it in our own sentences.
    pattern: str
    definition: str


TERMS = {
    "eccentricity": Term(
        "Eccentricity e(v)",
        r"[Ee]ccentricit(?:y|ies)|e(?=\()",
        "The distance from v to the vertex farthest from it. One BFS from v finds it. "
        "With costs, each distance is first multiplied by the cost of the vertex at its far end.",
    ),
    "distance": Term("Distance d(u, v)", r"d(?=\()", "The number of edges on a shortest path from u to v."),
    "total": Term(
        "Total distance TD(v)",
        r"[Tt]otal distances?|TD",
        "The distances from v to all vertices, added up. One BFS from v finds it. "
        "With costs, each distance is first multiplied by the cost of the vertex at its far end.",
    ),
    "centre": Term(
        "The centre",
        r"[Cc]entral(?: vert(?:ex|ices))?|(?<=[Tt]he )(?:whole )?centre(?! of)",
        "A vertex is central if none has a smaller eccentricity. The centre is the set of all such vertices.",
    ),
    "median": Term("Median", r"[Mm]edians?", "A vertex of least total distance. There may be several."),
    "radius": Term(
        "Radius",
        r"(?<=[Tt]he )radius",
        "The radius of a graph is its least eccentricity: the least r for which one ball of radius r "
        "holds every vertex.",
    ),
    "diameter": Term("Diameter", r"diameter", "The greatest distance between two vertices."),
    "periphery": Term("Periphery", r"periphery", "The vertices of greatest eccentricity."),
    "ball": Term(
        "Ball B(v, r)",
        r"[Bb]alls?|B(?=\()",
        "All vertices at distance r or less from v, which is its centre. r is its radius. "
        "A BFS from v that stops at level r finds it.",
    ),
    "number": Term(
        "Helly number",
        r"Helly number",
        "The least k ≥ 2 for which the graph is k-Helly: whenever any k balls of a family share a vertex, "
        "they all do. Helly graphs have Helly number 2.",
    ),
    "gap": Term(
        "Helly gap",
        r"(?:Helly )?gap",
        "The least α such that balls that meet pairwise always share a vertex once each radius has grown "
        "by α. It is 0 exactly for Helly graphs.",
    ),
    "k": Term(
        "k, and k-Helly graphs",
        r"(?:k|\d+)-Helly|k",
        "A graph is k-Helly if, whenever any k balls of a family share a vertex, they all do. "
        "The radius algorithm is told a k, and runs up to k rounds. Helly means k = 2.",
    ),
    "alpha": Term(
        "α, and (k, α)-Helly graphs",
        r"\((?:k|\d+), (?:α|\d+)\)-Helly|α",
        "Slack in the Helly property. A graph is (k, α)-Helly if, whenever any k balls of a family share "
        "a vertex, they all do once each radius has grown by α. The radius is then found to within α.",
    ),
    "helly": Term(
        "Helly graph",
        r"Helly(?: graphs?| property)?",
        "Take any family of balls in which each two share a vertex. In a Helly graph, some one vertex "
        "then lies in all of them. Trees and king's graphs are Helly; a cycle of four is not.",
    ),
    "pairwise": Term(
        "To meet pairwise", r"meets? pairwise", "Each two of the sets share at least one vertex."
    ),
    "neighbourhood": Term(
        "Closed neighbourhood N[v]",
        r"N\[\w\]|N(?=[\[(])",
        "The vertex v with all its neighbours: the ball of radius 1 around v, or levels 0 and 1 of its "
        "BFS. N(v) leaves v out.",
    ),
    "level": Term(
        "Level",
        r"[Ll]evels?",
        "The vertices at one distance from where a BFS began. Level 1 is its neighbours.",
    ),
    "parent": Term("Parent", r"parents?", "A neighbour that lies one level nearer to where the BFS began."),
    "pseudo": Term(
        "Pseudo-gate",
        r"[Pp]seudo-gates?",
        "A pseudo-gate of a far vertex w is a neighbour of v, on a shortest path to w, that is or touches "
        "every neighbour of v that is no farther from w than v is. It tells which moves keep w as near.",
    ),
    "gate": Term(
        "Gate",
        r"[Gg]ates?",
        "A gate of a far vertex w is a vertex on level 2, on a shortest path from v to w, that touches every "
        "neighbour of v that is nearer to w. So it tells which moves approach w, with no BFS from w.",
    ),
    "territory": Term(
        "Territory", r"territor(?:y|ies)", "All the vertices that one gate, or one pseudo-gate, stands for."
    ),
    "score": Term("Score", r"[Ss]cores?(?!:)", "How many vertices of N[v] a vertex is or touches."),
    "weight": Term(
        "Weight", r"[Ww]eights?", "The costs of some vertices, added up. Without costs it is their number."
    ),
    "cost": Term(
        "Cost c(w)",
        r"[Cc]osts?|c(?=\()",
        "How much a vertex counts, like the population of a town. It is 1 unless given.",
    ),
    "sets": Term(
        "The sets A and B",
        r"(?<=of )[AB]|(?<=[Ii]n )[AB]",
        "A holds the vertices that give v its eccentricity: the farthest. B holds A, and all that one more "
        "step away would take as far. A move helps exactly if it gets nearer to all of A and no farther "
        "from any of B.",
    ),
    "q": Term(
        "q−, q= and q+",
        r"q-values?|q[−=+]",
        "A move from v to its neighbour u changes each distance by at most 1. q− is the weight of those "
        "that come nearer, q= of those that stay as near, and q+ of those that end up farther. The centre "
        "counts members of A and B instead.",
    ),
    "local": Term(
        "Local minimum",
        r"local minim(?:um|a)",
        "A vertex with no better neighbour. It is a global minimum if no vertex at all is better.",
    ),
    "clique": Term("Clique", r"cliques?", "A set of vertices in which each two are adjacent."),
    "candidate": Term(
        "Candidate",
        r"[Cc]andidates?",
        "A vertex that may yet be within r of all others: it lies in every ball of radius r tried so far.",
    ),
    "pivot": Term(
        "Pivot",
        r"[Pp]ivots?",
        "The candidate that a round tests. Either it is within r of everything, or the vertices that it "
        "misses filter the candidates next.",
    ),
    "far": Term("Far set", r"far sets?", "The vertices farther than r from the round's pivot."),
    "core": Term(
        "Core",
        r"[Cc]ores?",
        "After i rounds on a Helly graph, a core is the set of vertices within i of every member of its "
        "group. Each vertex of the graph belongs to one group, and only the cores are stored.",
    ),
    "group": Term(
        "Group",
        r"groups?",
        "The vertices whose balls one core stands for. When two cores merge, their groups join.",
    ),
    "board": Term(
        "The board", r"board", "The new cores that a round has made so far. It starts each round empty."
    ),
    "witness": Term(
        "Witness", r"witness", "Balls that meet pairwise and share no vertex. They prove a graph not Helly."
    ),
    "hull": Term(
        "Injective hull",
        r"(?:injective )?hull",
        "The smallest Helly graph that holds a graph with all its distances unchanged.",
    ),
    "brute": Term("Brute force", r"[Bb]rute force", "One BFS from every vertex: always right, and slow."),
}
_ANY = re.compile(
    r"(?<![\w-])(?:" + "|".join(f"(?P<{key}>{term.pattern})" for key, term in TERMS.items()) + r")(?![\w-])"
)


def find_terms(text: str, seen: set[str]) -> list[str | tuple[str, str]]:
    """The text in pieces, with (key, words) where a term that is not in `seen` first stands.

    Those keys are added to `seen`, so that a paragraph underlines each term once.

    >>> find_terms("a pseudo-gate or a gate, or a gate", set())
    ['a ', ('pseudo', 'pseudo-gate'), ' or a ', ('gate', 'gate'), ', or a gate']
    """
    pieces: list[str | tuple[str, str]] = []
    done = 0
    for found in _ANY.finditer(text):
        key = str(found.lastgroup)
        if key not in seen:
            seen.add(key)
            pieces += [text[done : found.start()], (key, found[0])]
            done = found.end()
    return [piece for piece in (*pieces, text[done:]) if piece]
