"""The buildings of the site. Each is drawn around the middle of its foot, in degrees."""

import math

from multidrop_tools.demo.pictures.canvas import Canvas

WHITE, STEEL, SLATE, DARK = "#f7f7f2", "#aab4bc", "#4d5a66", "#252c33"
GLASS, RED, YELLOW, BLUE = "#8fc6e3", "#d2483c", "#f2bf3a", "#2b6199"
PAVING, SHADE = "#b9b8ae", "#d5dadd"


def _sign(c: Canvas, x: float, y: float, words: str, fill: str = BLUE) -> None:
    c.box(x, y - 0.9, 0.8 * len(words) + 1.2, 1.8, fill)
    c.text(x, y, 1.25, WHITE, words)


def _forecourt(c: Canvas, half: float) -> None:
    c.shape(PAVING, (-half, 0.3), (half, 0.3), (half + 3, -4), (-half - 3, -4))


def _car(c: Canvas, x: float, y: float, paint: str) -> None:
    c.shape(
        paint,
        (x - 2, y + 1.5),
        (x - 1.2, y + 2.6),
        (x + 0.9, y + 2.6),
        (x + 1.9, y + 1.5),
    )
    c.shape(
        GLASS,
        (x - 1.5, y + 1.6),
        (x - 1, y + 2.4),
        (x + 0.8, y + 2.4),
        (x + 1.4, y + 1.6),
    )
    c.box(x, y + 0.5, 5.4, 1.1, paint)
    c.box(x - 0.1, y + 1.5, 0.2, 1, paint)
    c.box(x + 2.5, y + 1.05, 0.4, 0.3, YELLOW)
    for wheel in (x - 1.6, x + 1.6):
        c.oval(wheel, y + 0.5, 1.1, 1.1, DARK)
        c.oval(wheel, y + 0.5, 0.5, 0.5, STEEL)


def gate(c: Canvas) -> None:
    """Draw a barrier under an arch, with the guard's hut."""
    c.shape("#6b7178", (-1.2, 5), (1.2, 5), (9, -4.2), (-9, -4.2))
    for y in (-3.4, -1, 1.2, 3):
        c.box(0, y, 0.28 - y / 25, 1.1 - y / 8, WHITE)
    for x in (-7, 7):
        c.box(x, 0, 1.6, 9, "#b5654a")
        c.box(x, 9, 2.1, 0.5, SHADE)
    c.box(0, 7.6, 12.4, 0.4, SLATE)
    _sign(c, 0, 7.8, "MAIN GATE")
    c.box(-5.4, -0.4, 0.9, 2.7, YELLOW)
    for n in range(8):
        c.box(-4.3 + 1.3 * n, 1.6, 1.3, 0.45, WHITE if n % 2 else RED)
    c.box(12.5, -0.6, 7, 5.4, "#efe3c8")
    c.shape(RED, (8.2, 4.8), (16.8, 4.8), (15.2, 6.8), (9.8, 6.8))
    c.box(11.2, 1.8, 3, 2.2, GLASS)
    c.box(14.5, -0.6, 1.6, 4.2, BLUE)
    c.box(-11, -2, 0.2, 4, SLATE)
    turns = (math.tau * (n + 0.5) / 8 for n in range(8))
    c.shape(RED, *((-11 + 1.4 * math.cos(t), 3 + 1.4 * math.sin(t)) for t in turns))
    c.text(-11, 3, 0.85, WHITE, "STOP")


def warehouse(c: Canvas) -> None:
    """Draw a shed with a shut roller door, and a lorry."""
    _forecourt(c, 19)
    c.box(0, 0, 28, 9.5, "#d9c9a5")
    for rib in range(-13, 14):
        c.box(rib, 0, 0.1, 9.5, "#c7b68f")
    c.shape(SLATE, (-15, 9.5), (15, 9.5), (0, 13))
    _sign(c, 0, 8.1, "WAREHOUSE")
    c.box(0, 0, 8.8, 6.6, YELLOW)
    c.box(0, 0, 8, 6.2, STEEL)
    for n in range(1, 10):
        c.box(0, n * 0.62, 8, 0.07, SLATE)
    for x in (-11, -7.5, 7.5, 11):
        c.box(x, 5.6, 2.6, 1.8, GLASS)
    for x, y in ((-10, -0.8), (-8, -0.8), (-9, 1)):
        c.box(x, y, 1.8, 1.7, "#a9743f")
    c.box(12, -1.6, 9, 4.6, WHITE)
    c.text(12, 0.8, 1.3, BLUE, "FREIGHT")
    c.box(18.2, -1.6, 3, 3.6, RED)
    c.box(18.7, 0.4, 1.6, 1.2, GLASS)
    for x in (9.5, 11.3, 18):
        c.oval(x, -1.8, 1.6, 1.6, DARK)
        c.oval(x, -1.8, 0.7, 0.7, STEEL)


def open_door(c: Canvas) -> None:
    """Draw the warehouse's door rolled up, with someone in it."""
    c.box(0, 0, 8, 5.5, DARK)
    for x in (-0.35, 0.35):
        c.box(x, 0, 0.55, 1.9, BLUE)
    c.box(0, 1.8, 1.8, 1.7, "#ff8a2b")
    c.oval(0, 4, 0.95, 1, "#d9a37c")
    c.oval(0, 4.4, 1.15, 0.5, YELLOW)


def water_tower(c: Canvas) -> None:
    """Draw a tank on legs."""
    for side in (-1, 1):
        c.line(SLATE, 0.4, (4 * side, 0), (2.5 * side, 11))
        c.line(
            SLATE,
            0.14,
            (4 * side, 0),
            (-3.5 * side, 3.7),
            (3 * side, 7.3),
            (-2.5 * side, 11),
        )
    c.box(0, 0, 0.7, 11, STEEL)
    c.oval(0, 11.2, 8, 2.6, "#3f8fa8")
    c.box(0, 11.2, 8, 5, "#58aec6")
    c.box(0, 11, 9.2, 0.3, SLATE)
    c.shape(RED, (-4.6, 16.2), (4.6, 16.2), (0, 18.8))
    c.text(0, 13.7, 1.9, WHITE, "WATER")


def car_park(c: Canvas) -> None:
    """Draw two rows of cars."""
    c.shape("#7a8087", (-15, 2.6), (15, 2.6), (20, -4), (-20, -4))
    for lamp in (-14, 14):
        c.box(lamp, 2, 0.25, 9, SLATE)
        c.oval(lamp, 11, 2, 0.6, WHITE)
    c.box(0, 2.4, 0.25, 5, SLATE)
    _sign(c, 0, 7.4, "CAR PARK")
    for x, paint in ((-9.5, WHITE), (-3.2, "#3f9466"), (9.5, BLUE)):
        _car(c, x, 1, paint)
    for x, paint in ((-12, YELLOW), (1.5, RED), (8.5, SHADE)):
        _car(c, x, -2.8, paint)


def office(c: Canvas) -> None:
    """Draw three floors under a clock."""
    _forecourt(c, 11)
    c.box(0, 0, 20, 11.5, "#b5654a")
    c.box(0, 11.5, 21, 0.6, SHADE)
    c.box(0, 12, 5, 4, "#b5654a")
    c.shape(SLATE, (-3.2, 16), (3.2, 16), (0, 18))
    c.oval(0, 14, 3, 3, WHITE)
    c.line(DARK, 0.16, (-0.7, 14.5), (0, 14), (1, 14.7))
    for x in (-7.6, -3.8, 0, 3.8, 7.6):
        for y in (1.2, 5, 8.4) if x else (8.4,):
            c.box(x, y - 0.2, 2.7, 2.5, WHITE)
            c.box(x, y, 2.3, 2.1, GLASS)
    c.box(0, 0, 3.2, 4, DARK)
    _sign(c, 0, 5.9, "OFFICE")


def fuel_tanks(c: Canvas) -> None:
    """Draw three tanks behind a low wall."""
    _forecourt(c, 14)
    for number, x in enumerate((-8.6, 0, 8.6), 1):
        c.oval(x, 8.5, 7.4, 2.2, SHADE)
        c.box(x, 0, 7.4, 8.5, WHITE)
        c.box(x + 2.9, 0, 1.6, 8.5, SHADE)
        c.box(x, 6.4, 7.4, 0.9, "#3f9466")
        c.text(x, 4.4, 2.6, SLATE, str(number))
    c.line(YELLOW, 0.35, (-13, 0), (-13, 2), (13, 2), (13, 0))
    c.box(0, -1, 28, 1.5, "#8e8d85")
    _sign(c, 0, 0, "FUEL TANKS", RED)
