"""The frame of a page. A page holds all that it needs, so it works from a file and offline."""

import json
from html import escape
from typing import Any

from ...web import assets

_POLICY = "default-src 'none'; img-src data:; script-src 'unsafe-inline'; style-src 'unsafe-inline'"


def document(title: str, style: str, body: str, *, body_class: str = "", policy: str = _POLICY) -> str:
    return f"""<!doctype html>
<html lang="en-GB">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="{policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{escape(title)}</title>
<link rel="icon" href="data:,">
<style>{style}</style>
</head>
<body class="{body_class}">
{body}
</body>
</html>
"""


def page(title: str, header: str, main: str, data: dict[str, Any], part: str) -> str:
    """A page of the `part` "course" or "homework". Its script reads `data`."""
    stored = json.dumps(data, ensure_ascii=False, separators=(",", ":")).replace("<", "\\u003c")
    body = f"""<header>{header}<button type="button" id="theme">Dark or light</button></header>
<main>
<noscript><p class="aside">The pictures and the exercises need JavaScript, which is turned off.</p></noscript>
{main}
</main>
<script type="application/json" id="course">{stored}</script>
<script>{assets.script(f"js/{part}/main.js")}</script>"""
    style = assets.styles("css/replay.css", "css/exercise.css", "css/course.css")
    return document(title, style, body, body_class=part)


def launcher(title: str) -> str:
    """The page that holds a course site's session, and shows index.html in a frame."""
    style = "html, body, iframe { display: block; width: 100%; height: 100%; margin: 0; border: 0; }"
    script = f"<script>{assets.script('js/course/launch.js')}</script>"
    return document(title, style, script, policy=f"{_POLICY}; frame-src 'self'")
