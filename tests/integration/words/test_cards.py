"""The cards take their words from the translations."""

import re

from tests.files import INTEGRATION, WORDS

SOURCE = "\n".join(
    path.read_text(encoding="utf-8") for path in INTEGRATION.glob("frontend/**/*.js")
)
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
    spelled = set(re.findall(r'"(\w+)"', SOURCE))
    assert [
        key
        for key in WORDS["common"]
        if not {key, re.sub("_(one|other)$", "", key)} & spelled
        and not key.startswith(beginnings)
        and not key.endswith(endings)
    ] == []
