"""The algorithms, stepped through in JupyterLab."""

import networkx as nx
import pytest
from driver import SCREEN, Explorer
from playwright.sync_api import expect

import helly_explorer as hx
from helly_explorer.drawing import style
from helly_explorer.gallery import ENTRIES, LETTERS
from helly_explorer.scenes import roles

G = ENTRIES["opening"].build().to_networkx()
D = dict(nx.all_pairs_shortest_path_length(G))
STAR, TRIANGLE, SQUARE, HEXAGON = 10, 3, 4, 6


def trace(algorithm):
    return hx.trace(G, algorithm, **ENTRIES["opening"].options)


def where(explorer, **look):
    return {name for name, vertex in explorer.vertices().items() if look.items() <= vertex.items()}


def names(vertices):
    return set(map(str, vertices))


def spots(explorer):
    return {name: (round(v["x"]), round(v["y"])) for name, v in explorer.vertices().items()}


@pytest.mark.smoke
def test_the_start_notebook_shows_everything_at_once_and_walks_to_the_centre(notebook):
    H = ENTRIES[LETTERS].build().to_networkx()
    explorer = notebook(name="start.ipynb").explorer()
    for part in (explorer.surface, explorer.narration, explorer.button("Next step"), explorer.button("Draw")):
        box = part.bounding_box()
        assert box["y"] > 90 and box["y"] + box["height"] < SCREEN["height"] - 24  # between Jupyter's bars
    assert explorer.edges() == set(map(frozenset, H.edges))
    expect(explorer.count).to_have_text("The question")
    places = spots(explorer)
    run = hx.trace(H, "center", **ENTRIES[LETTERS].options)
    for index, step in enumerate(run):
        explorer.press("Next step")
        explorer.at_step(index)
        expect(explorer.root.locator("[aria-current=step]")).to_have_count(1)
        expect(explorer.root.locator("[aria-current=step]")).to_be_visible()
        if step.kind == "sample":
            assert where(explorer, corners=HEXAGON) == set(step.vertices)
        elif step.kind == "done":
            assert where(explorer, corners=STAR) == {run.result.vertex}
            assert explorer.regions() == [set(nx.center(H))]
        else:
            v, local = step.vertex, hx.local_step(H, step.vertex)
            assert where(explorer, fill=style.BLUE, corners=0) == {v}
        if step.kind in ("gates", "pseudo_gates"):
            owners = local.gate if step.kind == "gates" else local.pseudo_gate
            assert where(explorer, corners=SQUARE) == set(owners.values())
            regions = [{w for w in owners if owners[w] == x} for x in set(owners.values())]
            if step.kind == "pseudo_gates":  # set B is outlined too
                dist = nx.shortest_path_length(H, v)
                regions.append({w for w in H if dist[w] >= max(dist.values()) - 1})
            assert sorted(map(sorted, explorer.regions())) == sorted(map(sorted, regions))
        elif step.kind == "far_sets":
            assert where(explorer, corners=TRIANGLE) == nx.descendants_at_distance(H, v, step.value)
        elif step.kind == "move":
            assert frozenset((step.source, v)) in explorer.edges(lit=True)
        assert spots(explorer) == places
    explorer.says("Brute force agrees")
    expect(explorer.button("Next step")).to_be_disabled()


def test_the_medians_and_the_radius(notebook):
    explorer = notebook("hx.Explorer()").explorer()
    explorer.press("Medians")
    explorer.says("where are the medians?")
    explorer.press("Next step")
    expect(explorer.count).to_have_text(f"Step 1 of {len(trace('median'))}")
    index, step = next((i, s) for i, s in enumerate(trace("median")) if s.kind == "compare")
    explorer.seek(index)
    u = min(G[step.vertex])
    nearer = {w for w in G if D[u][w] < D[step.vertex][w]}
    row = explorer.root.locator(".hx-table tbody tr").first
    expect(row.locator("td").nth(1)).to_have_text(str(len(nearer)))
    row.hover()
    expect(explorer.root.locator(".hx-legend")).to_contain_text(f"nearer to {u}")
    assert explorer.regions()[0] == names(nearer)
    explorer.press("Last step")
    explorer.says("Brute force agrees")
    assert where(explorer, corners=STAR) == names(nx.barycenter(G))

    explorer.press("Radius")
    explorer.says("what is the radius?")
    for index, step in enumerate(trace("radius")):
        explorer.seek(index)
        if step.kind == "probe":
            left = set(G)
            expect(explorer.root.locator(".hx-interval")).to_contain_text(
                f"{step.low} to {step.high}, r = {step.r}"
            )
        elif step.kind == "filter":
            ball = {w for w in G if D[step.vertex][w] <= step.r}
            left &= ball
            assert explorer.regions() == [names(members) for members in (ball, left) if members]
            to_come = where(explorer, corners=TRIANGLE if step.round else HEXAGON)
            assert where(explorer, fill=roles.CANDIDATE["fill"]) == names(left - {step.vertex}) - to_come
        elif step.kind == "verdict":
            explorer.says("Accepted" if step.r >= nx.radius(G) else "Rejected")
    explorer.says(f"the radius is {nx.radius(G)}")


def test_stepping_into_a_step_asking_why_and_arranging_by_levels(notebook, page):
    book = notebook("e = hx.Explorer()\ne")
    explorer = book.explorer()
    index = explorer.seek_title("Gates")
    said, places, stored = explorer.narration.inner_text(), spots(explorer), "e.graph.positions.tolist()"
    positions, whole = book.python(stored), f"Step {index + 1} of {len(trace('center'))}"
    for button in ("Step into", "Why?"):
        explorer.press(button)
        expect(explorer.count).to_contain_text(f"{whole} › 1 of")
        explorer.press("Next step")
        expect(explorer.count).to_contain_text(f"{whole} › 2 of")
        assert explorer.narration.inner_text() != said and book.python("e.index") == index
        explorer.press("Step out")
        expect(explorer.count).to_have_text(whole)
        assert explorer.narration.inner_text() == said

    explorer.press("By levels")
    expect(explorer.button("By levels")).to_have_attribute("aria-pressed", "true")
    columns = sorted({x for x, _ in spots(explorer).values()})
    levels = {int(name): columns.index(x) for name, (x, _) in spots(explorer).items()}
    assert levels == D[trace("center")[index].vertex]
    explorer.drag(5, (40, 40))
    page.keyboard.press("l")
    expect(explorer.button("By levels")).to_have_attribute("aria-pressed", "false")
    assert spots(explorer) == places and book.python(stored) == positions


def test_keys_and_playing_leave_the_notebook_and_a_second_explorer_alone(notebook, page):
    book = notebook("a, b = hx.Explorer(), hx.Explorer.example('king')\ndisplay(a, b)", "# another cell")
    first, second = book.explorer(0), book.explorer(1)
    first.press("Next step", "Next step")
    first.at_step(1)
    for key, index in [
        ("ArrowRight", 2),
        ("Shift+ArrowRight", 4),
        ("ArrowLeft", 3),
        ("End", 28),
        ("Home", 0),
    ]:
        page.keyboard.press(key)
        first.at_step(index)
    for key in "aabddxm":
        page.keyboard.press(key)
    first.root.get_by_label("Speed").select_option("16")
    first.surface.focus()
    page.keyboard.press("Space")
    expect(first.button("Pause")).to_be_visible()
    first.at_step(28)
    expect(first.button("Play")).to_be_visible()
    expect(page.locator(".jp-CodeCell")).to_have_count(2)
    expect(second.count).to_have_text("The question")
    assert len(second.vertices()) == 36 and book.python("(a.index, b.index)", "b.index = 5") == (28, 5)
    second.at_step(5)
    first.at_step(28)


def test_a_held_key_builds_no_queue(notebook):
    book = notebook(
        "e = hx.Explorer(nx.path_graph(400), start=0)\nseen = []\ne.observe(seen.append, 'index')\ne"
    )
    explorer = book.explorer()
    explorer.surface.evaluate(
        """surface => { for (let i = 0; i <= 300; i++)
            surface.dispatchEvent(new KeyboardEvent("keydown", {key: "ArrowRight", bubbles: true})); }"""
    )
    explorer.at_step(300)
    assert book.python("len(seen)") <= 3


def test_choosing_the_start_the_options_and_a_vertex(notebook):
    book = notebook("e = hx.Explorer()\ne")
    explorer = book.explorer()
    explorer.click(28)
    explorer.says("The search starts at 28")
    explorer.seek(3)
    explorer.click(5)
    gate = hx.local_step(G, 28).gate[5]
    expect(explorer.root.locator(".hx-legend")).to_contain_text(f"to its gate {gate}")
    assert (
        nx.shortest_path_length(nx.Graph(map(tuple, explorer.edges(lit=True))), "5", str(gate)) == D[5][gate]
    )
    explorer.press("Start here")
    explorer.says("The search starts at 5")

    explorer.press("Options", "Radius")
    explorer.enter("k", 1)
    expect(explorer.alert).to_contain_text("k must be a whole number of at least 2")
    expect(explorer.root.get_by_label("k", exact=True)).to_have_value("2")
    explorer.press("Centre")
    explorer.enter("Start", "nowhere")
    expect(explorer.alert).to_contain_text("No vertex is called nowhere")
    explorer.choose("Gallery", "Random tree")
    explorer.enter("Vertices", 40)
    explorer.enter("Seed", 3)
    explorer.enter("Sample size", 7)
    explorer.says("7 of the 40 vertices")
    sample = hx.trace(ENTRIES["tree"].build(40), "center", seed=3, sample_size=7)[0].vertices
    assert where(explorer, corners=HEXAGON) == names(sample)


def test_the_canvas_follows_the_theme(notebook):
    book = notebook("hx.Explorer()")
    explorer = book.explorer()
    explorer.seek(0)
    plain = where(explorer, fill=style.LIGHT["plain"])
    book.set_theme("Dark")
    expect(explorer.root).to_have_css("background-color", "rgb(21, 24, 29)")
    assert plain and where(explorer, fill=style.DARK["plain"]) == plain
    book.set_theme("Light")


def test_the_page_says_when_numba_compiles(notebook, tmp_path):
    book = notebook(f"import numba; numba.config.CACHE_DIR = {str(tmp_path)!r}\nhx.Explorer()")
    expect(book.page.locator(".hx-busy")).to_contain_text("Compiling with numba")
    book.explorer().says("The question")


def test_a_cytoscape_that_cannot_be_reached_is_done_without(notebook, page):
    page.add_init_script(
        "Object.defineProperty(HTMLElement.prototype, '_cyreg', {get: () => ({}), set() {}})"
    )
    notebook("hx.Explorer()")
    explorer = Explorer(page)
    explorer.says("The question")
    explorer.click(5)
    explorer.painted(5, style.BLUE)


def test_a_crowded_drawing_is_painted_and_takes_clicks(notebook):
    explorer = notebook("hx.Explorer.example('king', size=21, start=0)").explorer()
    explorer.press("Next step")
    explorer.painted(0, style.BLUE)
    explorer.painted(21 * 19 + 5, style.blend(style.LEVELS, 10 / 11))  # level 19 of 20, in 12 shades
    explorer.click(65)
    explorer.says("starts at 65")
    explorer.painted(65, style.BLUE)
    explorer.press("Last step")
    explorer.painted(220, roles.ANSWER["fill"])  # the middle of the board
    explorer.painted(30, style.LIGHT["plain"])
    explorer.choose("Gallery", "Random tree")
    expect(explorer.root.locator(".hx-vertices")).to_be_hidden()
    assert len(explorer.vertices()) == 22 and len(explorer.edges()) == 21
