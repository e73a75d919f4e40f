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
        "Ball",
        r"[Bb]alls?",
        "ball(v, 2) is all the vertices within 2 steps of v. We call v its centre and 2 its radius. "
        "A BFS from v that stops at level 2 finds it.",
    ),
    "number": Term(
        "Helly number",
        r"Helly number",
        "Pick balls so that every k of them share a vertex. The Helly number is the least k, from 2 up, for "
        "which some vertex must then be in them all. Helly graphs have Helly number 2.",
    ),
    "gap": Term(
        "Helly gap",
        r"(?:Helly )?gap",
        "Pick balls so that each two share a vertex. The gap is the most that their radii ever have to grow "
        "before some vertex is in them all. Helly graphs have gap 0.",
    ),
    "k": Term(
        "k, and k-Helly graphs",
        r"(?:k|\d+)-Helly|k",
        "Pick balls so that every k of them share a vertex. In a k-Helly graph, some vertex is then in them "
        "all. The radius algorithm is given k, and runs up to k rounds for each guess. Helly means k = 2.",
    ),
    "alpha": Term(
        "α, and (k, α)-Helly graphs",
        r"\((?:k|\d+), (?:α|\d+)\)-Helly|α",
        "Pick balls so that every k of them share a vertex. In a (k, α)-Helly graph, some vertex is in them "
        "all once each radius has grown by α. The algorithm then finds the radius to within α.",
    ),
    "helly": Term(
        "Helly graph",
        r"Helly(?: graphs?| property)?",
        "Pick balls so that each two share a vertex. In a Helly graph, some vertex is then in them all. "
        "Trees and king's graphs are Helly. A cycle of four is not.",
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
        "A pseudo-gate of a far vertex w lies on level 1, on a shortest path from v to w. A move from v gets "
        "no farther from w exactly when it goes to the pseudo-gate or next to it.",
    ),
    "gate": Term(
        "Gate",
        r"[Gg]ates?",
        "A gate of a far vertex w lies on level 2, on a shortest path from v to w. A move from v gets nearer "
        "to w exactly when it goes to a vertex next to the gate. So no BFS from w is needed.",
    ),
    "territory": Term(
        "Territory", r"territor(?:y|ies)", "All the vertices that one gate, or one pseudo-gate, stands for."
    ),
    "score": Term(
        "Score", r"[Ss]cores?(?!:)", "Among v and its neighbours, how many a vertex is or touches."
    ),
    "touch": Term("To touch", r"touch(?:es)?", "A vertex touches another if an edge joins them."),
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
        r"(?<=of )[AB]|(?<=[Ii]n )[AB]|[Ss]et [AB]",
        "Set A holds the vertices that give v its eccentricity. Without costs, those are the farthest. Set "
        "B holds the vertices that would give at least as much if they were one step farther, so it "
        "includes A. A move helps exactly if it gets nearer to all of A and no farther from any of B.",
    ),
    "q": Term(
        "q−, q= and q+",
        r"q-values?|q[−=+]",
        "A move from v to its neighbour u changes each distance by at most 1. q− is the weight of those "
        "that come nearer, q= of those that stay as near, and q+ of those that end up farther. The search "
        "for the centre counts q− among the members of A, and q+ among the members of B.",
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
        "A vertex that may still be within r steps of all the others. It lies in every ball tried so far.",
    ),
    "pivot": Term(
        "Pivot",
        r"[Pp]ivots?",
        "The candidate that a round tests with a BFS. If some vertices are more than r steps from it, the "
        "balls around those vertices rule out more candidates.",
    ),
    "far": Term("Far set", r"far sets?", "The vertices that are more than r steps from the round's pivot."),
    "core": Term(
        "Core",
        r"[Cc]ores?",
        "Each vertex belongs to one group. After 2 rounds on a Helly graph, a group's core is the vertices "
        "that are within 2 steps of every member of the group. Only the cores are stored.",
    ),
    "group": Term(
        "Group",
        r"groups?",
        "The vertices whose balls one core stands for. When two cores merge, their groups join.",
    ),
    "paper": Term(
        "The paper",
        r"(?<=[Tt]he )paper",
        "G. Ducoffe, “Distance problems within Helly graphs and k-Helly graphs”, arXiv:2011.00001.",
    ),
    "witness": Term(
        "Witness",
        r"witness",
        "Balls of which each two share a vertex, with no vertex in them all. They prove that a graph is "
        "not Helly.",
    ),
    "hull": Term(
        "Injective hull",
        r"(?:injective )?hull",
        "The smallest Helly graph that holds a graph with all its distances unchanged.",
    ),
    "brute": Term(
        "Brute force", r"[Bb]rute force", "Running one BFS from every vertex. It is always right, but slow."
    ),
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
