//! A quick fingerprint of bytes. It is stored in serialised values, so it must be the same on every machine.

fn mix(state: u64, word: u64) -> u64 {
    let product = u128::from(state ^ word) * 0x9E37_79B9_7F4A_7C15;
    (product >> 64) as u64 ^ product as u64
}

pub(crate) fn digest(bytes: &[u8]) -> u64 {
    let (words, tail) = bytes.as_chunks();
    let state = words.iter().fold(!(bytes.len() as u64), |state, word| mix(state, u64::from_le_bytes(*word)));
    tail.iter().fold(state, |state, byte| mix(state, u64::from(*byte)))
}

/// The fingerprint of a value, by its `Hash`.
#[derive(Default)]
pub(crate) struct Digester(u64);

impl core::hash::Hasher for Digester {
    fn finish(&self) -> u64 {
        self.0
    }

    fn write(&mut self, bytes: &[u8]) {
        self.0 = mix(self.0, digest(bytes));
    }
}
