"""The site all round, and a camera's crop of it."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from io import BytesIO
import math
from random import Random
from typing import NamedTuple

from PIL import Image, ImageDraw, ImageEnhance

from multidrop_tools.demo.pictures import landmarks
from multidrop_tools.demo.pictures.canvas import Canvas, Look

SIZE = (960, 540)
OVERSAMPLING = 2
"""Pillow does not smooth the edges of shapes."""
GROUND = -5.0
"""The tilt of the buildings' feet."""
WIDEST_LANDMARK = 23.0


class Landmark(NamedTuple):
    """Something to look at, and the look that frames it."""

    name: str
    look: Look
    draw: Callable[[Canvas], None]


LANDMARKS = {
    1: Landmark("Main gate", Look(0, -1, 0.3), landmarks.gate),
    2: Landmark("Warehouse door", Look(52, -1, 0.55), landmarks.warehouse),
    3: Landmark("Water tower", Look(105, 6, 0.3), landmarks.water_tower),
    4: Landmark("Car park", Look(160, -2, 0.35), landmarks.car_park),
    5: Landmark("Office", Look(-120, 3, 0.25), landmarks.office),
    6: Landmark("Fuel tanks", Look(-55, -1, 0.4), landmarks.fuel_tanks),
}
"""By the presets that lead to them."""
WAREHOUSE = LANDMARKS[2]


@dataclass(frozen=True, slots=True, kw_only=True)
class Shot:
    """All that a picture depends on."""

    caption: str
    look: Look
    door_open: bool = False
    brightness: float = 1.0


@lru_cache(maxsize=32)
def render(shot: Shot) -> bytes:
    """Return a JPEG. This blocks, unless the camera has not moved since the last."""
    canvas = Canvas(shot.look, (SIZE[0] * OVERSAMPLING, SIZE[1] * OVERSAMPLING))
    _sky(canvas)
    _land(canvas)
    for landmark in LANDMARKS.values():
        if canvas.stand_at(landmark.look.pan, GROUND, radius=WIDEST_LANDMARK):
            landmark.draw(canvas)
            if landmark is WAREHOUSE and shot.door_open:
                landmarks.open_door(canvas)
    _foreground(canvas)
    image = canvas.image.reduce(OVERSAMPLING)
    if shot.brightness != 1:
        image = ImageEnhance.Brightness(image).enhance(shot.brightness)
    _caption(image, shot)
    jpeg = BytesIO()
    image.save(jpeg, "JPEG", quality=85)
    return jpeg.getvalue()


def _caption(image: Image.Image, shot: Shot) -> None:
    look = shot.look
    words = f"{shot.caption}   {round(look.pan) % 360:03d}°   {look.magnification:.1f}x"
    draw, spot, size = ImageDraw.Draw(image, "RGBA"), (30, 22), 32
    left, top, right, bottom = draw.textbbox(spot, words, font_size=size)
    draw.rounded_rectangle((left - 14, top - 12, right + 14, bottom + 12), 10, "#0009")
    draw.text(spot, words, "white", font_size=size)


def _sky(c: Canvas) -> None:
    c.band(40, 120, "#4a94d8", "#2f6fbd")
    c.band(-1, 40, "#dceef7", "#4a94d8")
    if c.stand_at(-24, 15, radius=4):
        c.oval(0, 0, 6, 6, "#e9f1e4")
        c.oval(0, 0, 4, 4, "#fff3b0")
    random = Random(1)
    for pan in range(0, 360, 9):
        tilt, size = random.uniform(10, 70 if pan % 2 else 19), random.uniform(0.6, 1.3)
        if c.stand_at(pan, tilt, radius=8):
            for x, y, width, height in (
                (0, 0, 10, 2),
                (-1.4, 1, 4, 3),
                (1.5, 0.8, 4, 2.2),
            ):
                c.oval(x * size, y * size, width * size, height * size, "#fbfdff")


def _land(c: Canvas) -> None:
    c.stand_at(c.look.pan)
    # Whole waves, so that the hills meet themselves after a full turn.
    for fill, height, waves in (("#a9c3d6", 6, 7), ("#8db49a", 3, 11)):
        pans = range(int(c.look.pan - c.reach) - 2, int(c.look.pan + c.reach) + 3)
        ridge = [(pan - c.look.pan, height * _hill(pan, waves)) for pan in pans]
        c.shape(fill, (ridge[0][0], -1), *ridge, (ridge[-1][0], -1))
    c.band(-120, -25, "#4c853f", "#5c9a4a")
    c.band(-25, 0, "#5c9a4a", "#9cc672")
    random = Random(2)
    for pan in range(0, 360, 3):
        size, shift = random.uniform(0.6, 1.1), random.uniform(-1, 1)
        if 6 < pan < 354 and c.stand_at(pan + shift, -size, radius=3):
            _tree(c, size, pine=pan % 4 == 0)
    for pan in range(8, 352, 2):
        if c.stand_at(pan, -3.6, radius=2):
            c.box(0, 0, 0.14, 2.2, landmarks.SLATE)
            for y in (0.5, 1.2, 1.9):
                c.line(landmarks.SHADE, 0.06, (0, y), (2, y))
    for pan in (-150, -90, -83, -27, 26, 82, 121, 130, 188):
        if c.stand_at(pan, GROUND - 1, radius=7):
            _tree(c, 2.2, pine=pan % 2 == 1)


def _hill(pan: float, waves: int) -> float:
    turn = math.radians(pan)
    return 1 + 0.4 * math.sin(waves * turn) + 0.15 * math.sin((2 * waves + 3) * turn)


def _tree(c: Canvas, size: float, *, pine: bool) -> None:
    c.box(0, 0, 0.4 * size, 2 * size, "#6d4c33")
    if pine:
        for y, half in ((1, 1.6), (2.3, 1.2)):
            foot = y * size
            c.shape(
                "#2f6b47",
                (-half * size, foot),
                (half * size, foot),
                (0, foot + 2.8 * size),
            )
    else:
        c.oval(0, 2.8 * size, 3.6 * size, 3 * size, "#3f8348")
        c.oval(-0.4 * size, 3.2 * size, 2.2 * size, 1.8 * size, "#539a54")


def _foreground(c: Canvas) -> None:
    c.band(-14.4, -8.8, landmarks.SHADE, landmarks.SHADE)
    c.band(-14, -9.1, "#585e65", "#6b7178")
    random = Random(3)
    for pan in range(0, 360, 6):
        if c.stand_at(pan, -11.6, radius=2):
            c.box(0, 0, 3, 0.25, landmarks.WHITE)
    for n in range(720):
        if c.stand_at(n / 2, -15.5 - 75 * random.random() ** 2, radius=1):
            c.line("#3f7a38", 0.12, (-0.4, 0.7), (0, 0), (0.4, 0.8))
            if n % 3 == 0:
                c.oval(0, 0.9, 0.5, 0.5, landmarks.YELLOW if n % 2 else landmarks.WHITE)
