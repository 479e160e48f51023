import pytest

from multidrop_tools.simulators.pelco import PelcoD


@pytest.fixture
def rig(plug, add_bus):
    """One head at camera number 1. ``bus.sent()`` is the frames since the last call."""

    async def rig(kind=PelcoD, *, options=None, **settings):
        heads = kind([1], wired_back=settings.get("pelco_reports_position", False))
        is_d = kind is PelcoD
        port = await plug(heads, baudrate=2400 if is_d else 4800)
        protocol = "pelco_d" if is_d else "pelco_p"
        bus = await add_bus(port, protocol, {1: settings}, options=options)

        def sent():
            frames, size = b"".join(port.line.frames), heads.size
            port.line.written.clear()
            return [
                frames[at : at + size].hex(" ").upper()
                for at in range(0, len(frames), size)
            ]

        bus.sent, bus.port, bus.heads, bus.dome = sent, port, heads, heads.heads[1]
        return bus

    return rig
