//! The list of character sets.

use super::table::Table;
use super::tables::{ATARI_ST, GEM, GEM_2, JIS_X_0201, LATIN_1};
#[cfg(feature = "cjk")]
use super::tables::{GB_2312, JIS_X_0208};
#[cfg(any(feature = "code-pages", feature = "shift-jis", feature = "cjk"))]
use super::web::{Form, web};

macro_rules! page {
    ($page:ident) => {{
        use yore::code_pages::$page;
        Table::Page(|byte| $page.decode_byte(byte).into(), |character| $page.encode_char(character))
    }};
}

/// Each set has any feature that it needs, its names, the name that X11 gives it, and its table.
macro_rules! sets {
    ($(#[$doc:meta] $set:ident $(if $feature:literal)? [$($name:literal),+] $x11:literal => $table:expr,)+) => {
        /// A character set.
        ///
        /// Codes 0 to 127 are ASCII, control codes included, so the symbols that many fonts keep below 32 stay at
        /// their codes through a conversion. Only JIS X 0201 and code page 864 replace a sign or two there.
        ///
        /// ```
        /// use byteloom_formats::Encoding;
        ///
        /// assert_eq!(Encoding::AtariSt.decode(0x9E), Some('ß'));
        /// assert_eq!(Encoding::Cp850.encode('ß'), Some(0xE1));
        /// assert_eq!(Encoding::from_name("ISO-8859-1"), Some(Encoding::Latin1));
        /// ```
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Encoding {
            $(#[$doc] $(#[cfg(feature = $feature)])? $set,)+
        }

        impl Encoding {
            /// Every character set in this build.
            pub const ALL: &'static [Self] = &[$($(#[cfg(feature = $feature)])? Self::$set,)+];

            /// Ours comes first, and X11's last.
            pub(super) const fn names(self) -> &'static [&'static str] {
                match self {
                    $($(#[cfg(feature = $feature)])? Self::$set => &[$($name,)+ $x11],)+
                }
            }

            pub(super) fn table(self) -> Table {
                match self {
                    $($(#[cfg(feature = $feature)])? Self::$set => $table,)+
                }
            }
        }
    };
}

sets! {
    /// Codes are Unicode scalar values.
    Unicode ["unicode", "iso10646", "ucs-2", "utf-8"] "ISO10646-1" => Table::Unicode,
    /// ISO 8859-1.
    Latin1 ["latin-1", "latin"] "ISO8859-1" => LATIN_1,
    /// The Atari ST's set.
    AtariSt ["atari-st", "atari"] "Atari-ST" => Table::UpperHalf(ATARI_ST),
    /// The set of GEM/3 on the PC.
    Gem ["gem"] "GEM-3" => Table::UpperHalf(GEM),
    /// The IBM PC's code page 437.
    Cp437 ["cp437"] "IBM-CP437" => page!(CP437),
    /// Code page 850, western European MS-DOS and Psion.
    Cp850 ["cp850"] "IBM-CP850" => page!(CP850),
    /// Windows-1251, Cyrillic.
    Cp1251 ["cp1251", "rawin-r"] "Microsoft-CP1251" => page!(CP1251),
    /// Windows-1252, western European.
    Cp1252 ["cp1252", "microsoft-win3.1"] "Microsoft-CP1252" => page!(CP1252),
    /// Shift-JIS. The code of a two-byte character is its lead byte times 256 plus its trail byte.
    ShiftJis if "shift-jis" ["shift-jis", "sjis", "cp932"] "Shift-JIS" => web!(SHIFT_JIS),
    /// The set of GEM 1 and 2 on the PC.
    Gem2 ["gem-2"] "GEM-2" => Table::UpperHalf(GEM_2),
    /// JIS X 0201: Latin letters and half-width katakana.
    JisX0201 ["jisx0201"] "JISX0201.1976-0" => JIS_X_0201,
    /// ISO 8859-2, central European.
    Iso8859_2 if "code-pages" ["iso8859-2", "latin-2"] "ISO8859-2" => web!(ISO_8859_2),
    /// ISO 8859-3, south European.
    Iso8859_3 if "code-pages" ["iso8859-3", "latin-3"] "ISO8859-3" => web!(ISO_8859_3),
    /// ISO 8859-4, north European.
    Iso8859_4 if "code-pages" ["iso8859-4", "latin-4"] "ISO8859-4" => web!(ISO_8859_4),
    /// ISO 8859-5, Cyrillic.
    Iso8859_5 if "code-pages" ["iso8859-5", "cyrillic"] "ISO8859-5" => web!(ISO_8859_5),
    /// ISO 8859-6, Arabic.
    Iso8859_6 if "code-pages" ["iso8859-6", "arabic"] "ISO8859-6" => web!(ISO_8859_6),
    /// ISO 8859-7, Greek.
    Iso8859_7 if "code-pages" ["iso8859-7", "greek"] "ISO8859-7" => web!(ISO_8859_7),
    /// ISO 8859-8, Hebrew.
    Iso8859_8 if "code-pages" ["iso8859-8", "hebrew"] "ISO8859-8" => web!(ISO_8859_8),
    /// ISO 8859-9, Turkish.
    Iso8859_9 if "code-pages" ["iso8859-9", "latin-5"] "ISO8859-9" => web!(WINDOWS_1254, Form::WithControls, &[]),
    /// ISO 8859-10, Nordic.
    Iso8859_10 if "code-pages" ["iso8859-10", "latin-6"] "ISO8859-10" => web!(ISO_8859_10),
    /// ISO 8859-11, Thai.
    Iso8859_11 if "code-pages" ["iso8859-11", "tis620", "tis620.2529-1", "tis620.2533-1"] "ISO8859-11" => web!(WINDOWS_874, Form::WithControls, &[]),
    /// ISO 8859-13, Baltic.
    Iso8859_13 if "code-pages" ["iso8859-13", "latin-7"] "ISO8859-13" => web!(ISO_8859_13),
    /// ISO 8859-14, Celtic.
    Iso8859_14 if "code-pages" ["iso8859-14", "latin-8"] "ISO8859-14" => web!(ISO_8859_14),
    /// ISO 8859-15, western European with the euro.
    Iso8859_15 if "code-pages" ["iso8859-15", "latin-9"] "ISO8859-15" => web!(ISO_8859_15),
    /// ISO 8859-16, south-east European.
    Iso8859_16 if "code-pages" ["iso8859-16", "latin-10"] "ISO8859-16" => web!(ISO_8859_16),
    /// KOI8-R, Russian.
    Koi8R if "code-pages" ["koi8-r", "koi8"] "KOI8-R" => web!(KOI8_R),
    /// KOI8-U, Ukrainian.
    Koi8U if "code-pages" ["koi8-u"] "KOI8-U" => web!(KOI8_U, Form::Bytes, &[(0xAE, '╝'), (0xBE, '╬')]),
    /// Mac OS Roman.
    MacRoman if "code-pages" ["mac-roman", "macintosh"] "Apple-Roman" => web!(MACINTOSH),
    /// DOS code page 720, Arabic.
    Cp720 if "code-pages" ["cp720"] "IBM-CP720" => Table::UpperHalf(&oem_cp::code_table::DECODING_TABLE_CP720),
    /// DOS code page 737, Greek.
    Cp737 if "code-pages" ["cp737"] "IBM-CP737" => page!(CP737),
    /// DOS code page 775, Baltic.
    Cp775 if "code-pages" ["cp775"] "IBM-CP775" => Table::UpperHalf(&oem_cp::code_table::DECODING_TABLE_CP775),
    /// DOS code page 852, central European.
    Cp852 if "code-pages" ["cp852"] "IBM-CP852" => page!(CP852),
    /// DOS code page 855, Cyrillic.
    Cp855 if "code-pages" ["cp855"] "IBM-CP855" => page!(CP855),
    /// DOS code page 857, Turkish.
    Cp857 if "code-pages" ["cp857"] "IBM-CP857" => page!(CP857),
    /// DOS code page 858, western European with the euro.
    Cp858 if "code-pages" ["cp858"] "IBM-CP858" => Table::UpperHalf(&oem_cp::code_table::DECODING_TABLE_CP858),
    /// DOS code page 860, Portuguese.
    Cp860 if "code-pages" ["cp860"] "IBM-CP860" => page!(CP860),
    /// DOS code page 861, Icelandic.
    Cp861 if "code-pages" ["cp861"] "IBM-CP861" => page!(CP861),
    /// DOS code page 862, Hebrew.
    Cp862 if "code-pages" ["cp862"] "IBM-CP862" => page!(CP862),
    /// DOS code page 863, Canadian French.
    Cp863 if "code-pages" ["cp863"] "IBM-CP863" => page!(CP863),
    /// DOS code page 864, Arabic.
    Cp864 if "code-pages" ["cp864"] "IBM-CP864" => page!(CP864),
    /// DOS code page 865, Nordic.
    Cp865 if "code-pages" ["cp865"] "IBM-CP865" => page!(CP865),
    /// DOS code page 866, Russian.
    Cp866 if "code-pages" ["cp866"] "IBM-CP866" => page!(CP866),
    /// DOS code page 869, Greek.
    Cp869 if "code-pages" ["cp869"] "IBM-CP869" => page!(CP869),
    /// Windows-874, Thai.
    Cp874 if "code-pages" ["cp874"] "Microsoft-CP874" => page!(CP874),
    /// Windows-1250, central European.
    Cp1250 if "code-pages" ["cp1250"] "Microsoft-CP1250" => page!(CP1250),
    /// Windows-1253, Greek.
    Cp1253 if "code-pages" ["cp1253"] "Microsoft-CP1253" => page!(CP1253),
    /// Windows-1254, Turkish.
    Cp1254 if "code-pages" ["cp1254"] "Microsoft-CP1254" => page!(CP1254),
    /// Windows-1255, Hebrew.
    Cp1255 if "code-pages" ["cp1255"] "Microsoft-CP1255" => page!(CP1255),
    /// Windows-1256, Arabic.
    Cp1256 if "code-pages" ["cp1256"] "Microsoft-CP1256" => page!(CP1256),
    /// Windows-1257, Baltic.
    Cp1257 if "code-pages" ["cp1257"] "Microsoft-CP1257" => page!(CP1257),
    /// Windows-1258, Vietnamese.
    Cp1258 if "code-pages" ["cp1258"] "Microsoft-CP1258" => page!(CP1258),
    /// JIS X 0208, Japanese, with codes from 0x2121.
    JisX0208 if "cjk" ["jisx0208", "jisc6226"] "JISX0208.1983-0" => web!(EUC_JP, Form::Grid(&[0x2121..=0x2840, 0x3021..=0x7426]), JIS_X_0208),
    /// GB 2312, simplified Chinese, with codes from 0x2121.
    Gb2312 if "cjk" ["gb2312"] "GB2312.1980-0" => web!(GBK, Form::Grid(GB_2312), &[(0x2124, '\u{30FB}'), (0x212A, '\u{2015}')]),
    /// KS C 5601, Korean, with codes from 0x2121.
    KsC5601 if "cjk" ["ksc5601", "ksx1001"] "KSC5601.1987-0" => web!(EUC_KR, Form::Grid(&[0x2121..=0x7D7E]), &[]),
    /// Big5, traditional Chinese. A code is the lead byte times 256 plus the trail byte.
    Big5 if "cjk" ["big5", "big5hkscs", "cp950"] "Big5-0" => web!(BIG5),
}
