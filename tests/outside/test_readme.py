"""The README's recipe, run as it is written."""

import re

from programs import PROJECT, InFolder, run

TEXT = "Hello, Привет"


class Readme(InFolder):
    def test_an_x11_font_becomes_a_console_font_and_a_gdos_font(self):
        blocks = re.findall(r"```sh\n(.*?)```", (PROJECT / "README.md").read_text(), re.DOTALL)
        (recipe,) = (block for block in blocks if ".pcf.gz" in block)
        self.assertNotIn(b"warning", run("bash", "-ec", f"exec 2>&1\n{recipe}", cwd=self.folder))

        def draw(*font):
            return run("byteloom", "render", TEXT, "-o", "-", "--font", *font, cwd=self.folder)

        expected = draw(re.search(r"/\S+\.pcf\.gz", recipe)[0])
        self.assertEqual(draw("console.psf"), expected)
        self.assertEqual(draw("FIXED13.FNT", "--encoding", "cp1251"), expected)

        # psfxtable reads a font with the same library as setfont.
        listing = run("psfxtable", "-i", self.folder / "console.psf", "-ot", "-", text=True)
        table = dict(re.findall(r"^0x(\w+)\t(.*)$", listing, re.MULTILINE))
        self.assertIn(len(table), (256, 512))
        for code in range(0x20, 0x7F):
            self.assertEqual(table[f"{code:03x}"], f"U+{code:04x}")
        self.assertIn("U+041f", table.values())
