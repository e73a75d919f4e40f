"""A user's own function, in real JupyterLab and in its replay."""

from driver import Explorer
from playwright.sync_api import expect

CODE = """
def search(G, source):
    dist, done, queue = {source: 0}, set(), [source]
    while queue:
        v = queue.pop(0)
        if v in done: continue
        done.add(v)
        for u in around(G, v):
            if u not in done:
                dist[u] = dist[v] + 1  # <img src=x onerror=alert(1)>
                queue.append(u)
    return dist
def around(G, v):
    return G[v]
explorer = hx.watch(search, nx.Graph(["ab", "ac", "bc", "cd"]), "a")
explorer"""


def find_the_overwrite(explorer):
    lit = explorer.root.locator('.hx-code [aria-current="step"]')
    explorer.press("Step into")
    explorer.says("Call stack: search(a) › around(a)")
    explorer.press("Step out")
    expect(lit).to_contain_text("for u in around(G, v):")
    explorer.press("Last step")
    explorer.says("search returns")
    explorer.click("c")
    explorer.press("Who set this? (dist)")
    explorer.says("dist[c] = 2")
    expect(lit).to_contain_text("# <img src=x onerror=alert(1)>")
    explorer.press("And before? (dist)")
    explorer.says("dist[c] = 1")


def test_a_bug_is_found_and_an_edit_runs_the_function_again(notebook, page, tmp_path):
    book = notebook(CODE)
    explorer = book.explorer()
    find_the_overwrite(explorer)
    explorer.press("Next step")
    explorer.says("c joins queue")
    assert {"b", "c"} in explorer.regions()
    explorer.press("Hide queue")
    expect(explorer.button("Draw queue")).to_be_visible()
    assert {"b", "c"} not in explorer.regions()

    book.python(before=f"explorer.save({str(tmp_path / 'run.html')!r})")
    explorer.press("First step")
    explorer.at_step(0)
    explorer.click("d")
    explorer.says("source = d")
    assert book.python("explorer.trace.result['c']") == 1

    page.goto((tmp_path / "run.html").as_uri())
    find_the_overwrite(Explorer(page).ready())


def test_a_check_leads_with_its_verdict_and_keeps_our_run_a_click_away(notebook, page):
    code = "def f(G):\n    print(len(G))\n    v = max(G, key=G.degree)\n    return v\nhx.check_center(f)"
    book = notebook(code)
    expect(page.locator(".hx-report")).to_contain_text("✗ Wrong answer")
    expect(page.locator(".hx-report pre")).to_have_text("5")
    book.explorer().says("This line chose the answer")
    page.get_by_role("button", name="Show our run on this graph").click()
    expect(book.explorer(1).badge).to_have_text("Helly")
