"""Prints glyphs.json from DejaVuSans.ttf, whose path is the argument. Needs Pillow."""
import json
import sys

from PIL import Image, ImageDraw, ImageFont

SIZE_PX, ROWS = 14, 17

font = ImageFont.truetype(sys.argv[1], SIZE_PX)
glyphs = {}
for letter in [*map(chr, range(32, 127)), "°"]:
    image = Image.new("L", (round(font.getlength(letter)), ROWS))
    ImageDraw.Draw(image).text((0, 0), letter, fill=255, font=font)
    glyphs[letter] = "".join(f"{round(value / 17):x}" for value in image.getdata())
print(json.dumps({"rows": ROWS, "glyphs": glyphs}, indent=2, ensure_ascii=False))
