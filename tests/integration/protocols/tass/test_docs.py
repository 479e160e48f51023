"""The table in docs/tass.md is the spec's, and is true."""

import re

from custom_components.multidrop.protocols.tass import tables as t
from custom_components.multidrop.protocols.tass.points import POINTS
from tests.files import ROOT

PAGE = ROOT / "docs" / "tass.md"
SPEC = {
    7: "#nn AW B? C0-C7 D? EM L0-L3 L8-LB L? RR SN SX S? V0-VF X",
    10: "BN BX Bvvv Cvvv CN CX F0-F9 FA FF FN FS FX HB HW IA IM IV IZ I? J0-JF KN KX LN "
    "LW MN MX NC R0-R9 TM TX U0-U9 Vzzzfff V? W0-W9 Z0-Z9 ZA-ZF ZI ZO ZS",
    14: "A0-AF AS E0-EF GI GN GX G0-G9 HO M? NO P? Paaaeee PA PB PK PL PR PS Pnn Snn "
    "S0-SF TD TS TU",
    17: "DC DI DL DN DS DT DX D0-D9",
    18: "Jhppvtt",
    19: "BkkP BkkR",
}
ONCE = "RR #nn C0-C7 NC GI SN TM DT DI DS DC X EM BkkP Snn PA PB NO"
REPEATS = {t.READ: "yes", t.SAFE: "yes", t.WANTED: "while wanted", t.NEVER: "no"}


def test_rows_are_those_of_the_spec():
    listed = [(table, name) for table, names in SPEC.items() for name in names.split()]
    assert [(row.table, row.name) for row in t.COMMANDS] == listed
    assert {row.name for row in t.COMMANDS if row.repeat is t.NEVER} == set(
        ONCE.split()
    )


async def test_table_names_every_command_and_where_it_is(hass, site):
    lines = PAGE.read_text().partition("## Every command")[2].splitlines()
    rows = [line.strip("| ").split(" | ") for line in lines if line.startswith("| `")]
    for command, (*facts, where) in zip(t.COMMANDS, rows, strict=True):
        name, table = f"`{command.name}`", str(command.table)
        assert facts == [name, command.meaning, table, REPEATS[command.repeat]]
        places = re.findall("`(.+?)`", where)
        assert places
        for place in places:
            domain, _, action = place.partition(".")
            assert hass.services.has_service(domain, action) or site.bus.entity_id(
                1, place
            )
        assert [place for place in places if place in POINTS] == [
            key
            for key, c in POINTS.items()
            if command in (c.read_by, c.sets, *(o.command for o in c.sends.values()))
        ]
