"""The reference: one device of the bare library, on a port of loopback."""

import asyncio
import sys

from bacpypes3.app import Application
from bacpypes3.local.analog import AnalogInputObject
from bacpypes3.local.device import DeviceObject
from bacpypes3.local.networkport import NetworkPortObject


async def serve(port: str) -> None:
    """Answer for one analog input until the process is ended."""
    Application.from_object_list(
        [
            DeviceObject(objectIdentifier=("device", 1), objectName="Bare"),
            NetworkPortObject(
                f"127.0.0.1/32:{port}",
                objectIdentifier=("network-port", 1),
                objectName="Port",
            ),
            AnalogInputObject(
                objectIdentifier=("analog-input", 1), objectName="AI 1", presentValue=70
            ),
        ]
    )
    await asyncio.Event().wait()


if __name__ == "__main__":
    asyncio.run(serve(sys.argv[1]))
