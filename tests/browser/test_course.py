"""The course from file:// with the network blocked, and its exercises in a notebook."""

import ast
import json
import random
import re
from dataclasses import replace
from pathlib import Path

import pytest
from axe_playwright_python.sync_playwright import Axe
from driver import Explorer, Notebook, new_page
from playwright.sync_api import expect

from helly_explorer.cli import main
from helly_explorer.drawing.labels.boxes import INSIDE_ZOOM
from helly_explorer.drawing.text import plain
from helly_explorer.lessons import check, show
from helly_explorer.lessons.course.folder import write_course
from helly_explorer.lessons.exercises import EXERCISES
from helly_explorer.lessons.source import lessons, parse

GUIDE = (Path(__file__).parents[2] / "docs/lessons.md").read_text("utf-8")
KEY = {name: ast.literal_eval(answer) for name, answer in re.findall(r'`"(.+?)"` \| `(.+?)`', GUIDE)}
PHONE = {"viewport": {"width": 360, "height": 740}, "has_touch": True, "is_mobile": True}
STORE = "helly-explorer-course-1"
each_lesson = pytest.mark.parametrize("lesson", lessons(), ids=lambda lesson: lesson.stem)


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    folder = tmp_path_factory.mktemp("course")
    code = main(["course", str(folder)])
    assert code == 0
    return folder


@pytest.fixture
def phone(browser):
    page = new_page(browser, **PHONE)
    yield page
    page.context.close()
    assert page.errors == []


def visit(page, folder, stem):
    """Anything that the page fetches, or that its policy refuses, is an error."""
    page.context.set_offline(True)
    page.emulate_media(reduced_motion="reduce")
    page.on(
        "request", lambda request: request.url.startswith(("file:", "blob:")) or page.errors.append(request)
    )
    page.on("console", lambda message: message.type == "error" and page.errors.append(message.text))
    page.goto((folder / f"{stem}.html").as_uri())
    expect(page.locator("main")).to_have_attribute("data-ready", "true")


def squeezed(text):
    return re.sub(r"[\s\u2060]", "", text)


def flat(answer):
    return [x for part in answer for x in flat(part)] if isinstance(answer, list | tuple) else [answer]


class Sheet(Explorer):
    def __init__(self, page, name):
        super().__init__(page)
        self.root = page.locator(f'[data-exercise="{name}"]')
        self.surface, self.verdict = self.root.locator(".hx-surface"), self.root.locator(".hx-verdict")
        self.boxes, self.kind = self.root.locator(".hx-fields input"), EXERCISES[name].task().form.kind

    def answer(self, answer, clicking=False):
        """Returns the verdict."""
        self.press("Clear")
        if self.kind == "balls":
            for v, r in answer:
                self.click(v)
                for _ in range(abs(r - 1)):
                    self.press(f"{'Grow' if r else 'Shrink'} the ball around {v}")
        elif self.kind == "numbers":
            for box, number in zip(self.boxes.all(), flat(answer), strict=True):
                box.fill(str(number))
        elif clicking:
            for v in flat(answer):
                self.click(v)
        else:
            self.boxes.fill(str(answer))
        self.press("Check")
        return self.verdict.text_content()


def wrong_answer(name, lesson):
    """The hint in its cell, or for a set a random one."""
    if EXERCISES[name].task().form.kind == "set":
        return random.Random(name).sample(range(25), 4)
    (cell,) = [cell for cell in lesson.cells if cell.kind == "exercise" and cell.exercise == name]
    return ast.literal_eval(cell.text.partition("such as ")[2])


@each_lesson
def test_a_page_shows_the_notebooks_pictures_and_gives_pythons_verdicts(page, course, lesson):
    visit(page, course, lesson.stem)
    cells = [cell for cell in lesson.cells if cell.kind == "picture"]
    for picture, cell in zip(page.locator(".picture").all(), cells, strict=True):
        explorer = eval(cell.text, {"show": show})
        scene, _ = explorer._screen.picture()
        said = plain(scene.title + scene.text, explorer.graph)
        explorer.close()
        assert squeezed(said) in squeezed(picture.get_by_role("status").text_content())
    for name in lesson.exercises:
        sheet = Sheet(page, name)
        for answer, clicking in (wrong_answer(name, lesson), False), (KEY[name], True):
            verdict = sheet.answer(answer, clicking)
            assert squeezed(verdict) == squeezed(check(name, answer).message)
    solved = len(lesson.exercises)
    expect(page.locator(".tally")).to_have_text(f"{solved} of {solved} right")
    assert page.locator("math").first.bounding_box()["width"] > 0


def test_an_answer_that_the_page_cannot_judge_is_not_called_wrong(page, course):
    visit(page, course, "4-medians")
    for name, answer, words in [
        ("tie", 12.5, "whole number from 0 to 100"),
        ("tie", "", "whole number from 0 to 100"),
        ("no clique", [9, 0, 0, 0, 9], "0, 1, 2 or 3"),
        ("clinic", "<b>", "No vertex is called <b>."),
        ("clinic", "-6", "No vertex is called -6."),
        ("clinic", [6, 7], "Choose one vertex."),
    ]:
        verdict = Sheet(page, name).answer(answer)
        assert words in verdict and "Not yet" not in verdict
    assert page.evaluate(f"JSON.parse(localStorage['{STORE}']).attempts") == {}


def test_answers_are_kept_handed_in_and_forgotten(page, course):
    visit(page, course, "3-gates")
    for name, answer in ("gate", 17), ("gate", 19), ("gate", 3), ("q-values", (3, 9, 17)):
        Sheet(page, name).answer(answer)
    page.reload()
    expect(Sheet(page, "gate").verdict).to_contain_text("Right.")
    expect(Sheet(page, "q-values").verdict).to_contain_text("Check q=.")
    page.get_by_role("link", name="Hand in your work").click()
    page.get_by_label("Your name").fill("<b>A student")
    with page.expect_download() as download:
        page.get_by_role("button", name="Save as a file").click()
    text = Path(download.value.path()).read_text("utf-8")
    assert f"Name: <b>A student\nTotal: 1 of {len(EXERCISES)} right" in text and len(text) < 1000
    assert "  gate: 19 (right, try 2)\n  q-values: 3, 9, 17 (wrong, try 1)" in text
    page.once("dialog", lambda dialog: dialog.accept())
    page.get_by_role("button", name="Start afresh").click()
    page.reload()
    expect(page.get_by_label("The text to hand in")).to_have_value(re.compile("Total: 0 of"))


@pytest.mark.parametrize("storage", [True, False])
def test_the_students_name_is_kept_until_they_start_afresh(page, course, storage):
    if not storage:
        page.add_init_script("Object.defineProperty(window, 'localStorage', {get() { throw new Error() }})")
    visit(page, course, "index")
    page.get_by_label("Your name").press_sequentially("Zoë <b> & #1")
    page.locator('a[href*="6-limits.html"]').first.click()
    page.get_by_role("link", name="Hand in your work").click()
    expect(page.get_by_label("Your name")).to_have_value("Zoë <b> & #1")
    expect(page.get_by_label("The text to hand in")).to_have_value(re.compile("Name: Zoë <b> & #1\\n"))
    page.once("dialog", lambda dialog: dialog.accept())
    page.get_by_role("button", name="Start afresh").click()
    expect(page.get_by_label("Your name")).to_have_value("")
    page.reload()
    expect(page.get_by_label("The text to hand in")).to_have_value(re.compile("Name: \\n"))


def test_progress_that_an_earlier_release_stored_opens_and_gives_the_same_hand_in(page, course):
    fixtures = Path(__file__).parents[1] / "fixtures"
    visit(page, course, "1-balls")
    page.evaluate(
        f"kept => localStorage['{STORE}'] = kept", (fixtures / "course-progress-v1.json").read_text("utf-8")
    )
    page.reload()
    expect(page.locator(".hx-verdict.hx-good")).to_have_count(3)
    expect(Sheet(page, "chords").boxes).to_have_value("0–2, 0–3, 0–4")
    expect(Sheet(page, "common vertex").verdict).to_contain_text("Not yet.")
    page.get_by_role("link", name="Hand in your work").click()
    page.get_by_label("Your name").fill("Zoë Student")
    then, now = (
        (fixtures / "course-hand-in-v1.txt").read_text("utf-8"),
        page.locator("textarea").input_value(),
    )
    assert re.sub(r"(?m)^\d.*:", "", now) == re.sub(r"(?m)^\d.*:", "", then)  # but for the lessons' titles


def test_a_wrong_answer_is_drawn_until_it_changes(page, course):
    visit(page, course, "3-gates")
    sheet = Sheet(page, "pseudo-gate")
    sheet.answer(8)
    assert sheet.vertices()["10"]["corners"] == 8  # the neighbour that it misses
    expect(sheet.root.locator(".hx-legend")).to_contain_text("not touched by")
    sheet.click(9)
    assert sheet.vertices()["10"]["corners"] == 0


def test_in_a_notebook_a_wrong_answer_on_ones_own_graph_is_drawn_and_a_click_mends_it(notebook, page):
    edges = list(zip("aabbbcddf", "bccdfffgg", strict=True))
    notebook(f"from helly_explorer.lessons import check\ncheck('gate', 'd', graph={edges}, v='a', w='g')")
    sheet = Sheet(page, "gate")
    expect(sheet.root.locator(".hx-legend")).to_contain_text("not touched by")
    sheet.until("root => root.hxPage.canvas.viewport.width")
    assert sheet.vertices()["c"]["corners"] == 8
    assert sheet.answer("f", clicking=True).startswith("Right.")


def test_damaged_progress_is_passed_over(page, course):
    visit(page, course, "6-limits")
    stray = {"answer": [99], "written": "99", "right": False, "tries": 1, "at": 5}
    for kept in (
        "{",
        "[]",
        json.dumps({"version": 1, "cleared": 0, "attempts": {"trap": stray, "no gate": 3}}),
    ):
        page.evaluate(f"kept => localStorage['{STORE}'] = kept", kept)
        page.reload()
        expect(page.locator("main")).to_have_attribute("data-ready", "true")
        expect(page.locator(".tally")).to_have_text("0 of 3 right")


def test_without_storage_it_says_so_and_the_answers_follow_the_links(page, course):
    page.add_init_script("Object.defineProperty(window, 'localStorage', {get() { throw new Error('no') }})")
    visit(page, course, "6-limits")
    expect(page.locator("main > .aside").first).to_contain_text("will not store your answers")
    Sheet(page, "sample size").answer(70)
    page.get_by_role("link", name="Hand in your work").click()
    expect(page.get_by_label("The text to hand in")).to_have_value(re.compile(r"sample size: 70 \(right"))
    assert page.url.endswith("index.html#hand-in")


def test_every_page_fits_a_phone_and_a_tap_answers(phone, course):
    for stem in ["index", *(lesson.stem for lesson in lessons())]:
        visit(phone, course, stem)
        assert phone.evaluate("[document.documentElement.scrollWidth, innerWidth]") == [360, 360], stem
    sheet = Sheet(phone, "whole centre")
    for v in KEY["whole centre"]:
        phone.touchscreen.tap(*sheet.point(v))
    sheet.button("Check").tap()
    expect(sheet.verdict).to_contain_text("Right.")


def test_labels_that_are_markup_stay_text(phone, tmp_path, monkeypatch):
    names = ["</script><img src=x onerror=alert(1)>", "<b>&amp;", "<!--", "x, y", "e", "f", "g"]
    task = EXERCISES["trap"].task()
    task = replace(task, graph=replace(task.graph, labels=tuple(names)))
    monkeypatch.setitem(EXERCISES, "trap", replace(EXERCISES["trap"], task=lambda: task))
    write_course(tmp_path, [parse("1-x", '# <i>1</i>\n\nAim.\n\n```python\ncheck("trap", ...)\n```\n')])
    visit(phone, tmp_path, "1-x")
    sheet = Sheet(phone, "trap")
    spots = list(sheet.vertices())
    for v in (3, 2, 1, 0):
        phone.touchscreen.tap(*sheet.point(spots[v]))
        sheet.press("Check")
        expect(sheet.verdict).to_contain_text(names[v])
    expect(sheet.verdict).to_contain_text("Right.")
    expect(phone.locator("main :is(img, b), h1 i")).to_have_count(0)
    phone.get_by_role("link", name="Hand in your work").click()
    expect(phone.get_by_label("The text to hand in")).to_have_value(re.compile(re.escape(names[0])))


@pytest.mark.parametrize("stem", ["index", *(lesson.stem for lesson in lessons())])
def test_both_themes_pass_the_accessibility_checker(page, course, stem):
    page.emulate_media(color_scheme="dark")
    visit(page, course, stem)
    for lesson in [lesson for lesson in lessons() if lesson.stem == stem]:
        first, second = lesson.exercises[:2]
        Sheet(page, first).answer(KEY[first])
        Sheet(page, second).answer(wrong_answer(second, lesson))
    for theme in ("dark", "light"):
        expect(page.locator("html")).to_have_attribute("data-hx-theme", theme)
        violations = Axe().run(page).response["violations"]
        assert [(found["id"], [node["html"] for node in found["nodes"]]) for found in violations] == []
        page.get_by_role("banner").get_by_role("button", name="Dark or light").click()


def test_run_all_leaves_the_reader_at_the_top_and_a_click_answers(page, lab):
    book = Notebook(page, *lab, name="1-balls.ipynb")
    page.get_by_role("menuitem", name="Run").click()
    page.locator(".lm-Menu-itemLabel", has_text=re.compile("^Run All Cells$")).click()
    sheet = Sheet(page, "ball")
    expect(page.locator('[data-exercise="chords"]')).to_have_count(1)
    book.python()
    expect(page.get_by_role("heading", name="1. Balls and the Helly property")).to_be_in_viewport()
    for answer in [4, 9], KEY["ball"]:
        verdict = sheet.answer(answer, clicking=True)
        assert squeezed(verdict) == squeezed(check("ball", answer).message)
    book.close()


def test_on_a_phone_an_exercise_keeps_its_names_and_notes(course, phone):
    visit(phone, course, "2-centre")
    sheet = Sheet(phone, "descent")
    sheet.root.scroll_into_view_if_needed()
    sheet.until("root => root.hxPage?.canvas.shot")
    zoom, needed = sheet.root.evaluate("""root => {
        const {viewport, picture} = root.hxPage.canvas.shot;
        return [viewport.zoom / viewport.scale, picture.tags.map(tag => tag.zoom)];
    }""")
    assert zoom >= INSIDE_ZOOM and sum(zoom >= least for least in needed) >= 27
