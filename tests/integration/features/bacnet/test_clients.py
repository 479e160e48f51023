"""Two other BACnet stacks as the head end, and Wireshark's reading of what we send."""

import asyncio
from pathlib import Path
import shutil
import subprocess

import pytest
from rusty_bacnet import (
    BACnetClient,
    BacnetProtocolError,
    ObjectIdentifier,
    ObjectType,
    PropertyIdentifier,
    PropertyValue,
)

from tests.clock import until
from tests.integration.building import row
from tests.integration.features.bacnet.conftest import ROWS
from tests.integration.features.bacnet.head_end import (
    AI_1,
    AO_1,
    BI_3,
    DEVICE,
    apdu_of,
    free_port,
    real,
)

HERE = Path(__file__).parent
TO_60, RELEASE = b">01720300427000001A\r", b">017303008E\r"
VALUE, NAME = PropertyIdentifier.PRESENT_VALUE, PropertyIdentifier.OBJECT_NAME


async def share(building):
    await building.share(address=building.address, writers=["127.0.0.1"])
    await until(lambda: building.state(1, "bo_1") == "off", within=60)
    building.commands()


@pytest.mark.real_time
async def test_a_rust_stack_finds_reads_and_commands(building):
    await share(building)
    damper = ObjectIdentifier(ObjectType.ANALOG_OUTPUT, 1)
    device = ObjectIdentifier(ObjectType.DEVICE, 2001001)
    loopback = {"interface": "127.0.0.1", "broadcast_address": "127.0.0.1"}
    async with BACnetClient(port=0, apdu_timeout_ms=60_000, **loopback) as client:
        await client.who_is_directed(building.address)
        while len(found := await client.discovered_devices()) < 3:
            await asyncio.sleep(0.05)
        assert {(d.object_identifier.instance, d.source_network) for d in found} == {
            (2001000, None),
            (2001001, 2001),
            (2001002, 2001),
        }

        async def write(value):
            await client.write_property_to_device(2001001, damper, VALUE, value, 8)

        await write(PropertyValue.real(60))
        assert building.commands() == [TO_60]
        assert (
            await client.read_property_from_device(2001001, damper, VALUE)
        ).value == 60
        with pytest.raises(BacnetProtocolError):
            await write(PropertyValue.real(101))
        await write(PropertyValue.null())
        assert building.commands() == [RELEASE]

        # The request and its reply both take several segments.
        names = [f"Température {n} of a long list" for n in range(1, 121)]
        rows = [row(f"bd_{n}", name=name) for n, name in enumerate(names, 1)]
        await building.list_points(1, *rows)
        listed = await client.read_property_from_device(
            2001001, device, PropertyIdentifier.OBJECT_LIST
        )
        wanted = [(each, [(NAME, None)]) for each in listed.value]
        results = await client.read_property_multiple_from_device(2001001, wanted)
        read = [each["results"][0]["value"].value for each in results]
        assert [name for name in read if name in names] == names


@pytest.mark.real_time
@pytest.mark.skipif(
    not (
        shutil.which("node") and (HERE.parents[3] / "node_modules/@bacnet-js").exists()
    ),
    reason="Node.js, or `npm install`, is missing.",
)
async def test_a_javascript_stack_subscribes_and_commands(building):
    await share(building)
    node = await asyncio.create_subprocess_exec(
        *("node", HERE / "node_client.cjs", building.address, str(free_port())),
        stdout=asyncio.subprocess.PIPE,
    )
    printed, _ = await node.communicate()
    assert printed.split() == [b"[2001001,0]", b"[2001001,1]"]
    assert building.commands() == [b">0172040001EF\r"]


@pytest.mark.skipif(not shutil.which("tshark"), reason="tshark is missing.")
async def test_tshark_finds_no_malformed_packet(site, head_end, new_head_end, tmp_path):
    await site.share(bbmd=head_end.address)
    head_end.send("01001008")
    head_end.send("010010073C0046616E")
    head_end.send("", "02")
    await head_end.write(AO_1, real(60), 8)
    await head_end.write(AI_1, real(60))
    await head_end.ask("14", "0900")
    await head_end.subscribe(AI_1, 60)
    await head_end.subscribe(BI_3, 60, confirmed=True)
    for thing in (DEVICE, AI_1, AO_1, BI_3, "00000063"):
        await head_end.ask("0E", f"0C{thing}1E09081F0C{thing}1E0A01731F")
    await site.list_points(1, *ROWS, *(row(f"bd_{n}") for n in range(1, 101)))
    await head_end.ask("0C", f"0C{DEVICE}194C", head="0002")
    await head_end.take()
    head_end.send_to(1, f"0272FE0C0C{DEVICE}194C")
    while (last := apdu_of((await head_end.take())[-1]))[:2] == "3C":
        head_end.send_to(1, f"40FE{last[4:6]}01")

    dump = "".join(f"0000 {data.hex(' ')}\n" for data in head_end.all_heard)
    capture = tmp_path / "bacnet.pcapng"

    def run(*command, **options):
        return subprocess.check_output(command, text=True, **options)

    run("text2pcap", "-u", "47808,47808", "-", capture, input=dump)
    shark = ("tshark", "-n", "-r", capture)
    assert run(*shark, "-Y", "_ws.malformed || _ws.expert.severity >= warning") == ""
    summary = run(*shark)
    assert summary.count("\n") == len(head_end.all_heard)
    for kind in (
        *("i-Am", "i-Have", "who-Is", "I-Am-Router-To-Network", "Simple-ACK", "Error"),
        *("Reject", "Abort", "readPropertyMultiple", "Message Reassembled"),
        *("unconfirmedCOVNotification", " confirmedCOVNotification"),
        *("Register-Foreign-Device", "BVLC-Result"),
    ):
        assert kind in summary
