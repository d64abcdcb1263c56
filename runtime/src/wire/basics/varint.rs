//! Integers of seven bits a byte, in which the top bit says that more follow.

/// Enough for 64 bits.
pub(crate) const MAX_LEN: usize = 10;

/// A coding of seven bits a byte, which has longer forms than the shortest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Varint {
    /// High bits first.
    Big,
    /// Low bits first.
    Little,
    /// Low bits first, in two's complement.
    Signed,
}

impl Varint {
    /// The number that `word` begins with and its length, if it ends there in its shortest form.
    #[inline(always)]
    pub(crate) fn decode_word(self, word: [u8; 8]) -> Option<(i64, usize)> {
        let word = u64::from_le_bytes(word);
        let ends = !word & 0x8080_8080_8080_8080;
        if ends == 0 {
            return None;
        }
        let len = ends.trailing_zeros() as usize / 8 + 1;
        let own = if self == Self::Big { word.swap_bytes() >> (64 - 8 * len) } else { word & (ends ^ (ends - 1)) };
        let pairs = own & 0x007F_007F_007F_007F | (own & 0x7F00_7F00_7F00_7F00) >> 1;
        let quads = pairs & 0x0000_3FFF_0000_3FFF | (pairs & 0x3FFF_0000_3FFF_0000) >> 2;
        let number = (quads & 0x0FFF_FFFF | quads >> 32 << 28) as i64;
        if self == Self::Signed {
            let number = number << (64 - 7 * len) >> (64 - 7 * len);
            return (self.shortest_len(number.into()) == len).then_some((number, len));
        }
        ((number | 1) >> (7 * (len - 1)) != 0).then_some((number, len))
    }

    /// The number in all of `bytes`.
    pub(crate) fn decode(self, bytes: &[u8]) -> i128 {
        let groups = bytes.iter().map(|byte| i128::from(byte & 0x7F));
        let append = |number, group| number << 7 | group;
        match self {
            Self::Big => groups.fold(0, append),
            Self::Little => groups.rfold(0, append),
            Self::Signed => groups.rfold(-i128::from(bytes.last().is_some_and(|last| last & 0x40 != 0)), append),
        }
    }

    #[inline(always)]
    pub(crate) fn shortest_len(self, number: i128) -> usize {
        let magnitude = if self == Self::Signed { (number ^ number >> 127) << 1 } else { number };
        (magnitude as u64 | 1).ilog2() as usize / 7 + 1
    }

    /// Fills `bytes`, which are enough for `number`.
    #[inline(always)]
    pub(crate) fn encode(self, number: i128, bytes: &mut [u8]) {
        let last = bytes.len() - 1;
        for (index, byte) in bytes.iter_mut().enumerate() {
            let group = if self == Self::Big { last - index } else { index };
            *byte = (number >> (7 * group)) as u8 & 0x7F | u8::from(index < last) << 7;
        }
    }
}
