"""Other line speeds are tried only when the user asks."""

import os
import termios

from multidrop_tools.simulators.pits import PitsRange


class FastRange(PitsRange):
    """Understands only what is sent at 19200 baud."""

    url = None

    def __init__(self):
        super().__init__([1])
        self.speeds = set()

    def feed(self, data):
        port = os.open(self.url, os.O_RDONLY | os.O_NOCTTY)
        speed = termios.tcgetattr(port)[5]
        os.close(port)
        self.speeds.add(speed)
        if speed == termios.B19200:
            super().feed(data)


async def test_a_silent_bus_offers_other_speeds(plug, start_flow, submit):
    site = FastRange()
    site.url = (await plug(site, baudrate=19200)).url
    typed = {"device": site.url, "protocol": "pits", "addresses": "1-2"}
    form = await start_flow()
    assert "try_speeds" not in form["data_schema"].schema
    for _ in range(2):
        form = await submit(form, typed)
        assert form["errors"] == {"base": "silent_bus"}
    assert site.speeds == {termios.B9600}
    found = await submit(form, {**typed, "try_speeds": True})
    assert (await submit(found))["data"]["baudrate"] == 19200
