"""Every code of each character set, by its name in X11, against Python's codecs."""

from programs import InFolder, differences, dump

BYTES = range(256)
GRID = [row << 8 | column for row in range(0x21, 0x7F) for column in range(0x21, 0x7F)]
# The symbols and both ranges of Han characters. The gaps are each vendor's own.
BIG5 = [code for span in (range(0xA440, 0xC67F), range(0xC940, 0xF9D6)) for code in span]
DOS = [437, 720, 737, 775, 850, 852, 855, 857, 858, 860, 861, 862, 863, 864, 865, 866, 869]

# Each is a name, its codes, a codec, and the bits that the codec wants set.
SETS = [
    *((f"ISO8859-{part}", BYTES, f"iso8859_{part}", 0) for part in range(1, 17) if part != 12),
    *((f"microsoft-cp{page}", BYTES, f"cp{page}", 0) for page in [874, *range(1250, 1259)]),
    *((f"IBM-CP{page}", BYTES, f"cp{page}", 0) for page in DOS),
    ("KOI8-R", BYTES, "koi8_r", 0),
    ("KOI8-U", BYTES, "koi8_u", 0),
    ("apple-roman", BYTES, "mac_roman", 0),
    ("JISX0201.1976-0", [*range(0x80), *range(0xA1, 0xE0)], "shift_jisx0213", 0),
    ("JISX0208.1983-0", GRID, "euc_jp", 0x8080),
    ("GB2312.1980-0", GRID, "gb2312", 0x8080),
    ("KSC5601.1987-0", GRID, "euc_kr", 0x8080),
    ("Big5.ETen-0", BIG5, "big5", 0),
]

# Python lacks a Hebrew point that Windows added late, and takes the Hangul filler for the start of a sequence.
KNOWN_DIFFERENCES = {"microsoft-cp1255": {0xCA: "\u05ba"}, "KSC5601.1987-0": {0x2454: "\u3164"}}


def decode(code, codec):
    try:
        text = code.to_bytes(1 + (code > 255), "big").decode(codec)
    except UnicodeDecodeError:
        # Windows keeps the control codes that a page does not replace.
        return chr(code) if 0x80 <= code < 0xA0 and codec.startswith(("cp874", "cp125")) else ""
    return text if len(text) == 1 else ""


class CharacterSets(InFolder):
    def test_every_code_is_the_character_that_python_names(self):
        path = self.folder / "font.bdf"
        for name, codes, codec, high_bits in SETS:
            glyphs = "".join(f"STARTCHAR c\nENCODING {code}\nBBX 0 0 0 0\nBITMAP\nENDCHAR\n" for code in codes)
            path.write_text(f"STARTFONT 2.1\nFONT -a-b-c-d-e--1-1-1-1-c-1-{name}\n{glyphs}ENDFONT\n")
            found = {glyph["code"]: glyph["chars"] for glyph in dump(path)["glyphs"]}
            expected = {code: decode(code | high_bits, codec) for code in codes} | KNOWN_DIFFERENCES.get(name, {})
            with self.subTest(name):
                self.assertEqual(differences(found, expected), [])
