"""``multidrop scan``."""

import asyncio
import json
from typing import Annotated

from rich.progress import Progress
from rich.table import Table
import typer

from multidrop.core import Found, Plugin, Setting, parse_numbers
from multidrop.core.addresses import parse_whole
from multidrop.core.discovery.survey import Findings, Survey
from multidrop.core.link.port import is_raw_socket
from multidrop.core.master import (
    LISTEN_ONLY,
    line_of,
    timing_settings,
)
from multidrop.core.plugin import AUTO
from multidrop_tools.cli.terminal import (
    Baudrate,
    Exit,
    Json,
    Parity,
    Port,
    Protocol,
    console,
    fail,
    plugins_for,
    reported,
    visible,
)
from multidrop_tools.integration import FOLDER

_SWITCH = ("off", "on")


def command(
    port: Port,
    protocol: Protocol = AUTO,
    baudrate: Baudrate = None,
    parity: Annotated[
        Parity | None,
        typer.Option(
            case_sensitive=False, help="By default, each that the protocol can have."
        ),
    ] = None,
    stopbits: Annotated[
        int | None,
        typer.Option(min=1, max=2, help="By default, the protocol's usual number."),
    ] = None,
    timeout: Annotated[
        int | None,
        typer.Option(min=1, max=5000, help="How long a reply may take, in ms."),
    ] = None,
    option: Annotated[
        list[str] | None,
        typer.Option(
            metavar="KEY=VALUE",
            help="An option of the protocol, such as tass_group=7. It can be repeated.",
        ),
    ] = None,
    addresses: Annotated[
        str, typer.Option(help='Such as "1-20, 35". By default, the usual ones.')
    ] = "",
    all_speeds: Annotated[
        bool,
        typer.Option(
            "--all-speeds",
            help="Also try the protocol's other speeds. A one-way head on the bus "
            "can take those bytes for commands.",
        ),
    ] = False,
    as_json: Json = False,
) -> None:
    """Find the protocol of a bus and the devices on it, with reads alone.

    Exit codes: 0 devices found, 1 none answered, 2 bad input, 3 bad port, 4 another
    master or noise on the line.
    """
    plugins = plugins_for(protocol)
    ranges = [plugin.addresses for plugin in plugins if plugin.discovery]
    if not ranges:
        fail(f"{plugins[0].name} devices do not answer a scan.", Exit.BAD_INPUT)
    if (all_speeds or option) and len(plugins) > 1:
        flag = "--all-speeds" if all_speeds else "--option"
        fail(f"{flag} needs --protocol.", Exit.BAD_INPUT)
    if all_speeds and is_raw_socket(port):
        fail(
            "A raw serial server keeps its own speed, so --all-speeds cannot change "
            "it. Set the speed on the server, or use rfc2217://.",
            Exit.BAD_INPUT,
        )
    allowed = range(min(r.start for r in ranges), max(r.stop for r in ranges))
    first_speed = baudrate or plugins[0].line.baudrate
    typed = {
        "baudrate": baudrate,
        "parity": parity and parity.value,
        "stopbits": stopbits,
        "timeout": timeout,
    }
    stderr = console(stderr=True)
    bar = Progress(console=stderr, transient=True, disable=not stderr.is_terminal)
    with reported(), bar:
        task = bar.add_task("Scanning", total=1)
        survey = Survey(
            port=port,
            plugins=plugins,
            settings={key: value for key, value in typed.items() if value}
            | dict(_option(plugins[0], text) for text in option or ()),
            addresses=parse_numbers(addresses, allowed),
            baudrates=[
                b for b in plugins[0].baudrates if all_speeds and b != first_speed
            ],
            on_progress=lambda share: bar.update(task, completed=share),
            on_found=lambda found: bar.update(
                task, description=f"Found {found.address}"
            ),
        )
        findings = asyncio.run(survey.run())
    if as_json:
        typer.echo(json.dumps(_as_json(findings), indent=2))
    else:
        _print(findings)


def _option(plugin: Plugin, text: str) -> tuple[str, object]:
    """Return the key and the checked value of ``KEY=VALUE``."""
    # Listening is for monitor.
    known = {s.key: s for s in plugin.bus_settings if s.key != LISTEN_ONLY}
    key, _, value = text.partition("=")
    if not (setting := known.get(key)):
        keys = ", ".join(known) or "none"
        fail(f"{plugin.name} has no option {key}. It has: {keys}.", Exit.BAD_INPUT)
    if not isinstance(setting.default, bool):
        number = None if setting.options else parse_whole(value)
        return key, setting.parse(value if number is None else number)
    if value not in _SWITCH:
        fail(f"{key} must be on or off.", Exit.BAD_INPUT)
    return key, value == "on"


def _label(setting: Setting) -> str:
    """Return what Home Assistant's forms call a setting."""
    path = FOLDER / "translations" / "en.json"
    labels = json.loads(path.read_bytes())["options"]["step"]["settings"]["data"]
    return str(labels[setting.key])


def _as_json(findings: Findings) -> dict[str, object]:
    line = line_of(findings.plugin, findings.settings)
    return {
        "protocol": findings.plugin.key,
        "baudrate": line.baudrate,
        "line": str(line),
        "settings": dict(findings.settings),
        "devices": [
            {"address": f.address, "usable": f.usable, **f.identity.as_dict()}
            for f in findings.devices
        ],
    }


def _print(findings: Findings) -> None:
    plugin = findings.plugin

    def model(found: Found) -> str | None:
        return (
            found.identity.model
            if found.usable
            else f"answers, but not in {plugin.name}"
        )

    table = Table("Address", "Model", "Firmware", "Serial number", box=None)
    for found in findings.devices:
        cells = (
            found.address,
            model(found),
            found.identity.firmware,
            found.identity.serial,
        )
        table.add_row(*(visible(cell or "") for cell in cells))
    typer.echo(f"{plugin.name} at {line_of(plugin, findings.settings)}")
    for setting in (*timing_settings(plugin), *plugin.bus_settings):
        if (
            value := findings.settings.get(setting.key, setting.default)
        ) != setting.default:
            shown = _SWITCH[value] if isinstance(value, bool) else value
            typer.echo(
                f'Set "{_label(setting)}" to {shown} {setting.unit or ""}'.strip()
            )
    console().print(table)
