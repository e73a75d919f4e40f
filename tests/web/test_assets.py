"""The linking of the page's modules. The browser tests run what it makes."""

import json
from pathlib import Path

import pytest

from helly_explorer.web import assets


def link(monkeypatch, **modules):
    monkeypatch.setattr(assets, "asset", lambda path: modules[path.removesuffix(".js")])
    return assets.script.__wrapped__("main.js")


def test_a_module_comes_once_and_before_those_that_import_it(monkeypatch):
    linked = link(
        monkeypatch,
        main='import { b } from "./b.js";\nimport {\n  a as first,\n} from "./a.js";\nexport default b;\n',
        b='import { a } from "./a.js";\nexport function b() {}\n',
        a="const hidden = 1;\nexport const a = hidden;\n",
    )
    assert linked.count("const hidden") == 1 and "return { a };" in linked and "a: first" in linked
    assert linked.index("const hidden") < linked.index("function b") < linked.index("export default b")


@pytest.mark.parametrize(
    ("source", "complaint"),
    [
        ('import { main } from "./main.js";', "main.js → a.js → main.js"),
        ('import * as all from "./b.js";', "cannot be linked: import"),
        ('import { b } from "elsewhere";', "cannot be linked: import"),
        ("export let a = 1;", "cannot be linked: export let"),
        ("export default 1;", "cannot be linked: export default"),
    ],
)
def test_what_cannot_be_linked_is_refused(monkeypatch, source, complaint):
    with pytest.raises(ValueError, match=complaint):
        link(monkeypatch, main='import { a } from "./a.js";\n', a=source)


def test_the_shared_page_can_stand_in_a_script_element_and_knows_no_notebook():
    linked = assets.script("js/page.js")
    assert "</script" not in linked.lower() and "<!--" not in linked
    assert 'MODULES["js/canvas/painter.js"] =' in linked and "js/notebook/" not in linked


def test_our_module_type_does_not_reach_jupyters_scripts_in_the_readmes_venv():
    root = Path(__file__).parents[2]
    assert "type" not in json.loads((root / "package.json").read_bytes())
    assert json.loads((root / "helly_explorer/web/js/package.json").read_bytes())["type"] == "module"
