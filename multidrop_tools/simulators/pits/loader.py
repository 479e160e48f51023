"""The download kernel of one target, which takes Intel HEX records."""

from multidrop_tools.simulators.simulator import now

ACK, NAK, REVISION = b"\x06", b"\x15", b"0"
ERASE_TIME = 45.0
LONGEST_LINE = 600


class Loader:
    """Starts by erasing, and hears nothing while it does."""

    def __init__(self, *, acks: bool, erase_time: float = ERASE_TIME) -> None:
        """Start the kernel."""
        self.acks = acks
        self.acks_revision = False
        """Whether an ACK follows the revision. The spec can be read either way."""
        self.memory: dict[int, int] = {}
        self.finished = False
        self._erase_time = erase_time
        self._line: bytearray | None = None
        self._base = 0
        self._erase()

    def feed(self, data: bytes) -> bytes:
        """Take bytes off the wire, and return what the kernel says to them."""
        said, stray = b"", False
        for byte in data:
            if now() < self._busy_until or self.finished:
                break
            if byte == ord(":"):
                self._line = bytearray()
            elif self._line is None:
                stray |= byte not in b"\r\n"
            elif byte in b"\r\n" or len(self._line) > LONGEST_LINE:
                line, self._line = self._line, None
                said += self._obey(line.decode("latin-1"))
            else:
                self._line.append(byte)
        return said or (NAK if stray else b"")

    def _erase(self) -> None:
        self.memory.clear()
        self._busy_until = now() + self._erase_time

    def _obey(self, line: str) -> bytes:
        try:
            record = bytes.fromhex(line)
        except ValueError:
            return NAK
        if len(record) < 5 or len(record) != record[0] + 5 or sum(record) % 256:
            return NAK
        data = record[4:-1]
        match record[3]:
            case 0x00:
                start = self._base + int.from_bytes(record[1:3])
                self.memory.update(enumerate(data, start))
            case 0x01:
                self.finished = True
            case 0x02 | 0x04:
                self._base = int.from_bytes(data) << (4 if record[3] == 0x02 else 16)
            case 0x80 | 0x82:
                self.acks = record[3] == 0x82
            case 0x84:
                return REVISION + ACK * (self.acks and self.acks_revision)
            case 0x90:
                self._erase()
                return b""
            case _:
                return NAK
        return ACK if self.acks else b""
