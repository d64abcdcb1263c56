//! The character sets for which no maintained crate has a table, and the places where a crate's table is another set's.

use super::Encoding;
use super::table::Table;

pub(super) const LATIN_1: Table = Table::Page(|byte| Some(byte.into()), |character| character.try_into().ok());

/// Hebrew letters are escaped, or an editor would show their rows backwards.
const ATARI_ROWS: [[char; 16]; 8] = [
    ['Ç', 'ü', 'é', 'â', 'ä', 'à', 'å', 'ç', 'ê', 'ë', 'è', 'ï', 'î', 'ì', 'Ä', 'Å'],
    ['É', 'æ', 'Æ', 'ô', 'ö', 'ò', 'û', 'ù', 'ÿ', 'Ö', 'Ü', '¢', '£', '¥', 'ß', 'ƒ'],
    ['á', 'í', 'ó', 'ú', 'ñ', 'Ñ', 'ª', 'º', '¿', '⌐', '¬', '½', '¼', '¡', '«', '»'],
    ['ã', 'õ', 'Ø', 'ø', 'œ', 'Œ', 'À', 'Ã', 'Õ', '¨', '´', '†', '¶', '©', '®', '™'],
    [
        'ĳ', 'Ĳ', '\u{5D0}', '\u{5D1}', '\u{5D2}', '\u{5D3}', '\u{5D4}', '\u{5D5}', '\u{5D6}', '\u{5D7}', '\u{5D8}',
        '\u{5D9}', '\u{5DB}', '\u{5DC}', '\u{5DE}', '\u{5E0}',
    ],
    [
        '\u{5E1}', '\u{5E2}', '\u{5E4}', '\u{5E6}', '\u{5E7}', '\u{5E8}', '\u{5E9}', '\u{5EA}', '\u{5DF}', '\u{5DA}',
        '\u{5DD}', '\u{5E3}', '\u{5E5}', '§', '∧', '∞',
    ],
    ['α', 'β', 'Γ', 'π', 'Σ', 'σ', 'µ', 'τ', 'Φ', 'Θ', 'Ω', 'δ', '∮', 'φ', '∈', '∩'],
    ['≡', '±', '≥', '≤', '⌠', '⌡', '÷', '≈', '°', '∙', '·', '√', 'ⁿ', '²', '³', '¯'],
];
pub(super) const ATARI_ST: &[char] = ATARI_ROWS.as_flattened();

/// The set of GEM/3. It draws a second ring at 0xF8, which is left out so that the degree sign has one code.
pub(super) const GEM: &[char] = [
    ['Ç', 'ü', 'é', 'â', 'ä', 'à', 'å', 'ç', 'ê', 'ë', 'è', 'ï', 'î', 'ì', 'Ä', 'Å'],
    ['É', 'æ', 'Æ', 'ô', 'ö', 'ò', 'û', 'ù', 'ÿ', 'Ö', 'Ü', 'ø', '£', 'Ø', '¤', 'ƒ'],
    ['á', 'í', 'ó', 'ú', 'ñ', 'Ñ', 'ª', 'º', '¿', '“', '”', '‹', '›', '¡', '«', '»'],
    ['ã', 'õ', '¥', '¢', 'œ', 'Œ', 'À', 'Ã', 'Õ', '§', '‡', '†', '¶', '©', '®', '™'],
    ['„', '…', '‰', '•', '–', '—', '°', 'Á', 'Â', 'È', 'Ê', 'Ë', 'Ì', 'Í', 'Î', 'Ï'],
    ['Ò', 'Ó', 'Ô', 'Š', 'š', 'Ù', 'Ú', 'Û', 'Ÿ', 'ß', '\0', '\0', '\0', '\0', '\0', '\0'],
    ['α', 'β', 'Γ', 'π', 'Σ', 'σ', 'µ', 'τ', 'Φ', 'Θ', 'Ω', 'δ', '∮', 'φ', '∈', '∩'],
    ['≡', '±', '≥', '≤', '⌠', '⌡', '÷', '≈', '\0', '∙', '·', '√', 'ⁿ', '²', '■', '∅'],
]
.as_flattened();

/// The set of GEM 1 and 2: the Atari's without its Hebrew, and with a few of the PC's characters.
pub(super) const GEM_2: &[char] = GEM_2_ROWS.as_flattened();
const GEM_2_ROWS: [[char; 16]; 8] = {
    let mut rows = ATARI_ROWS;
    (rows[1][0xB], rows[1][0xD], rows[1][0xE], rows[3][2], rows[3][3]) = ('ø', 'Ø', '₧', '¥', '¢');
    (rows[4], rows[5]) = (['\0'; 16], ['\0'; 16]);
    (rows[4][0], rows[4][1], rows[5][0xD], rows[5][0xE], rows[5][0xF]) = ('ĳ', 'Ĳ', '§', '∧', '∞');
    (rows[6][1], rows[7][0xE]) = ('ß', '■');
    rows
};

pub(super) const JIS_X_0201: Table = {
    const KATAKANA: u32 = 0xFF61 - 0xA1;
    Table::Page(
        |byte| match byte {
            b'\\' => Some('¥'),
            b'~' => Some('‾'),
            0..0x80 => Some(byte.into()),
            0xA1..=0xDF => char::from_u32(u32::from(byte) + KATAKANA),
            _ => None,
        },
        |character| match character {
            '¥' => Some(b'\\'),
            '‾' => Some(b'~'),
            _ => u32::from(character).checked_sub(KATAKANA).unwrap_or(character.into()).try_into().ok(),
        },
    )
};

/// The web has Windows' look-alikes for these.
#[cfg(feature = "cjk")]
pub(super) const JIS_X_0208: &[(u32, char)] =
    &[(0x2141, '\u{301C}'), (0x2142, '‖'), (0x215D, '−'), (0x2171, '¢'), (0x2172, '£'), (0x224C, '¬')];

/// The web's table is GBK, which fills the gaps between these.
#[cfg(feature = "cjk")]
pub(super) const GB_2312: &[core::ops::RangeInclusive<u32>] = &[
    0x2121..=0x217E,
    0x2231..=0x2262,
    0x2265..=0x226E,
    0x2271..=0x227C,
    0x2321..=0x2473,
    0x2521..=0x2576,
    0x2621..=0x2638,
    0x2641..=0x2658,
    0x2721..=0x2741,
    0x2751..=0x2771,
    0x2821..=0x283A,
    0x2845..=0x2869,
    0x2924..=0x296F,
    0x3021..=0x5779,
    0x5821..=0x777E,
];

/// The codes that stand for a second character.
pub(super) fn second_characters(set: Encoding) -> &'static [(u32, char)] {
    match set {
        Encoding::Gem2 => &[(0xE1, 'β')],
        // The first is Windows' reading of each code, and this is that of the Japanese standard.
        #[cfg(feature = "shift-jis")]
        Encoding::ShiftJis => {
            &[(0x8160, '\u{301C}'), (0x8161, '‖'), (0x817C, '−'), (0x8191, '¢'), (0x8192, '£'), (0x81CA, '¬')]
        }
        _ => &[],
    }
}
