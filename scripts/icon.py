"""Draw the brand icon: a master, its bus, and the devices that hang on it."""

from pathlib import Path

from PIL import Image, ImageDraw

BRAND = Path(__file__).resolve().parent.parent / "custom_components/multidrop/brand"
SIZES = {"icon.png": 256, "icon@2x.png": 512}
GRID = 64
SCALE = 32
"""It is drawn large and then reduced, which smooths its edges."""
BACKGROUND, WIRE, MASTER = "#0b5c8a", "#ffffff", "#ffb627"


def draw() -> Image.Image:
    """Return the icon."""
    image = Image.new("RGBA", (GRID * SCALE, GRID * SCALE))
    pen = ImageDraw.Draw(image)

    def box(
        x: float, y: float, size: tuple[int, int], radius: float, fill: str
    ) -> None:
        left, top = (x - size[0] / 2) * SCALE, (y - size[1] / 2) * SCALE
        corners = (left, top, left + size[0] * SCALE, top + size[1] * SCALE)
        pen.rounded_rectangle(corners, radius * SCALE, fill)

    box(32, 32, (GRID, GRID), 13, BACKGROUND)
    box(32, 32, (52, 4), 2, WIRE)
    for x in (15, 32, 49):
        box(x, 39, (3, 12), 0, WIRE)
        box(x, 48, (12, 12), 6, WIRE)
    box(23.5, 26, (3, 12), 0, WIRE)
    box(23.5, 16, (21, 13), 3, MASTER)
    return image


if __name__ == "__main__":
    BRAND.mkdir(exist_ok=True)
    for name, size in SIZES.items():
        small = draw().resize((size, size), Image.Resampling.LANCZOS)
        small.save(BRAND / name, optimize=True)
