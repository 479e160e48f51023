"""A head end on loopback that speaks in literal bytes, written as hex."""

import asyncio
from itertools import cycle
import socket
import struct

AI_1, AI_2, AO_1, ADF_1 = "00000001", "00000002", "00400001", "00800001"
BI_3, BO_1, DEVICE = "00C00003", "01000001", "021E8869"
VALUE, NAME, FLAGS, RELIABILITY, PRIORITIES, OBJECTS = 85, 77, 111, 103, 87, 76
NULL, ACTIVE, INACTIVE = "00", "9101", "9100"
GOOD, IN_ALARM, FAULT, OVERRIDDEN = "820400", "820480", "820440", "820420"
DONE = "done"
DENIED, OUT_OF_RANGE = "91029128", "91029125"
WRONG_TYPE, PROBLEM = "91029109", "91009119"
NO_OBJECT, NO_PROPERTY = "9101911F", "91029120"


def real(number):
    return "44" + struct.pack(">f", number).hex().upper()


def text(words):
    data = b"\0" + words.encode()
    head = f"7{len(data):X}" if len(data) < 5 else f"75{len(data):02X}"
    return head + data.hex().upper()


def free_port():
    with socket.socket(type=socket.SOCK_DGRAM) as udp:
        udp.bind(("127.0.0.1", 0))
        return udp.getsockname()[1]


def packet(npdu, function="0A"):
    body = bytes.fromhex(npdu)
    return bytes.fromhex(f"81{function}{len(body) + 4:04X}") + body


def apdu_of(heard):
    """Take the headers off what came from behind the router, or from the router."""
    control = int(heard[10:12], 16)
    return heard[12 + 8 * bool(control & 0x08) + 8 * bool(control & 0x20) :]


class HeadEnd(asyncio.DatagramProtocol):
    """``heard`` is each packet that has come and is not yet taken."""

    def __init__(self, gateway):
        self.gateway, self.heard, self.all_heard = gateway, [], []
        self._ids = cycle(range(1, 256))

    def connection_made(self, transport):
        self.transport = transport
        self.address = "{}:{}".format(*transport.get_extra_info("sockname"))

    def datagram_received(self, data, addr):
        self.heard.append(data.hex().upper())
        self.all_heard.append(data)

    def send(self, npdu, function="0A"):
        self.transport.sendto(packet(npdu, function), self.gateway)

    def send_to(self, address, apdu, network=2001):
        self.send(f"0124{network:04X}01{address:02X}FF{apdu}")

    async def take(self, after=0.1):
        await asyncio.sleep(after)
        heard, self.heard = self.heard, []
        return heard

    async def ask(self, service, data, address=1, *, head="0005", **to):
        """Return the reply's whole APDU, with II for its invoke id."""
        number = f"{next(self._ids):02X}"
        self.send_to(address, f"{head}{number}{service}{data}", **to)
        for _ in range(3000):
            await asyncio.sleep(0.002)
            for heard in self.heard:
                reply = apdu_of(heard)
                if heard[2:4] == "0A" and reply[0] in "23567" and reply[2:4] == number:
                    self.heard.remove(heard)
                    return f"{reply[:2]}II{reply[4:]}"
        return None

    async def read(self, thing, name=VALUE, index=None, **to):
        """Return the value, or else the error's class and code."""
        asked = f"0C{thing}19{name:02X}" + ("" if index is None else f"29{index:02X}")
        reply = await self.ask("0C", asked, **to)
        if reply and reply.startswith(f"30II0C{asked}3E"):
            return reply[len(asked) + 8 : -2]
        return reply and reply.removeprefix("50II0C")

    async def write(self, thing, value, priority=None, name=VALUE, **to):
        rank = "" if priority is None else f"49{priority:02X}"
        reply = await self.ask("0F", f"0C{thing}19{name:02X}3E{value}3F{rank}", **to)
        return DONE if reply == "20II0F" else reply and reply.removeprefix("50II0F")

    async def subscribe(self, thing, lifetime=0, *, confirmed=False, process=7):
        asked = f"0A{process:04X}1C{thing}29{confirmed:02X}3A{lifetime:04X}"
        reply = await self.ask("05", asked)
        return DONE if reply == "20II05" else reply.removeprefix("50II05")

    async def notices(self, after=3):
        """Return the value and the flags of each COV notice."""
        found = [h.partition("4E09552E")[2] for h in await self.take(after)]
        return [tuple(f.removesuffix("2F4F").split("2F096F2E")) for f in found if f]
