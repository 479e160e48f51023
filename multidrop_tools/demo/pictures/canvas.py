"""Drawing in degrees, onto the part of a panorama that a camera looks at."""

from dataclasses import dataclass

from PIL import Image, ImageColor, ImageDraw

WIDEST_VIEW = 64.0
MOST_ZOOM = 5.0

type Spot = tuple[float, float]


@dataclass(frozen=True, slots=True)
class Look:
    """Degrees to the right of north, degrees up, and zoom from 0 (wide) to 1."""

    pan: float
    tilt: float = 0.0
    zoom: float = 0.0

    @property
    def magnification(self) -> float:
        """How many times larger things are than in the widest view."""
        return float(MOST_ZOOM**self.zoom)


class Canvas:
    """Shapes are placed from the last `stand_at`, so a crop is sharp at any zoom."""

    def __init__(self, look: Look, size: tuple[int, int]) -> None:
        """Start an empty picture."""
        self.image = Image.new("RGB", size)
        self.look = look
        self.reach = WIDEST_VIEW / look.magnification / 2
        """Degrees from the middle to either side."""
        self._draw = ImageDraw.Draw(self.image)
        self._scale = size[0] / 2 / self.reach
        self._origin = (0.0, 0.0)

    def stand_at(self, pan: float, tilt: float = 0.0, *, radius: float = 0.0) -> bool:
        """Move the origin, and return whether a thing of this radius is in view."""
        across = (pan - self.look.pan + 180) % 360 - 180
        self._origin = (across, tilt - self.look.tilt)
        return abs(across) < self.reach + radius

    def band(self, bottom: float, top: float, low: str, high: str) -> None:
        """Fill the whole width between two tilts, shading from one colour to another."""
        self.stand_at(self.look.pan)
        first, last = (round(self._pixel(0, tilt)[1]) for tilt in (top, bottom))
        ends = list(zip(ImageColor.getrgb(high), ImageColor.getrgb(low), strict=True))
        for row in range(max(first, 0), min(last, self.image.height), 4):
            share = (row - first) / (last - first)
            colour = tuple(round(a + (b - a) * share) for a, b in ends)
            self._draw.rectangle((0, row, self.image.width, min(row + 3, last)), colour)

    def box(self, x: float, y: float, width: float, height: float, fill: str) -> None:
        """Draw a rectangle that stands on the middle of its base."""
        half = width / 2
        corners = (self._pixel(x - half, y + height), self._pixel(x + half, y))
        self._draw.rectangle(corners, fill)

    def oval(self, x: float, y: float, width: float, height: float, fill: str) -> None:
        """Draw an ellipse around a spot."""
        dx, dy = width / 2, height / 2
        self._draw.ellipse(
            (self._pixel(x - dx, y + dy), self._pixel(x + dx, y - dy)), fill
        )

    def shape(self, fill: str, *spots: Spot) -> None:
        """Draw a polygon."""
        self._draw.polygon([self._pixel(*spot) for spot in spots], fill)

    def line(self, fill: str, width: float, *spots: Spot) -> None:
        """Draw a line through spots."""
        pixels = [self._pixel(*spot) for spot in spots]
        self._draw.line(pixels, fill, max(1, round(width * self._scale)))

    def text(self, x: float, y: float, height: float, fill: str, words: str) -> None:
        """Write around a spot."""
        size = height * self._scale
        self._draw.text(self._pixel(x, y), words, fill, anchor="mm", font_size=size)

    def _pixel(self, x: float, y: float) -> Spot:
        return (
            self.image.width / 2 + (self._origin[0] + x) * self._scale,
            self.image.height / 2 - (self._origin[1] + y) * self._scale,
        )
