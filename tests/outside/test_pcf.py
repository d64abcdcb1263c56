"""PCF, against pcf2bdf, bdftopcf and FreeType."""

import concurrent.futures
import itertools

from programs import BUILT_IN, InFolder, by_byteloom, by_freetype, by_pcf2bdf, differences, in_bdf, run

# The second variant differs only in its byte and bit order, so it gets a sample.
SAMPLE_STEP = 10


def installed_fonts():
    files = run("dpkg-query", "--listfiles", "xfonts-base", "xfonts-75dpi", text=True).splitlines()
    return sorted(file for file in files if file.endswith(".pcf.gz"))


def compare(original, folder):
    """The number of a font's glyphs, and how each reading of it differs from that of pcf2bdf."""
    name, expected = original.rsplit("/", 1)[1].removesuffix(".pcf.gz"), by_pcf2bdf(original)
    readings = {"byteloom": in_bdf((folder / "bdf" / f"{name}.bdf").read_bytes())}
    for ours in folder.glob(f"?sb/{name}.pcf"):
        readings |= {f"{reader.__name__}, {ours.parent.name}": reader(ours) for reader in (by_pcf2bdf, by_freetype)}
    faults = [(name, reader, differences(found, expected)) for reader, found in readings.items() if found != expected]
    return len(expected), len(readings), faults


class Pcf(InFolder):
    def test_installed_fonts_rewrite_byte_for_byte(self):
        fonts = installed_fonts()
        self.assertEqual(run("byteloom", "check", *fonts, text=True), f"{len(fonts)} files checked, 0 problems\n")

    def test_installed_fonts_give_the_same_glyphs_when_read_and_written(self):
        fonts = installed_fonts()

        def convert(files, folder, *flags):
            run("byteloom", "convert", *files, "--keep-codes", "--out-dir", self.folder / folder, *flags)

        convert(fonts, "bdf", "--to", "bdf")
        # By way of BDF, or the tables would only be rewritten.
        convert([self.folder / "bdf"], "msb", "--to", "pcf")
        sample = fonts[::SAMPLE_STEP]
        convert(sample, "lsb", "--to", "pcf", "--variant", "lsb")
        with concurrent.futures.ProcessPoolExecutor() as pool:
            glyphs, readings, faults = zip(*pool.map(compare, fonts, itertools.repeat(self.folder)))
        self.assertEqual(sum(faults, [])[:10], [])
        self.assertEqual(sum(readings), 3 * len(fonts) + 2 * len(sample))
        self.assertTrue(len(fonts) > 700 and all(glyphs))
        print(f"\n{len(fonts)} fonts with {sum(glyphs)} glyphs agree")

    def test_every_layout_of_bdftopcf_is_read(self):
        source, compiled = self.folder / "font.bdf", self.folder / "font.pcf"
        run("byteloom", "convert", BUILT_IN, source)
        wide = b"STARTCHAR w\nENCODING 300\nSWIDTH 1 0\nDWIDTH 140 0\nBBX 136 1 -2 0\nBITMAP\n%s\nENDCHAR\n"
        wide %= bytes(range(1, 18)).hex().upper().encode()
        plain = source.read_bytes()
        # A wide glyph rules out compressed metrics.
        for text in plain, plain.replace(b"CHARS 95", b"CHARS 96").replace(b"ENDFONT", wide + b"ENDFONT"):
            source.write_bytes(text)
            for padding, unit, bits, order in itertools.product("124", "124", ["-m", "-l"], ["-M", "-L"]):
                # With a unit wider than its padding, bdftopcf swaps bytes past the end of a glyph.
                if unit <= padding:
                    with self.subTest(padding=padding, unit=unit, bits=bits, order=order):
                        run("bdftopcf", f"-p{padding}", f"-u{unit}", bits, order, "-o", compiled, source)
                        run("byteloom", "check", compiled)
                        self.assertEqual(differences(by_byteloom(compiled), in_bdf(text)), [])
