"""The report as a page to print."""

from datetime import datetime

from jinja2 import Environment

from ...lists.delimited import Cell
from .report import Report
from .tables import HANDOVER_BEGINS, Words, period, summary, tables

_PAGE = """<!doctype html>
<html lang="{{ language }}">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<title>{{ t("report_page_title", site=site) }}</title>
<style>
  @page { margin: 16mm; @bottom-right { font: 8pt sans-serif; content: counter(page) } }
  body { max-width: 60em; margin: auto; font: 9.5pt/1.35 sans-serif; color: #000; background: #fff }
  @media screen { body { padding: 16px; font-size: 11pt } }
  h1 { margin: 1em 0 0.2em; font-size: 1.8em }
  h2 { margin: 1.4em 0 0.2em; font-size: 1.2em }
  h1, h2, h2 + p { break-after: avoid }
  section + section { break-before: page }
  p { margin: 0.2em 0 }
  .hint { color: #555 }
  table { width: 100%; margin-top: 0.4em; border-collapse: collapse }
  tr { break-inside: avoid }
  th, td { padding: 3pt 8pt 3pt 0; text-align: left; vertical-align: top }
  th { border-bottom: 1.5px solid #000; vertical-align: bottom }
  td { border-bottom: 1px solid #ccc; overflow-wrap: break-word }
  .number { text-align: right; padding-right: 14pt; font-variant-numeric: tabular-nums }
</style>
<section>
<h1>{{ t("report_page_title", site=site) }}</h1>
<p class="hint">{{ period }}</p>
{% for line in summary %}<p>{{ line }}</p>{% endfor %}
{% for table in tables %}
  {% if table.part == handover %}
    </section><section><h1>{{ t("report_handover") }}</h1>
  {% endif %}
  <h2>{{ table.title }}</h2>
  {% if table.rows %}
    <p class="hint">{{ t("report_about_" ~ table.part) }}</p>
    {% set shown = columns(table.rows) %}
    <table>
    <thead><tr>{% for n, kind in shown %}<th class="{{ kind }}">{{ table.headings[n] }}{% endfor %}
    <tbody>
    {% for row in table.rows %}
      <tr>{% for n, kind in shown %}<td class="{{ kind }}">{{ text(row[n]) }}{% endfor %}
    {% endfor %}
    </table>
  {% else %}
    <p class="hint">{{ t("report_none") }}</p>
  {% endif %}
{% endfor %}
</section>
"""


def _columns(rows: list[list[Cell]]) -> list[tuple[int, str]]:
    """Return the place and the class of each column that is not empty."""
    filled = (
        [cell for cell in cells if cell not in (None, "")]
        for cells in zip(*rows, strict=True)
    )
    return [
        (place, "number" if all(isinstance(c, int | float) for c in cells) else "")
        for place, cells in enumerate(filled)
        if cells
    ]


def _text(cell: Cell) -> str:
    if isinstance(cell, datetime):
        return f"{cell:%Y-%m-%d %H:%M}"
    if isinstance(cell, float):
        return f"{cell:.10g}"
    return "" if cell is None else str(cell)


def write_page(t: Words, report: Report, site: str, language: str) -> bytes:
    """Return the page. Every name on it is escaped."""
    page = Environment(autoescape=True).from_string(_PAGE)
    return page.render(
        t=t,
        site=site,
        language=language,
        period=period(t, report),
        summary=summary(t, report),
        tables=tables(t, report),
        handover=HANDOVER_BEGINS,
        columns=_columns,
        text=_text,
    ).encode()
