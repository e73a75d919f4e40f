"""The replay, opened from file:// with the network blocked, against the scenes that Python makes."""

import json
import re
from pathlib import Path

import networkx as nx
import pytest
from driver import Explorer, new_page
from playwright.sync_api import expect

import helly_explorer as hx
from helly_explorer.core.graph import as_graph
from helly_explorer.drawing import style
from helly_explorer.drawing.scene import Detail, Scene
from helly_explorer.drawing.text import plain
from helly_explorer.scenes import roles, views
from helly_explorer.scenes.questions import Scorecard
from helly_explorer.scenes.registry import run_of
from helly_explorer.scenes.step_scenes import detail_size, step_scene
from helly_explorer.web import assets
from helly_explorer.web.replay import pack_run, pack_scenes

MARKUP = ["</script><img src=x onerror=alert(1)>", "<b>&amp;"]
NAMES = ["a", "b", "c", "d", "e", "f", "g", *MARKUP]
#: Each vertex is joined to the next two.
STRIP = nx.relabel_nodes(nx.power(nx.path_graph(len(NAMES)), 2), dict(enumerate(NAMES)))
PHONE = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}


def written(folder, G, algorithm, **options):
    trace = hx.trace(G, algorithm, seed=0, **options)
    trace.to_html(folder / f"{algorithm}.html")
    run = run_of(trace)
    list(run.facts.stages())
    run.check()
    return run, (folder / f"{algorithm}.html").as_uri()


@pytest.fixture(scope="module")
def centre(tmp_path_factory):
    return written(tmp_path_factory.mktemp("replay"), STRIP, "center", start="a")


def opened(page, url):
    """Anything that the page fetches, or that its policy refuses, is an error."""
    page.context.set_offline(True)
    page.emulate_media(reduced_motion="reduce")
    page.on("request", lambda request: request.url.startswith("file:") or page.errors.append(request.url))
    page.on("console", lambda message: message.type == "error" and page.errors.append(message.text))
    page.goto(url)
    return Explorer(page).ready()


def reads(locator, text, graph):
    squeezed = re.sub(r"\s", "", plain(text, graph))
    expect(locator).to_contain_text(re.compile(r"[\s\u2060]*".join(map(re.escape, squeezed))), timeout=10_000)


def shows(replay, scene, graph):
    reads(replay.narration, scene.title + scene.text + "".join(scene.working), graph)
    drawn = [{graph.names[v][:23] for v in region.members} for region in scene.regions]
    assert [{name[:23] for name in names} for names in replay.regions()] == drawn


def click(replay, v):
    replay.click(list(replay.vertices())[v])


def first(run, kind):
    return next(i for i, step in enumerate(run.trace) if step.kind == kind)


def test_it_shows_the_question_and_every_step_with_labels_as_text(page, centre):
    run, url = centre
    replay = opened(page, url)
    shows(replay, run.opening(), run.graph)
    for index in range(len(run.trace)):
        page.keyboard.press("PageDown")
        replay.at_step(index)
        shows(replay, step_scene(run, index), run.graph)
    assert page.locator("main img, main b:text('&')").count() == 0
    zoom = replay.zoom()
    replay.press("Zoom in")
    assert replay.zoom() > zoom


def test_details_levels_rows_and_definitions(page, centre):
    run, url = centre
    gates, compare = first(run, "gates"), first(run, "compare")
    replay = opened(page, f"{url}#step={gates + 1}")
    for button, kind in ("Step into", "into"), ("Why?", "why"):
        replay.press(button)
        for part in range(detail_size(run, gates, kind)):
            shows(replay, step_scene(run, gates, detail=Detail(kind, part)), run.graph)
            replay.press("Next step")
        shows(replay, step_scene(run, gates), run.graph)

    replay.press("By levels")
    columns = sorted({round(vertex["x"]) for vertex in replay.vertices().values()})
    levels = [columns.index(round(vertex["x"])) for vertex in replay.vertices().values()]
    assert levels == [nx.shortest_path_length(STRIP, "a", name) for name in NAMES]
    shows(replay, step_scene(run, gates), run.graph)

    replay.seek(compare)
    replay.root.locator("tr[data-hover]").first.hover()
    hover = step_scene(run, compare).table.row(0).hover
    shows(replay, step_scene(run, compare, hover=hover), run.graph)
    assert replay.vertices()[NAMES[hover]]["fill"] == style.LIGHT[roles.IN_QUESTION["fill"]]
    replay.root.locator(".hx-term").first.click()
    expect(replay.root.locator(".hx-definition")).to_be_visible()


def test_the_inspector_and_another_start(page, centre):
    run, url = centre
    gates = first(run, "gates")
    replay = opened(page, f"{url}#step={gates + 1}")
    click(replay, 7)
    table = step_scene(run, gates, selected=7).inspector
    cells = "".join(cell for i in range(table.size) for cell in table.row(i).cells)
    reads(replay.root.locator(".hx-inspector"), cells, run.graph)
    assert list(replay.vertices().values())[7]["ring"] == roles.SELECTED["ring"]

    replay.press("Start here")
    other = run_of(hx.trace(STRIP, "center", seed=0, start=NAMES[7]))
    shows(replay, step_scene(other, 0), run.graph)
    replay.seek(first(other, "gates"))
    replay.press("Step into")
    shows(replay, step_scene(other, first(other, "gates"), detail=Detail("into")), run.graph)
    replay.press("Original start")
    shows(replay, step_scene(run, 0), run.graph)


def test_predict_judges_scores_and_says_what_to_revisit(page, centre):
    run, url = centre
    replay, score = opened(page, url), Scorecard()
    gate, total, move = [q for q in map(run.question, range(1, len(run.trace))) if q][:3]
    replay.press("Predict", "Go to the next question")
    right = next(v for v in range(run.graph.n) if gate.judge([v]).right)
    for v in 0, right:
        click(replay, v)
        reads(replay.narration, gate.judge([v]).text, run.graph)
    score.record(gate, False)

    replay.press("Next step")
    (value,) = [value for value, verdict in total.answers.items() if verdict.right]
    for text, reply in ("1/0", "Type a number"), (f"{value}0e-1", total.answers[value].text):
        replay.root.locator(".hx-entry input").fill(text)
        replay.press("Check")
        reads(replay.narration, reply, run.graph)
    score.record(total, True)

    replay.press("Next step")
    replay.press("Show me")
    score.record(move, False)
    replay.press("Last step")
    reads(replay.narration, score.notice(True).text, run.graph)


def test_predict_draws_a_wrong_answer_and_keeps_its_score_over_a_reload(page, centre, tmp_path):
    run, url = centre
    page.set_viewport_size(PHONE["viewport"])
    replay = opened(page, url)
    score = replay.root.locator(".hx-score")
    replay.press("Predict", "Go to the next question")
    click(replay, 0)
    expect(replay.root.locator(".hx-legend")).to_contain_text("level 2")
    replay.press("Show me")
    for address in url, f"{url}#predict":
        page.goto("about:blank")
        page.goto(address)
        expect(score).to_have_text("Score: 0 of 1")
        expect(score).to_be_in_viewport()
    gate = next(q for q in map(run.question, range(1, len(run.trace))) if q)
    replay.press("Go to the next question")
    click(replay, next(v for v in range(run.graph.n) if gate.judge([v]).right))
    expect(score).to_have_text("Score: 0 of 1")  # only the first try counts, as before the reload
    page.goto(written(tmp_path, STRIP, "radius")[1])
    expect(replay.ready().root.locator(".hx-score")).to_be_empty()
    page.goto(f"{url}#predict&step={len(run.trace)}")
    replay.press("Try again")
    page.reload()
    expect(replay.ready().root.locator(".hx-score")).to_be_empty()


@pytest.mark.parametrize("sandbox", ["", 'sandbox="allow-scripts" '])
def test_a_replay_is_embedded_as_the_guide_says(page, tmp_path, sandbox):
    guide = (Path(__file__).parents[2] / "docs/explorer.md").read_text("utf-8")
    frame = re.search(r"<iframe .*?</iframe>", guide, re.DOTALL)[0]
    written(tmp_path, STRIP, "center", start="a")
    (tmp_path / "notes.html").write_text(frame.replace("<iframe ", f"<iframe {sandbox}"))
    page.goto((tmp_path / "notes.html").as_uri())
    inner = page.frame_locator("iframe")
    expect(inner.locator(".hx-count")).to_contain_text("Step 3 of")
    for name in "Go to the next question", "Show me":
        inner.get_by_role("button", name=name).click()
    expect(inner.locator(".hx-score")).to_have_text("Score: 0 of 1")
    page.wait_for_timeout(500)  # the address follows the step, which must not fail in a frame


def test_a_set_is_predicted_by_clicking(page, tmp_path):
    run, url = written(tmp_path, STRIP, "radius")
    asked = next(q for q in map(run.question, range(1, len(run.trace))) if q)
    replay = opened(page, f"{url}#predict")
    replay.press("Go to the next question", "Check")
    reads(replay.narration, asked.judge([]).text, run.graph)
    for v in asked.right:
        click(replay, v)
    expect(replay.root.locator(".hx-legend")).to_contain_text("you say it survives")
    replay.press("Check")
    replay.at_step(asked.index)
    reads(replay.narration, asked.praise, run.graph)


def test_the_ball_tool_says_what_the_explorer_says(page, tmp_path):
    run, url = written(tmp_path, nx.cycle_graph("abcdef"), "median", start="a")
    replay = opened(page, url)
    replay.press("Balls")
    for action, balls in [
        (lambda: click(replay, 0), [(0, 1)]),
        (lambda: click(replay, 2), [(0, 1), (2, 1)]),
        (lambda: click(replay, 4), [(0, 1), (2, 1), (4, 1)]),
        (lambda: replay.press("Shrink the ball around c"), [(0, 1), (2, 0), (4, 1)]),
        (lambda: replay.press("Remove the ball around c", "Grow the ball around e"), [(0, 1), (4, 2)]),
    ]:
        action()
        page.mouse.move(5, 5)
        replay.surface.focus()
        scene = views.ball_tool_scene(run.graph, balls, None)
        shows(replay, scene, run.graph)
        for notice in scene.notices:
            reads(replay.narration, notice.text, run.graph)
        for i in range(len(balls)):
            reads(replay.root.locator(".hx-table"), "".join(scene.table.row(i).cells), run.graph)
    replay.badge.click()
    replay.says("A witness")


def test_the_address_follows_the_step_and_a_bad_one_does_no_harm(page, centre):
    run, url = centre
    gates = first(run, "gates")
    replay = opened(page, url)
    replay.seek(gates)
    replay.press("Step into", "Next step")
    expect(page).to_have_url(f"{url}#step={gates + 1}&into=2")
    page.reload()
    shows(replay.ready(), step_scene(run, gates, detail=Detail("into", 1)), run.graph)
    page.goto(f"{url}#step=9999&why=7&start=99&vertex=99&balls=x:-1,99:1&view=other")
    replay.at_step(len(run.trace) - 1)


def test_a_large_replay_says_what_it_leaves_out(page, tmp_path):
    run, url = written(tmp_path, nx.path_graph(6000), "median", start=2998)
    replay = opened(page, url)
    replay.says(re.compile("leaves out.*the inspector.*the ball tool and other starts"))
    expect(replay.button("Balls")).to_be_hidden()
    replay.press("Last step")
    replay.at_step(len(run.trace) - 1)


def test_a_phone_shows_all_and_takes_taps(browser, centre):
    run, url = centre
    page = new_page(browser, **PHONE)
    replay = opened(page, f"{url}#step={first(run, 'gates') + 1}")
    page.touchscreen.tap(*replay.point("e"))
    expect(replay.root.locator(".hx-inspector")).to_contain_text("gate")
    for name in "Predict", "Next step":
        expect(replay.button(name)).to_be_in_viewport(ratio=1)
    assert page.evaluate("document.documentElement.scrollWidth") == PHONE["viewport"]["width"]
    page.context.close()
    assert page.errors == []


def test_several_are_mounted_in_one_page_and_hand_over_their_clicks(page, tmp_path, centre):
    run, _ = centre
    packed = [pack_run(run, starts=False), pack_scenes(as_graph(STRIP), [Scene("Pick one", "Any will do.")])]
    mounting = """
        const [first, second] = document.querySelectorAll("div");
        mountReplay(first, packed[0], { place: { index: 2 } });
        const still = await mountReplay(second, packed[1], { onVertex: (v) => (still.pick([v]), true) });"""
    script = (
        f"{assets.script('js/replay/mount.js').replace('export ', '')}\nconst packed = {json.dumps(packed)};"
    )
    style = f"{assets.styles('css/replay.css')} div {{ --hx-height: 360px }}"
    path = tmp_path / "two.html"
    body = f"<style>{style}</style><div></div><div></div><script type=module>{script}{mounting}</script>"
    path.write_text(f"<!doctype html><meta charset=utf-8>{body}", "utf-8")
    replay, still = opened(page, path.as_uri()), Explorer(page, 1).ready()
    still.click("c")
    assert still.vertices()["c"]["ring"] == roles.SELECTED["ring"] != replay.vertices()["c"]["ring"]
    expect(still.button("Next step")).to_be_hidden()
    replay.at_step(2)
