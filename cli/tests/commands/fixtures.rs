//! Small fonts, made for these tests.

use std::fs;
use std::io::Read;

use crate::sandbox::Sandbox;

pub const FORMATS: [&str; 8] = ["gdos", "psion", "jcfd", "cdi", "cpfm", "bdf", "psf", "pcf"];

/// "Ag" in [`tiny`]: `g` has a left bearing and a descender.
pub const AG: [&str; 4] = [".#......", "###..##.", "#.#..##.", "......#."];

/// A glyph of a BDF file: its code, advance, `BBX` and rows.
pub type Glyph = (i32, i32, &'static str, &'static str);

pub const A: Glyph = (65, 4, "3 3 0 0", "40 E0 A0");
const SPACE: Glyph = (32, 4, "0 0 0 0", "");
const G: Glyph = (103, 4, "2 3 1 -1", "C0 C0 40");
const E_ACUTE: Glyph = (0xE9, 4, "3 3 0 0", "20 C0 E0");

pub fn tiny() -> String {
    bdf("Tiny", &[SPACE, A, G, E_ACUTE])
}

/// A Unicode font with three rows above the baseline and one below.
pub fn bdf(name: &str, glyphs: &[Glyph]) -> String {
    let mut text = format!(
        "STARTFONT 2.1\nFONT {name}\nSIZE 4 72 72\nFONTBOUNDINGBOX 4 4 0 -1\nSTARTPROPERTIES 4\nFONT_ASCENT 3\n\
         FONT_DESCENT 1\nCHARSET_REGISTRY \"ISO10646\"\nCHARSET_ENCODING \"1\"\nENDPROPERTIES\nCHARS {}\n",
        glyphs.len()
    );
    for (code, advance, bounds, rows) in glyphs {
        text +=
            &format!("STARTCHAR c{code}\nENCODING {code}\nSWIDTH 1000 0\nDWIDTH {advance} 0\nBBX {bounds}\nBITMAP\n");
        text.extend(rows.split_whitespace().map(|row| format!("{row}\n")));
        text += "ENDCHAR\n";
    }
    text + "ENDFONT\n"
}

/// A font with the same bar at each of these codes.
pub fn bars(codes: impl IntoIterator<Item = i32>) -> String {
    bdf("Bars", &codes.into_iter().map(|code| (code, 2, "1 3 0 0", "80 80 80")).collect::<Vec<_>>())
}

/// A GDOS font in Intel order, assembled without the writer. `A` is `#.` over `.#`, and `B` is `###` over `#..`.
pub fn gdos(name: &[u8]) -> Vec<u8> {
    let words = |words: &[u16]| words.iter().flat_map(|word| word.to_le_bytes()).collect::<Vec<_>>();
    let mut name = name.to_vec();
    name.resize(32, 0);
    let (face_and_size, codes, lines, widths) = ([77, 9], [65, 66], [1, 1, 1, 0, 0], [3, 3]);
    let (effects, flags) = ([0, 1, 1, 1, 0x5555, 0x5555], [0]);
    let (offsets, form, next_font) = ([0, 0, 88, 0, 94, 0], [2, 2], [0, 0]);
    let (columns, strike) = ([0, 2, 5], [0b1011_1000, 0b0110_0000]);
    let rest = [&codes[..], &lines, &widths, &effects, &flags, &offsets, &form, &next_font, &columns, &strike];
    [words(&face_and_size), name, words(&rest.concat())].concat()
}

pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut packed = Vec::new();
    flate2::read::GzEncoder::new(bytes, flate2::Compression::fast()).read_to_end(&mut packed).unwrap();
    packed
}

impl Sandbox {
    /// Also holds the files of `tests/fonts`, each of which shows one quirk.
    pub fn with_fonts() -> Self {
        let sandbox = Self::new();
        for entry in fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fonts")).unwrap().map(Result::unwrap) {
            fs::copy(entry.path(), sandbox.path("").join(entry.file_name())).unwrap();
        }
        sandbox
    }

    /// The codes of a file's first font.
    pub fn codes(&self, file: &str) -> Vec<u64> {
        let dump = self.ok(&format!("dump {file}")).json();
        dump["fonts"][0]["glyphs"].as_array().unwrap().iter().filter_map(|glyph| glyph["code"].as_u64()).collect()
    }

    /// The bytes of `tiny.bdf` in another format.
    pub fn tiny_as(&self, format: &str) -> Vec<u8> {
        self.ok(&format!("convert tiny.bdf - --to {format}")).stdout
    }

    /// A CD-i module whose CRC, its last three bytes, is wrong.
    pub fn wrong_checksum(&self) -> Vec<u8> {
        let mut module = self.tiny_as("cdi");
        *module.last_mut().unwrap() ^= 1;
        module
    }

    /// Two CD-i modules end to end: `tiny.bdf`, then a font whose `A` is a bar.
    pub fn two_fonts(&self) -> Vec<u8> {
        let bar = bdf("Bar", &[(65, 2, "1 3 0 0", "80 80 80")]);
        let second = self.command("convert - - --to cdi").write_stdin(bar).unwrap().stdout;
        [self.tiny_as("cdi"), second].concat()
    }
}
