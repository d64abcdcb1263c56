"""Running programs, and the glyphs that each finds in a file.

A font is a dictionary from a code to a glyph: its advance, its box as in BDF, and its rows in hexadecimal.
"""

import json
import pathlib
import re
import subprocess
import tempfile
import unittest

import freetype

PROJECT = pathlib.Path(__file__).resolve().parents[2]
BUILT_IN = PROJECT / "formats/src/builtin/loom.fnt"
BDF_GLYPH = re.compile(rb"ENCODING (\d+)\n(?:SWIDTH .*\n)?DWIDTH (\S+) .*\nBBX (.*)\n(?:ATTR.*\n)?BITMAP\n([^N]*)ENDCHAR")


class InFolder(unittest.TestCase):
    """Each test gets an empty folder."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = pathlib.Path(folder.name)


def run(*command, **options):
    """The output of a command that must succeed."""
    done = subprocess.run(command, capture_output=True, **options)
    assert done.returncode == 0, f"{str(command)[:200]}: {done.stdout[-1000:]} {done.stderr[-1000:]}"
    return done.stdout


def dump(path):
    return json.loads(run("byteloom", "dump", path))["fonts"][0]


def glyph(advance, box, rows):
    """An empty box has no place."""
    return (advance, box, rows) if box[0] and box[1] else (advance, None, b"")


def in_bdf(text):
    return {
        int(code): glyph(int(advance), tuple(map(int, box.split())), rows.replace(b"\n", b""))
        for code, advance, box, rows in BDF_GLYPH.findall(text)
    }


def by_byteloom(path):
    return in_bdf(run("byteloom", "convert", path, "-", "--to", "bdf", "--keep-codes", "--lossy", "--name", "Any"))


def by_pcf2bdf(path):
    return in_bdf(run("pcf2bdf", path))


def by_freetype(path):
    face, font = freetype.Face(str(path)), {}
    face.set_charmap(face.charmaps[0])
    slot = face.glyph
    for code, index in face.get_chars():
        if index:
            face.load_glyph(index, 0)
            # The binding's own `buffer` makes a list, which takes most of the time.
            bitmap = slot.bitmap._FT_Bitmap
            data = bytes(bitmap.buffer[: bitmap.rows * bitmap.pitch])
            used = (bitmap.width + 7) // 8 if bitmap.pixel_mode == freetype.FT_PIXEL_MODE_MONO else bitmap.pitch
            rows = b"".join(data[row * bitmap.pitch :][:used] for row in range(bitmap.rows))
            box = (bitmap.width, bitmap.rows, slot.bitmap_left, slot.bitmap_top - bitmap.rows)
            font[code] = glyph(slot.advance.x // 64, box, rows.hex().upper().encode())
    return font


def differences(found, expected):
    """The first few codes at which two fonts differ."""
    codes = sorted(code for code in found.keys() | expected.keys() if found.get(code) != expected.get(code))
    return [(code, found.get(code), expected.get(code)) for code in codes[:3]]
