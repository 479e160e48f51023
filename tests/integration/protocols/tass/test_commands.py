"""The commands are the spec's, and each has its entity or its action."""

from pathlib import Path
import re

from custom_components.multidrop.protocols.tass import tables as t
from custom_components.multidrop.protocols.tass.points import POINTS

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


def test_rows_are_those_of_the_spec():
    listed = [(table, name) for table, names in SPEC.items() for name in names.split()]
    assert [(row.table, row.name) for row in t.COMMANDS] == listed
    assert {row.name for row in t.COMMANDS if row.repeat is t.NEVER} == set(
        ONCE.split()
    )


async def test_table_names_every_command_and_where_it_is(hass, site):
    table = Path(__file__).with_name("commands.txt").read_text(encoding="utf-8")
    sends = {
        place: set(re.findall("`(.+?)`", commands))
        for places, commands in re.findall(r"\| (`.+) \| (.+) \|", table)
        for place in re.findall("`(.+?)`", places)
    }
    assert set().union(*sends.values()) == {row.name for row in t.COMMANDS}
    for place in sends:
        domain, _, action = place.partition(".")
        assert hass.services.has_service(domain, action) or site.bus.entity_id(1, place)
    for key, row in POINTS.items():
        commands = {row.read_by, row.sets, *(i.command for i in row.sends.values())}
        names = {command.name for command in commands if command}
        assert sends.get(key, set()) == names
