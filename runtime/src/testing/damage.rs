//! Inputs that are near to a sound one.

use super::Source;
use super::outline::{Outline, Piece};
use alloc::vec::Vec;

/// How many places of each encoding are cut at, and how many altered.
const PLACES: usize = 12;

/// A number that depends on every byte, so that a case is damaged in the same way each time.
pub(super) fn salt(bytes: &[u8]) -> usize {
    bytes.iter().fold(bytes.len(), |salt, byte| salt.wrapping_mul(31).wrapping_add(usize::from(*byte)))
}

/// `bytes` cut short, with one byte changed, and with one added, at places spread over them.
pub(super) fn damaged(bytes: &[u8]) -> impl Iterator<Item = Vec<u8>> {
    let (salt, stride) = (salt(bytes), bytes.len().div_ceil(PLACES).max(1));
    let changes = (salt % stride..bytes.len()).step_by(stride).flat_map(move |at| {
        let altered = [bytes[at] ^ (1 << (salt.wrapping_add(at) % 8)), if bytes[at] == 0xFF { 0 } else { 0xFF }];
        let altered = altered.map(|byte| [&bytes[..at], &[byte], &bytes[at + 1..]].concat());
        altered.into_iter().chain([bytes[..at].to_vec()])
    });
    [[bytes, &[0]].concat()].into_iter().chain(changes)
}

/// `bytes` as another writer might have laid them out. Not all of these can be read.
///
/// Exchanging two rows of a table puts their targets out of order. Copying one over another makes them share a target
/// and leaves a gap. Nudging an offset or a size makes targets overlap.
pub(super) fn rearranged(bytes: &[u8], outline: &Outline, count: usize) -> Vec<Vec<u8>> {
    let mut dice = Source::dice(salt(bytes) as u64);
    let pieces: Vec<_> = outline.pieces.iter().filter(|piece| !piece.span.is_empty()).collect();
    let mut rearrange = |round: usize| {
        let mut changed = bytes.to_vec();
        for _ in 0..=round % 3 {
            let Some(piece) = pieces.get(dice.index(pieces.len())) else { break };
            change(&mut changed, piece, &pieces, &mut dice);
        }
        changed.extend([0xEE].repeat(usize::from(round % 8 == 7)));
        changed
    };
    (0..count).map(&mut rearrange).filter(|changed| changed != bytes).collect()
}

fn change(bytes: &mut [u8], piece: &Piece, pieces: &[&Piece], dice: &mut Source<'_>) {
    let is_alike =
        |other: &&&Piece| other.span.len() == piece.span.len() && other.span != piece.span && other.kind == piece.kind;
    let alike: Vec<_> = pieces.iter().filter(is_alike).collect();
    match (alike.get(dice.index(alike.len())), dice.index(4)) {
        (Some(other), way @ 0..3) => {
            let own = bytes[piece.span.clone()].to_vec();
            bytes.copy_within(other.span.clone(), piece.span.start);
            if way > 0 {
                bytes[other.span.clone()].copy_from_slice(&own);
            }
        }
        _ => {
            let low_byte = &mut bytes[[piece.span.end - 1, piece.span.start][usize::from(dice.index(3) == 0)]];
            *low_byte = low_byte.wrapping_add_signed([-1, 1, -2, 2, -4, 4][dice.index(6)]);
        }
    }
}
