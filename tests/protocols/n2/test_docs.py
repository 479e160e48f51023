"""The tables in docs/n2.md agree with those of the code."""

from pathlib import Path

from custom_components.multidrop.capabilities.points import point_attributes as public
from custom_components.multidrop.protocols.n2 import deadband, tables

PAGE = (Path(__file__).parents[3] / "docs" / "n2.md").read_text(encoding="utf-8")


def test_every_refused_command_is_listed():
    assert all(name in PAGE for name in tables.NEVER_SENT.values())


def test_every_attribute_is_listed_and_is_a_field_of_the_action():
    fields = set()
    for region, (_, *attributes) in tables.ATTRIBUTES.items():
        names = [*(a.name for a in attributes), *tables.CONFIGURATION_BITS[region]]
        assert f"| {region.type.upper()} | `{'`, `'.join(names)}` |" in PAGE
        fields.update(names)
    assert fields == {
        *public.LIMITS,
        public.DIFFERENTIAL,
        *public.COUNTS,
        *public.FLAGS,
    }


def test_every_deadband_is_listed():
    widths = (f"{width:g}" for width in deadband.BY_UNIT.values())
    assert f"| Unit | {' | '.join(deadband.BY_UNIT)} |" in PAGE
    assert f"| Deadband | {' | '.join(widths)} |" in PAGE
