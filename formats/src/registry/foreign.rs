//! Files that share an extension with ours.

use core::fmt;

/// A kind of file that is recognised only so that it can be refused by name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Foreign {
    /// A Windows font resource, `.fnt`.
    WindowsFnt,
    /// A Windows font library, `.fon`, or another executable.
    WindowsFon,
    /// A font of the Atari paint program DEGAS, `.fnt`.
    Degas,
}

impl Foreign {
    pub(crate) fn detect(bytes: &[u8]) -> Option<Self> {
        const WINDOWS_HEADER: usize = 117;
        // 128 glyphs of 16 bytes, then a word that says whether half height is allowed.
        const DEGAS_GLYPHS: usize = 2048;
        match *bytes {
            [b'M', b'Z', ..] if bytes.len() >= 64 => Some(Self::WindowsFon),
            [0, 1..=3, a, b, c, d, ..]
                if (WINDOWS_HEADER..=bytes.len()).contains(&(u32::from_le_bytes([a, b, c, d]) as usize)) =>
            {
                Some(Self::WindowsFnt)
            }
            _ => matches!(bytes.get(DEGAS_GLYPHS..), Some([0, 0 | 1])).then_some(Self::Degas),
        }
    }
}

impl fmt::Display for Foreign {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::WindowsFnt => "a Windows .fnt font",
            Self::WindowsFon => "a Windows .fon font or program",
            Self::Degas => "a DEGAS font",
        })
    }
}
