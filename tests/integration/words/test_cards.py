"""The cards take their words from the translations."""

import re

from custom_components.multidrop.features.report.tables import COLUMNS
from tests.files import INTEGRATION, WORDS

SOURCE = "\n".join(
    path.read_text(encoding="utf-8") for path in INTEGRATION.glob("frontend/**/*.js")
)
REPORT = "\n".join(
    path.read_text(encoding="utf-8")
    for path in INTEGRATION.glob("features/report/*.py")
)
"""Its page and its workbook share the cards' words."""
KEYS = {
    *WORDS["common"],
    *(re.sub("_(one|other)$", "", key) for key in WORDS["common"]),
}


def test_each_text_that_a_card_asks_for_exists():
    asked = set(re.findall(r'\bt\(\s*"(\w+)"', SOURCE))
    assert "card_dismiss" in asked
    assert asked - KEYS == set()


def test_no_text_is_left_over():
    beginnings = tuple(re.findall(r"`(\w+_)\$\{", SOURCE))
    endings = tuple(re.findall(r"\bt\(`\$\{\w+\}(_\w+)`", SOURCE))
    beginnings += ("report_line_", "report_loses_")
    spelled = set(re.findall(r'"(\w+)"', SOURCE + REPORT))
    for part, columns in COLUMNS.items():
        spelled |= {f"report_{part}", f"report_about_{part}"}
        spelled |= {f"report_column_{column}" for column in columns.split()}
    assert [
        key
        for key in WORDS["common"]
        if not {key, re.sub("_(one|other)$", "", key)} & spelled
        and not key.startswith(beginnings)
        and not key.endswith(endings)
    ] == []
