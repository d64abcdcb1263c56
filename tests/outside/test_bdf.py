"""Untidy BDF: whatever both FreeType and bdftopcf read is read."""

import subprocess

import freetype
from programs import InFolder, by_byteloom, by_freetype, by_pcf2bdf, differences

TIDY = """STARTFONT 2.1
FONT -Test-Tiny-Medium-R-Normal--8-80-72-72-C-60-ISO10646-1
SIZE 8 72 72
FONTBOUNDINGBOX 10 8 0 -2
STARTPROPERTIES 6
FAMILY_NAME "Tiny"
FONT_ASCENT 6
FONT_DESCENT 2
DEFAULT_CHAR 65
CHARSET_REGISTRY "ISO10646"
CHARSET_ENCODING "1"
ENDPROPERTIES
CHARS 2
STARTCHAR A
ENCODING 65
SWIDTH 750 0
DWIDTH 11 0
BBX 10 2 1 -1
BITMAP
A540
1280
ENDCHAR
STARTCHAR B
ENCODING 66
SWIDTH 750 0
DWIDTH 6 0
BBX 5 1 0 0
BITMAP
F0
ENDCHAR
ENDFONT""".split("\n")

ENDINGS = [" ", " 0", " 1", " 2", " x", "x", "0", "00", ".5", ".", ",", ";", " # a remark", "\r"]
EXTRA_LINES = ["", " ", "COMMENT", "COMMENTS x", "ATTRIBUTES 0001", "SWIDTH1 0 0", "DWIDTH1 0 0", "VVECTOR 1 1", "00", "FF"]
WORDS = ["0", "-1", "+1", "01", "1e1", "x", '"1"', "300", "7000"]


def edits(line):
    """Lines that might stand for one."""
    yield from ([], [line, line], [line.lower()], [line[:-1]], [" " + line], [line.replace(" ", "\t")])
    yield from ([line + ending] for ending in ENDINGS)
    yield from ([line, extra] for extra in EXTRA_LINES)
    words = line.split(" ")
    for index in range(len(words)):
        yield from ([" ".join(words[:index] + [word] + words[index + 1 :])] for word in WORDS)
        yield [" ".join(words[:index] + words[index + 1 :])]


class Bdf(InFolder):
    def test_what_both_others_read_alike_is_read_so_too(self):
        source, compiled, faults, count = self.folder / "font.bdf", self.folder / "font.pcf", [], 0
        for number, line in enumerate(TIDY):
            for edit in edits(line):
                source.write_text("\n".join(TIDY[:number] + edit + TIDY[number + 1 :]) + "\n")
                done = subprocess.run(["bdftopcf", "-o", compiled, source], capture_output=True)
                # After "bad hex char" it goes on, with noise for pixels.
                if done.returncode or b"bad hex" in done.stderr:
                    continue
                try:
                    expected = by_freetype(source)
                except (freetype.FT_Exception, IndexError):
                    continue
                count += 1
                try:
                    found = by_byteloom(source)
                    if found != expected == by_pcf2bdf(compiled):
                        faults.append(f"{line} as {edit}: {differences(found, expected)}")
                except AssertionError as refusal:
                    faults.append(f"{line} as {edit}: {str(refusal)[-100:]}")
        self.assertFalse(faults, "\n" + "\n".join(faults))
        self.assertGreater(count, 400)
        print(f"\n{count} untidy files are read")
