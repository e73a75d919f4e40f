"""Markdown as HTML, with its mathematics as MathML, which browsers typeset by themselves."""

import mistune
from latex2mathml.converter import convert


def _mathml(latex: str, display: str) -> str:
    """<msqrt> needs a mathematical font, which many phones lack, so a root's bar is drawn as a border."""
    opening = '<mrow><mi mathvariant="normal" class="radical">√</mi><mrow class="radicand">'
    return convert(latex, display=display).replace("<msqrt>", opening).replace("</msqrt>", "</mrow></mrow>")


class _Renderer(mistune.HTMLRenderer):
    def inline_math(self, text: str) -> str:
        return _mathml(text, "inline")

    def block_math(self, text: str) -> str:
        # On a phone a long formula scrolls, so the keyboard has to reach it.
        return f'<div class="formula" tabindex="0">{_mathml(text, "block")}</div>\n'


def to_html(markdown: str) -> str:
    """Any HTML in it is shown as text."""
    return str(mistune.create_markdown(renderer=_Renderer(escape=True), plugins=["math"])(markdown))
