"""The scripts and styles of a page, as text that needs no server and no Node.js."""

import json
import posixpath
import re
from functools import cache
from importlib.resources import files

from ..drawing import style
from ..drawing.labels import boxes
from ..formats import MAX_BYTES
from ..scenes.glossary import TERMS
from .pictures import look_json

_IMPORT = re.compile(r'^import \{([^}]*)\} from "(\.[^"]+)";$', re.MULTILINE)
_EXPORT = re.compile(r"^export ((?:class|const|function|async function) (\w+))", re.MULTILINE)
_DEFAULT = re.compile(r"^export default ", re.MULTILINE)
_OTHER = re.compile(r"^(?:import|export)\b.*", re.MULTILINE)
_SHARED_STYLES = ("css/layout.css", "css/panels.css", "css/chips.css", "css/player.css")


def asset(name: str) -> str:
    return files(__package__).joinpath(name).read_text("utf-8")


def _constants() -> str:
    """The module that js/constants.d.ts declares."""
    names = ("SHAPES", "EXTENTS", "UNIT", "RADIUS", "OUTLINE", "NOTE", "HEAD")
    opacities = ("REGION_OPACITY", "FAINT_OPACITY", "TAG_OPACITY", "FAINT_TAG_OPACITY")
    values = {name: getattr(style, name) for name in names + opacities} | {
        "THEMES": {"light": style.LIGHT, "dark": style.DARK},
        "PLAIN": look_json(style.Look()),
        "SIDES": boxes.SIDES,
        "BOXES": boxes.BOXES,
        "INSIDE_ZOOM": boxes.INSIDE_ZOOM,
        "MAX_BYTES": MAX_BYTES,
        "GLOSSARY": {key: (term.title, term.definition) for key, term in TERMS.items()},
    }
    source = "".join(f"export const {name} = {json.dumps(value)};\n" for name, value in values.items())
    return source.replace("<", "\\u003c")


@cache
def script(entry: str) -> str:
    """The module `entry`, such as "js/notebook/main.js", with all that it imports, as one module.

    Each module keeps a scope of its own. It may use `import { a, b as c } from "./d.js";` and put `export`
    before a class, a function or a constant. Only the entry may `export default`, and imports form no cycle.
    """
    linked: dict[str, str] = {}

    def link(path: str, importers: tuple[str, ...]) -> None:
        if path in importers:
            raise ValueError(f"The imports form a cycle: {' → '.join((*importers, path))}.")
        if path in linked:
            return

        def binding(found: re.Match[str]) -> str:
            target = posixpath.normpath(posixpath.join(posixpath.dirname(path), found[2]))
            link(target, (*importers, path))
            return f'const {{{found[1].replace(" as ", ": ")}}} = MODULES["{target}"];'

        source = _constants() if path == "js/constants.js" else asset(path)
        exported = ", ".join(name for _, name in _EXPORT.findall(source))
        source = _EXPORT.sub(r"\1", _IMPORT.sub(binding, source))
        if other := _OTHER.search(source if importers else _DEFAULT.sub("", source)):
            raise ValueError(f"{path} has a form of import or export that cannot be linked: {other[0]}")
        scoped = f'MODULES["{path}"] = (() => {{\n{source}return {{ {exported} }};\n}})();\n'
        linked[path] = scoped if importers else source

    link(entry, ())
    return '"use strict";\nconst MODULES = {};\n' + "".join(linked.values())


def styles(*extra: str) -> str:
    """The page's style sheet, followed by the files `extra`, such as "css/replay.css".

    The colours `--hx-paper`, `--hx-ink` and so on hold in any element that has `data-hx-theme`.
    """

    def variables(theme: dict[str, str]) -> str:
        return "".join(f"--hx-{name}:{colour};" for name, colour in theme.items())

    note = dict(zip(("note-fill", "note-line", "note-ink"), style.NOTE, strict=True))
    light = f'.helly-explorer,[data-hx-theme="light"]{{{variables(style.LIGHT | note)}color-scheme:light}}\n'
    dark = f'[data-hx-theme="dark"]{{{variables(style.DARK | note)}color-scheme:dark}}\n'
    return light + dark + "\n".join(map(asset, (*_SHARED_STYLES, *extra)))
