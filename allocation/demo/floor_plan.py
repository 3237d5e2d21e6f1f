"""A made-up floor plan, drawn as a PNG, so that the demo needs no image files."""

import struct
import zlib

import numpy as np

WIDTH, HEIGHT, MARGIN, WALL, DOOR = 720, 480, 24, 5, 44
PALETTE = {
    "paper": "ffffff",
    "wall": "33444a",
    "living": "f6eedc",
    "bedroom": "e3f0ee",
    "bathroom": "dbe8f6",
    "balcony": "e2edd6",
    "furniture": "bdb7a6",
}


def made_up_floor_plan(bedrooms: int) -> bytes:
    """Bedrooms and a bathroom in a row, over a living room with a balcony."""
    pixels = np.zeros((HEIGHT, WIDTH), dtype=np.uint8)

    def fill(colour: str, left: int, top: int, right: int, bottom: int) -> None:
        pixels[top:bottom, left:right] = list(PALETTE).index(colour)

    def room(colour: str, left: int, top: int, right: int, bottom: int) -> None:
        fill("wall", left, top, right + WALL, bottom + WALL)
        fill(colour, left + WALL, top + WALL, right, bottom)

    middle, terrace, end, foot = 210, WIDTH - 150, WIDTH - MARGIN, HEIGHT - MARGIN
    room("living", MARGIN, middle, terrace, foot)
    room("balcony", terrace, middle, end, foot)
    fill("living", terrace, middle + 70, terrace + WALL, foot - 70)
    fill("furniture", terrace - 230, foot - 60, terrace - 60, foot - 12)
    fill("furniture", MARGIN + 70, middle + 110, MARGIN + 180, middle + 175)
    walls = [MARGIN, *np.linspace(MARGIN + 110, end, bedrooms + 1).astype(int).tolist()]
    for index in range(bedrooms + 1):
        left, right = walls[index : index + 2]
        room("bedroom" if index else "bathroom", left, MARGIN, right, middle)
        fill("living", left + 14, middle, left + 14 + DOOR, middle + WALL)
        fill("furniture", right - (85 if index else 55), MARGIN + 14, right - 12, MARGIN + 115)
    return _png(pixels)


def _png(pixels: np.ndarray) -> bytes:
    rows = b"".join(b"\0" + row.tobytes() for row in pixels)
    chunks = [
        b"IHDR" + struct.pack(">IIBBBBB", WIDTH, HEIGHT, 8, 3, 0, 0, 0),
        b"PLTE" + bytes.fromhex("".join(PALETTE.values())),
        b"IDAT" + zlib.compress(rows),
        b"IEND",
    ]
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", zlib.crc32(chunk))
        for chunk in chunks
    )
