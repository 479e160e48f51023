"""One pop-up target: its motor, its five modes and its counters."""

from dataclasses import dataclass, field
import math

from multidrop_tools.simulators.simulator import now

NO_MODE, STAY_DOWN, RISE_AGAIN, BOB, HOLD, TEST_CYCLE = range(6)
UP, DOWN, CLEAR, FLASH = 1, 2, 4, 8
BURST, HIT_LAMP, MOONGLOW = 1, 2, 4

DOWN_AFTER_KILL = 5.0
BOB_UP, BOB_DOWN = 5.0, 3.0
TEST_PHASE, TEST_CYCLES = 3.0, 10
SWITCH_TRAVEL = 0.01
LAMP_TIME, FLASH_TIME = 1.0, 0.3


@dataclass(kw_only=True)
class Lifter:
    """A target. What the spec leaves open can be set, to try both readings."""

    firmware: str = "SFO-3455R01"
    travel: float = 0.6
    top: int = 255
    wraps: bool = False
    """Whether a counter starts again at its top, or sticks."""
    needs_edge: bool = False
    """Whether a bit of byte 8 acts only if the write before it had it clear."""
    levels: int = 0
    cycles: int = 2
    sensitivity: int = 3
    hits_to_kill: int = 3
    mode: int = STAY_DOWN
    group: int | None = None
    hits: int = 0
    kills: int = 0
    flashes: int = 0
    low_battery: bool = False
    more_inputs: int = 0
    """Bits that are flipped in its inputs: the test input, the spares, MILES."""
    moves: list[tuple[float, bool]] = field(default_factory=list)
    """When the motor was started, and whether upward."""

    def __post_init__(self) -> None:
        """Start down and idle."""
        self._height, self._since, self._rising = 0.0, -math.inf, False
        self._stalled = self._running = self._killed = False
        self._next_move = math.inf
        self._lamp_until = self._flash_until = -math.inf
        self._next_mode: int | None = None
        self._rounds = self._wounds = self._last_shots = 0

    @property
    def position(self) -> str:
        """``up``, ``down`` or ``moving``."""
        self._catch_up()
        return {0.0: "down", 1.0: "up"}.get(self._height_at(now()), "moving")

    def stall(self, stalled: bool = True) -> None:
        """Jam the motor where it is, or free it."""
        self._catch_up()
        self._height, self._since = self._height_at(now()), now()
        self._stalled = stalled

    def lose_power(self) -> None:
        """Come back with no mode, no settings, no group and no score."""
        self._catch_up()
        self.levels = self.cycles = self.sensitivity = self.hits_to_kill = 0
        self.hits = self.kills = self._last_shots = 0
        self.mode, self.group, self._next_mode = NO_MODE, None, None
        self._end_sequence()

    def write(self, data: bytes) -> None:
        """Obey bytes 8 to 18 of a write or a broadcast."""
        self._catch_up()
        shots = data[0] & ~(self._last_shots if self.needs_edge else 0)
        self._last_shots, self.levels, self.cycles = data[0], data[1], data[8]
        self.sensitivity, self.hits_to_kill = divmod(data[9], 16)
        self._next_mode = data[10]
        if shots & DOWN or not self._running:
            self._end_sequence()
        if shots & CLEAR:
            self.hits = self.kills = self._wounds = 0
        if shots & FLASH:
            self.flashes += 1
            self._flash_until = now() + FLASH_TIME
        if shots & DOWN:
            self._killed = False
            self._move(now(), up=False)
        elif shots & UP:
            self.hits = self._rounds = 0
            self._running = True
            self._rise(now())

    def shoot(self) -> bool:
        """Hit it, and return whether that counted."""
        position = self.position
        falling = self._killed and position != "down" and self.levels & BURST
        if not (falling or (self._running and position == "up" and not self._killed)):
            return False
        self.hits = self._count(self.hits)
        self._lamp_until = now() + LAMP_TIME
        self._wounds += 1
        if self._wounds == self.hits_to_kill and not self._killed:
            self._kill()
        return True

    def status(self) -> bytes:
        """Return bytes 10 to 18 of a reply."""
        position = self.position
        # No motor is off its upper switch before the reply to the Down has begun.
        height = self._height_at(now())
        leaving = height > 1 - SWITCH_TRAVEL and not self._rising
        switches = {"down": 2, "up": 4, "moving": 4 * leaving}[position]
        inputs = ((not self._stalled) | switches | 8) ^ self.more_inputs
        outputs = (
            (now() < self._flash_until)
            | bool(self.levels & MOONGLOW and position == "up") << 1
            | bool(self.levels & HIT_LAMP and now() < self._lamp_until) << 3
            | self.low_battery << 4
        )
        nibbles = self.sensitivity * 16 + self.hits_to_kill
        counts = (self.hits, self.kills, self.cycles, nibbles, self.mode)
        return bytes((inputs & 0xFF, inputs >> 8, outputs, 0, *counts))

    def _count(self, value: int) -> int:
        return (value + 1) % (self.top + 1) if self.wraps else min(value + 1, self.top)

    def _kill(self) -> None:
        self.kills = self._count(self.kills)
        self._wounds = 0
        if self.mode in (HOLD, TEST_CYCLE):
            return
        self._killed = True
        self._move(now(), up=False)
        if self.mode == RISE_AGAIN and self._rounds < self.cycles:
            self._next_move = now() + DOWN_AFTER_KILL
        else:
            self._end_sequence()

    def _rise(self, at: float) -> None:
        self._move(at, up=True)
        self._rounds += 1
        if self._killed or self._rounds == 1:
            self._killed, self._wounds = False, 0
        stays = {BOB: BOB_UP, TEST_CYCLE: TEST_PHASE}.get(self.mode, math.inf)
        self._next_move = at + stays

    def _catch_up(self) -> None:
        while (at := self._next_move) <= now():
            if not self._rising:
                self._rise(at)
                continue
            self._move(at, up=False)
            self._next_move = at + (BOB_DOWN if self.mode == BOB else TEST_PHASE)
            if self.mode == TEST_CYCLE and self._rounds >= TEST_CYCLES:
                self._end_sequence()

    def _end_sequence(self) -> None:
        self._running, self._next_move = False, math.inf
        if self._next_mode is not None:
            self.mode, self._next_mode = self._next_mode, None

    def _move(self, at: float, *, up: bool) -> None:
        if up != self._rising:
            self._height, self._since, self._rising = self._height_at(at), at, up
            self.moves.append((at, up))
            del self.moves[:-1000]

    def _height_at(self, at: float) -> float:
        gone = 0.0 if self._stalled else (at - self._since) / self.travel
        return min(max(self._height + (gone if self._rising else -gone), 0.0), 1.0)
