"""Homework from setting it to marking it, and on a course site whose runtime is npm's scorm-again."""

import json
import re
import threading
import zipfile
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import networkx as nx
from axe_playwright_python.sync_playwright import Axe
from driver import Explorer, new_page
from homework_helpers import Key, from_npm, rows
from playwright.sync_api import expect

import helly_explorer as hx
from helly_explorer.cli import main

PHONE = {"viewport": {"width": 360, "height": 740}, "has_touch": True, "is_mobile": True}
NUMBERS = ("witness", "q-values", "saving", "eccentricity")


def set_homework(folder, *words, students=()):
    folder.mkdir(exist_ok=True)
    if students:
        (folder / "students.txt").write_text("\n".join(students), "utf-8")
        words += ("--students", folder / "students.txt")
    assert main(["homework", str(folder), *map(str, words)]) == 0
    return Key(folder)


def ready(page):
    expect(page.locator("main")).to_have_attribute("data-ready", "true")


def visit(page, path):
    page.context.set_offline(True)
    page.emulate_media(reduced_motion="reduce")
    page.on("console", lambda message: message.type == "error" and page.errors.append(message.text))
    page.goto(path.as_uri())
    ready(page)


class Question(Explorer):
    """`frame` is the page itself, or a frame in it."""

    def __init__(self, page, topic, frame=None):
        super().__init__(page)
        self.topic, self.root = topic, (frame or page).locator(f'[data-exercise="{topic}"]')
        self.surface, self.verdict = self.root.locator(".hx-surface"), self.root.locator(".hx-verdict")
        self.boxes, self.legend = self.root.locator(".hx-fields input"), self.root.locator(".hx-legend")

    def enter(self, answer, names, tap=False):
        """By clicking or tapping on the picture, unless it is numbers."""
        self.press("Clear")
        if self.topic in NUMBERS:
            for box, number in zip(self.boxes.all(), answer, strict=True):
                box.fill(f"{float(number):g}")
            return
        for member in answer:
            if self.topic == "far-sets":
                self.press(f"Click for {'AB'[member // len(names)]}")
            spot = self.point(names[member % len(names)])
            (self.page.touchscreen.tap if tap else self.page.mouse.click)(*spot)

    def variant(self, key):
        """Which of the class's variants is on screen, told by its graph."""
        edges = self.root.evaluate("root => root.hxPage.canvas.drawing.edges")
        graphs = [key.problem(None, self.topic, i)[0] for i in range(8)]
        return next(i for i, G in enumerate(graphs) if nx.utils.edges_equal(G.edges, map(tuple, edges)))


def hand_in(page):
    return page.get_by_label("The text to hand in").input_value()


def marks(capsys, *words):
    capsys.readouterr()
    assert main(["mark", *map(str, words)]) == 0
    out, err = capsys.readouterr()
    return rows(out), err


def test_three_students_answer_graded_work_hand_in_and_are_marked(browser, tmp_path, capsys):
    key = set_homework(tmp_path / "work", "--graded", "--seed", 4, students=["Ada", "Bo", "Zoë <b>"])
    assert any(len(key.answers("Zoë <b>", topic)) > 1 for topic in key.topics)
    plans = {
        "Ada": lambda topic: key.answers("Ada", topic)[0],
        "Bo": lambda topic: key.wrong_answer("Bo", topic),
        "Zoë <b>": lambda topic: key.answers("Zoë <b>", topic)[-1],
    }
    with zipfile.ZipFile(tmp_path / "export.zip", "w") as export:
        for student, plan in plans.items():
            phone = student.startswith("Zoë")
            page = new_page(browser, **PHONE if phone else {})
            visit(page, key.page(student))
            expect(page.locator(".aim")).to_contain_text(student)
            expect(page.get_by_role("button", name=re.compile("Check|Another"))).to_have_count(0)
            for topic in key.topics:
                question = Question(page, topic)
                question.enter(plan(topic), key.problem(student, topic)[2], tap=phone)
                expect(question.verdict).to_have_text("Recorded. You can still change it.")
            page.reload()
            ready(page)
            expect(page.locator("#total")).to_have_text("13 of 13 answered.")
            assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
            with page.expect_download() as download:
                page.get_by_role("button", name="Save as a file").click()
            export.write(download.value.path(), f"{student}/{download.value.suggested_filename}")
            page.context.close()
            assert page.errors == []
    table, _ = marks(capsys, key.folder, tmp_path / "export.zip")
    assert {name: row["total"] for name, row in table.items()} == {"Ada": "13", "Bo": "0", "Zoë <b>": "13"}
    assert {table["Bo"][topic] for topic in key.topics} == {"0"}


def test_practice_on_a_phone_draws_why_offers_another_and_is_marked(browser, tmp_path, capsys):
    key, page = set_homework(tmp_path, "--seed", 4), new_page(browser, **PHONE)
    visit(page, key.page(None))
    for topic in key.topics:
        question = Question(page, topic)
        first, legend = question.variant(key), question.legend.text_content()
        question.enter(key.wrong_answer(None, topic, first), key.problem(None, topic, first)[2], tap=True)
        question.press("Check")
        expect(question.verdict).to_contain_text("Not yet.")
        assert len(question.legend.text_content()) > len(legend), topic
        question.press("Another like this")
        expect(question.verdict).to_be_empty()
        question.until("root => root.hxPage?.canvas.shot && root.hxPage.canvas.viewport.width")
        second = question.variant(key)
        assert second != first
        question.enter(key.answers(None, topic, second)[-1], key.problem(None, topic, second)[2], tap=True)
        question.press("Check")
        expect(question.verdict).to_contain_text("Right.")
    page.get_by_label("Your name").fill("Ada")
    page.reload()
    ready(page)
    expect(page.locator(".hx-verdict.hx-good")).to_have_count(13)
    assert page.evaluate("[document.documentElement.scrollWidth, innerWidth]") == [360, 360]
    (tmp_path / "ada.txt").write_text(hand_in(page), "utf-8")
    assert marks(capsys, tmp_path, tmp_path / "ada.txt")[0]["Ada"]["total"] == "13"
    page.context.close()
    assert page.errors == []


def test_awkward_names_and_decimal_costs_on_the_lecturers_graph(page, tmp_path, capsys):
    names = ["</script><b>", "x, y", 'say "hi"', " pad", "New York", "new york", "(1, 2)", "7", "é"]
    G = nx.relabel_nodes(nx.power(nx.path_graph(9), 2), dict(enumerate(names)))
    hx.Graph.from_networkx(G, cost=[0.1, 0.2, 0.3, 1.5, 2, 0.7, 1, 3, 0.1]).save(tmp_path / "g.json")
    words = "--graph", tmp_path / "g.json", "--topics", "ball,far-sets,q-values,saving", "--seed", 1
    key = set_homework(tmp_path / "work", *words, students=["Ada"])
    visit(page, key.page("Ada"))
    ball = Question(page, "ball")
    ball.enter(range(9), names)
    ball.press("Check")
    expect(ball.verdict).to_contain_text("does not belong")
    for topic in key.topics:
        question = Question(page, topic)
        question.enter(key.answers("Ada", topic)[0], names)
        question.press("Check")
        expect(question.verdict).to_contain_text("Right.")
    expect(page.locator("main b")).to_have_count(0)
    (tmp_path / "ada.txt").write_text(hand_in(page), "utf-8")
    assert marks(capsys, key.folder, tmp_path / "ada.txt")[0]["Ada"]["total"] == "4"


class _Quiet(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@contextmanager
def hosted(folder):
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(_Quiet, directory=folder)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}"
        finally:
            server.shutdown()


def test_two_tabs_share_their_answers_and_two_assignments_do_not(page, tmp_path):
    for seed in 1, 2:
        set_homework(tmp_path / f"week{seed}", "--graded", "--seed", seed, "--topics", "q-values,saving")
    with hosted(tmp_path) as host:
        second, other = page.context.new_page(), page.context.new_page()
        for tab, week in (page, 1), (second, 1), (other, 2):
            tab.goto(f"{host}/week{week}/students/homework.html")
            ready(tab)
        Question(page, "saving").boxes.fill("-7")
        expect(Question(second, "saving").boxes).to_have_value("-7")
        Question(second, "q-values").boxes.first.fill("3")
        expect(Question(second, "q-values").verdict).to_contain_text("This does not count yet.")
        second.get_by_label("Your name").fill("Ada")
        expect(page.get_by_label("Your name")).to_have_value("Ada")
        for tab in page, second, other:
            tab.reload()
            ready(tab)
        expect(Question(page, "q-values").boxes.first).to_have_value("3")
        assert hand_in(page) == hand_in(second) and "1. q-values: (no answer)\n2. saving: -7" in hand_in(page)
        expect(other.locator("#total")).to_have_text("0 of 2 answered.")
        page.once("dialog", lambda dialog: dialog.accept())
        page.get_by_role("button", name="Start afresh").click()
        expect(Question(second, "saving").boxes).to_have_value("")


def test_a_damaged_store_is_passed_over_and_a_missing_one_is_announced(page, tmp_path):
    key = set_homework(tmp_path, "--topics", "ball", students=["Ada"])
    visit(page, key.page("Ada"))
    attempt = {"variant": 0, "answer": [99, None], "written": "", "right": False}
    for entry in 3, {"variant": 9}, {"variant": 0, "texts": [], "attempt": attempt, "at": 5}:
        for kept in "{", json.dumps({"version": 1, "cleared": 0, "entries": {"ball": entry}}):
            page.evaluate(
                "([name, kept]) => localStorage[name] = kept",
                [f"helly-explorer-homework-1-{key.pages['Ada']['id']}", kept],
            )
            page.reload()
            ready(page)
            expect(page.locator("#total")).to_have_text("0 of 1 right.")
    page.add_init_script("Object.defineProperty(window, 'localStorage', {get() { throw new Error('no') }})")
    page.reload()
    expect(page.locator("main > .aside")).to_contain_text("will not store your answers")
    Question(page, "ball").boxes.fill("A, b")
    Question(page, "ball").press("Check")
    expect(page.get_by_label("The text to hand in")).to_have_value(re.compile("1. ball: a, b"))


def test_both_themes_pass_the_accessibility_checker(page, tmp_path):
    key = set_homework(tmp_path, "--topics", "far-sets,saving")
    page.emulate_media(color_scheme="dark")
    visit(page, key.page(None))
    Question(page, "saving").boxes.fill("0")
    Question(page, "saving").press("Check")
    for _ in range(2):
        violations = Axe().run(page).response["violations"]
        assert [(found["id"], [node["html"] for node in found["nodes"]]) for found in violations] == []
        page.get_by_role("banner").get_by_role("button", name="Dark or light").click()


_SITE = """<!doctype html><title>A course site</title><script src="scorm12.js"></script><script>
const errors = [];
function launch(page, saved) {
  window.API = new Scorm12API({ logLevel: 5 });
  API.loadFromJSON(saved);
  for (const name of ["LMSInitialize", "LMSGetValue", "LMSSetValue", "LMSCommit", "LMSFinish"]) {
    const call = API[name].bind(API);
    API[name] = (...args) => {
      const reply = call(...args);
      if (API.LMSGetLastError() !== "0") errors.push([name, ...args, API.LMSGetLastError()]);
      return reply;
    };
  }
  document.querySelector("iframe").src = page;
}
</script><iframe title="The activity" style="width: 98vw; height: 95vh"></iframe>"""


class Site:
    """A page that launches a package in a frame, as a course site does."""

    def __init__(self, page, package, folder):
        with zipfile.ZipFile(package) as archive:
            archive.extractall(folder / "package")
            self.first = re.search(r'<resource .*href="(.*?)"', archive.read("imsmanifest.xml").decode())[1]
        (folder / "scorm12.js").write_bytes(from_npm("scorm-again/dist/scorm12.js").read_bytes())
        (folder / "site.html").write_text(_SITE)
        self.page, self.frame = page, page.frame_locator("iframe")

    def launch(self, host, saved=None):
        self.page.goto(f"{host}/site.html")
        resumed = {"suspend_data": saved["suspend_data"], "core": {"entry": "resume"}} if saved else {}
        self.page.evaluate("([first, saved]) => launch(first, saved)", [f"package/{self.first}", resumed])

    def leave(self):
        self.page.evaluate("document.querySelector('iframe').src = 'about:blank'")
        self.page.wait_for_function("API.isTerminated()")
        assert self.page.evaluate("[errors, Object.keys(localStorage)]") == [[], []]
        saved = self.page.evaluate("API.renderCMIToJSONObject().cmi")
        assert len(saved["suspend_data"]) <= 4096 and saved["core"]["exit"] == "suspend"
        return saved


def test_practice_reports_its_score_to_a_course_site_and_resumes(page, tmp_path):
    key = set_homework(tmp_path / "work", "--scorm", "--seed", 2)
    site, saved = Site(page, key.folder / "homework-scorm.zip", tmp_path), None
    with hosted(tmp_path) as host:
        for topics, score, status in (
            (key.topics[:4], "31", "incomplete"),
            (key.topics[4:], "100", "completed"),
        ):
            site.launch(host, saved)
            ready(site.frame)
            expect(site.frame.locator(".hx-verdict.hx-good")).to_have_count(4 if saved else 0)
            for topic in topics:
                question = Question(page, topic, site.frame)
                variant = question.variant(key)
                question.enter(key.answers(None, topic, variant)[0], key.problem(None, topic, variant)[2])
                question.press("Check")
                expect(question.verdict).to_contain_text("Right.")
            saved = site.leave()
            assert (saved["core"]["score"]["raw"], saved["core"]["lesson_status"]) == (score, status)
        site.launch(host)  # another student at the same computer
        expect(site.frame.locator("#total")).to_have_text("0 of 13 right.")
        page.evaluate("void (API.LMSCommit = () => 'false')")
        Question(page, "saving", site.frame).boxes.fill("1")
        expect(site.frame.locator("main > .aside")).to_contain_text("did not store your last answer")
        page.goto(f"{host}/package/index.html")
        expect(page.locator("main > .aside")).to_contain_text("No course site answered")


def test_chosen_lessons_are_one_activity_that_resumes_even_after_an_endless_answer(page, tmp_path, capsys):
    assert main(["course", str(tmp_path / "course"), "--lessons", "1-2", "--scorm"]) == 0
    site = Site(page, tmp_path / "course/course-scorm.zip", tmp_path)
    inner = site.frame.frame_locator("iframe")

    def answer(name, text, verdict):
        question = Question(page, name, inner)
        question.boxes.fill(text)
        question.press("Check")
        expect(question.verdict).to_contain_text(verdict)

    with hosted(tmp_path) as host:
        site.launch(host)
        inner.get_by_role("link", name="1. Balls").click()
        answer("common vertex", "12", "Right.")
        inner.get_by_role("link", name="Next: 2.").click()
        answer("descent", "1, 0, " * 2000, "Not yet.")
        answer("blocker", "0", "Right.")
        saved = site.leave()
        assert (saved["core"]["score"]["raw"], saved["core"]["lesson_status"]) == ("29", "incomplete")
        site.launch(host, saved)
        expect(inner.locator(".tally")).to_have_text(["1 of 4 right", "1 of 3 right"])
        inner.get_by_role("link", name="2. The centre").click()
        expect(Question(page, "blocker", inner).verdict).to_contain_text("Right.")
        assert site.leave()["suspend_data"] == saved["suspend_data"]
    (row,) = marks(capsys, tmp_path / "course", Path(__file__).parents[1] / "fixtures/course-hand-in-v1.txt")[
        0
    ].values()
    assert len(row) == 7 + 2 and row["total"] == "4"
