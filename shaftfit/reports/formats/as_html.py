"""A report as one self-contained HTML file."""

from base64 import b64encode
from collections.abc import Sequence
from html import escape

from shaftfit.reports import blocks
from shaftfit.reports.drawings.outline import Outline, to_svg
from shaftfit.reports.wording.phrases import printable

_STYLE = """
body { font: 13px/1.4 system-ui, sans-serif; color: #1c2733 }
body { max-width: 60em; margin: 2em auto; padding: 0 1em }
h1 { font-size: 1.5em; border-bottom: 2px solid; margin: 0 0 .5em }
h2 { font-size: 1.05em; color: #1f5fa8; margin: 1.1em 0 .3em; break-after: avoid }
p, ul { margin: .3em 0 }
p.strong { font-weight: bold; font-size: 1.15em }
p.small { font-size: .85em; color: #51606f }
table { border-collapse: collapse; width: 100% }
th, td { border-bottom: 1px solid #ccd4dd; padding: .2em .5em }
th, td { text-align: left; vertical-align: top; overflow-wrap: break-word }
th { background: #edf1f5 }
.right { text-align: right }
td.right { white-space: nowrap }
dl { display: grid; gap: .1em 1em; margin: .3em 0 }
dt { color: #51606f }
dd { margin: 0; overflow-wrap: anywhere }
article { margin: .6em 0; border-bottom: 1px solid #ccd4dd; break-inside: avoid }
article h3 { font-size: 1em; margin: 0; padding: .2em .5em; background: #edf1f5 }
article h4 { font-size: 1em; margin: .2em .5em 0; color: #1f5fa8; font-weight: normal }
article p { margin: .1em .5em .1em 1.5em; text-indent: -1em; overflow-wrap: anywhere }
article > div { display: grid; grid-template-columns: repeat(auto-fit, minmax(12em, 1fr)) }
svg, img { display: block; width: 100%; max-width: 48em; margin: .5em auto }
section + section { break-before: page; margin-top: 3em }
footer { color: #51606f; margin-top: 1.5em }
@media print { body { font-size: 7.5pt; margin: 0; max-width: none } tr { break-inside: avoid } }
"""


def _text(text: str) -> str:
    return "<br>".join(escape(printable(line)) for line in text.split("\n"))


def _block(block: blocks.Block) -> str:
    match block:
        case blocks.Heading():
            return f"<h2>{_text(block.text)}</h2>"
        case blocks.Paragraph():
            look = " class=strong" if block.strong else " class=small" if block.small else ""
            return f"<p{look}>{_text(block.text)}</p>"
        case blocks.Bullets():
            return f"<ul>{''.join(f'<li>{_text(item)}</li>' for item in block.items)}</ul>"
        case blocks.Facts():
            pairs = "".join(f"<dt>{_text(k)}</dt><dd>{_text(v)}</dd>" for k, v in block.pairs)
            columns = f"repeat({block.columns}, max-content 1fr)"
            return f'<dl style="grid-template-columns: {columns}">{pairs}</dl>'
        case blocks.Table():
            return _table(block)
        case blocks.Card():
            return _card(block)
        case blocks.Chart():
            image = b64encode(block.draw("svg")).decode()
            return (
                f'<img alt="{escape(block.description)}" src="data:image/svg+xml;base64,{image}">'
            )
        case Outline():
            return to_svg(block, in_html=True)


def _card(card: blocks.Card) -> str:
    def lines(texts: Sequence[str]) -> str:
        return "".join(f"<p>{_text(text)}</p>" for text in texts)

    columns = "".join(f"<div><h4>{_text(h)}</h4>{lines(texts)}</div>" for h, texts in card.columns)
    return f"<article><h3>{_text(card.title)}</h3>{lines(card.lines)}<div>{columns}</div></article>"


def _table(table: blocks.Table) -> str:
    def row(cells: Sequence[str], tag: str) -> str:
        sides = (" class=right" if n in table.numeric else "" for n in range(len(cells)))
        parts = (f"<{tag}{s}>{_text(c)}</{tag}>" for c, s in zip(cells, sides, strict=True))
        return f"<tr>{''.join(parts)}</tr>"

    widths = "".join(
        f'<col style="width: {100 * w / sum(table.widths):.0f}%">' for w in table.widths
    )
    body = "\n".join(row(cells, "td") for cells in table.rows)
    return f"<table>{widths}<thead>{row(table.headers, 'th')}</thead><tbody>{body}</tbody></table>"


def to_html(report: blocks.Report, paper: str) -> bytes:
    sections = "\n".join(
        f"<section><h1>{_text(sheet.title)}</h1>\n"
        + "\n".join(map(_block, sheet.blocks))
        + "</section>"
        for sheet in report.sheets
    )
    return (
        '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>{_text(report.sheets[0].title)}</title>"
        f"<style>{_STYLE}@page {{ size: {paper}; margin: 14mm }}</style></head>\n"
        f"<body>{sections}<footer>{_text(report.footer)}</footer></body></html>\n"
    ).encode()
