"""The reference: Home Assistant's own ``modbus`` integration on the same line."""

import asyncio
from collections.abc import Sequence
from random import Random
import struct
from typing import override

from benchmarks.measures import Figures, command_waits, longest_wait, mean_age
from benchmarks.rig import BAUDRATE, GAP, IDEAL, USB, Profile, home_assistant, wired
from multidrop_tools.demo.server import find_python, install
from multidrop_tools.simulators.simulator import Simulator, now

DEVICES = range(1, 33)
ANALOG, BINARY = 40, 60
SCAN_INTERVALS = {IDEAL: (6, 7, 8), USB: (8, 9, 10)}
"""Around one cycle. Less only lengthens its queue, and more leaves the wire idle."""
READ_INPUTS, READ_REGISTERS, WRITE_REGISTER = 2, 3, 6
REQUEST_SIZE = 8


def _with_crc(frame: bytes) -> bytes:
    crc = 0xFFFF
    for byte in frame:
        crc ^= byte
        for _ in range(8):
            crc = crc >> 1 ^ (0xA001 if crc & 1 else 0)
    return frame + crc.to_bytes(2, "little")


class ModbusDevices(Simulator):
    """Just enough of Modbus RTU. Its analog values change between any two reads."""

    def __init__(self) -> None:
        """Start the devices."""
        super().__init__()
        self._buffer = b""
        self._random = Random(1)

    @override
    def snapshot(self) -> None:
        return None

    @override
    def feed(self, data: bytes) -> None:
        self._buffer += data
        while len(self._buffer) >= REQUEST_SIZE:
            request, self._buffer = (
                self._buffer[:REQUEST_SIZE],
                self._buffer[REQUEST_SIZE:],
            )
            function, count = request[1], int.from_bytes(request[4:6])
            if function == WRITE_REGISTER:
                self.answer(request)
                continue
            values = bytes((count + 7) // 8)
            if function == READ_REGISTERS:
                floats = [self._random.uniform(50, 90) for _ in range(count // 2)]
                values = struct.pack(f">{len(floats)}f", *floats)
            self.answer(_with_crc(request[:2] + bytes([len(values)]) + values))


def _hub(port: str, scan_interval: int) -> dict[str, object]:
    """Return its best settings: one read for all of a device's points of one kind."""

    def blocks(kind: str, count: int, **more: object) -> Sequence[object]:
        return [
            {
                "name": f"{kind} {device}",
                "device_address": device,
                "address": 0,
                "virtual_count": count - 1,
                "scan_interval": scan_interval,
                **more,
            }
            for device in DEVICES
        ]

    return {
        "name": "bus",
        "type": "serial",
        "method": "rtu",
        "port": port,
        "baudrate": BAUDRATE,
        "bytesize": 8,
        "parity": "N",
        "stopbits": 1,
        "message_wait_milliseconds": round(GAP * 1000),
        "sensors": blocks("analog", ANALOG, data_type="float32", precision=2),
        "binary_sensors": blocks("binary", BINARY, input_type="discrete_input"),
    }


async def _measure(scan_interval: int, profile: Profile) -> Figures:
    async with (
        wired(ModbusDevices(), profile) as wire,
        home_assistant(modbus=[_hub(wire.port.url, scan_interval)]) as probe,
    ):
        await asyncio.sleep(45)
        began, usage = now(), await probe.ask("usage")
        await asyncio.sleep(60)
        reads = [t for t in wire.answered(began) if t.request[1] == READ_REGISTERS]
        figures: Figures = {
            "age_s": mean_age(reads),
            "oldest_s": longest_wait(reads),
            "scan_interval": scan_interval,
            "share": wire.share(began),
            "cpu": await probe.cpu_since(usage),
        }
        return figures | await command_waits(
            probe,
            wire,
            lambda n: (
                "modbus.write_register",
                {
                    "hub": "bus",
                    "slave": DEVICES[n % len(DEVICES)],
                    "address": 100,
                    "value": n,
                },
            ),
            lambda request: request[1] == WRITE_REGISTER,
            count=100,
        )


async def modbus(profile: Profile = IDEAL) -> Figures:
    """Return, for each figure, the best of the settings that keep the wire full."""
    # Home Assistant's modbus needs this for a serial port, and does not ask for it.
    await install(await find_python(), "pyserial")
    runs = await asyncio.gather(
        *(_measure(s, profile) for s in SCAN_INTERVALS[profile])
    )
    full = [run for run in runs if float(run["share"]) >= 90] or runs
    return {
        "share": max(float(run["share"]) for run in full),
        **{
            figure: min(float(run[figure]) for run in full)
            for figure in ("cpu", "command_p99_ms", "age_s", "oldest_s")
        },
        "runs": "; ".join(
            "scan_interval {scan_interval}: {share:.1f}% of the wire, {cpu:.1f}% CPU, "
            "command {command_p99_ms:.0f} ms, oldest {oldest_s:.1f} s".format_map(run)
            for run in runs
        ),
    }
