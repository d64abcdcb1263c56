//! An H.264 byte stream (ITU-T H.264, annex B), with the sequence parameter set of 7.3.2.1 and annex E.

use crate::Edit;
use byteloom::{Auto, Generate, Packed, Padding, Reader, Result, Schema, Transform};
use byteloom::{ExpGolomb as Ue, SignedExpGolomb as Se};

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(big)]
pub struct H264(#[schema(rest)] pub Vec<Piece>);

#[derive(Debug, PartialEq, Schema, Generate)]
pub enum Piece {
    #[schema(magic = b"\0\0\x01")]
    Unit(#[schema(transform = Escaping)] Packed<Unit>),
    #[schema(magic = b"\0")]
    Zero,
}

/// A 3 follows any two zeros that could be taken for the start of the next unit.
struct Escaping;

impl Transform for Escaping {
    fn unpack(&self, reader: &mut Reader<'_>) -> Result<Vec<u8>> {
        let (packed, mut bytes) = (reader.remaining(), Vec::new());
        let mut rest = packed;
        loop {
            match rest {
                [] | [0] | [0, 0] | [0, 0, 0 | 1, ..] => return reader.take(packed.len() - rest.len()).map(|_| bytes),
                [0, 0, 3, after @ ..] => (rest, ()) = (after, bytes.extend([0, 0])),
                [byte, after @ ..] => (rest, ()) = (after, bytes.push(*byte)),
            }
        }
    }

    fn pack(&self, bytes: &[u8]) -> Result<Vec<u8>> {
        let mut packed = Vec::new();
        for (index, byte) in bytes.iter().enumerate() {
            packed.push(*byte);
            if packed.ends_with(&[0, 0]) && bytes.get(index + 1).is_none_or(|next| *next <= 3) {
                packed.push(3);
            }
        }
        Ok(packed)
    }
}

#[derive(Debug, PartialEq, Schema, Generate)]
pub struct Unit {
    #[schema(bits = 1, calc = 0)]
    forbidden: Auto<u8>,
    #[schema(bits = 2)]
    pub importance: u8,
    #[schema(bits = 5, tag_of = payload)]
    kind: Auto<u8>,
    pub payload: Payload,
}

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(tag = u8)]
pub enum Payload {
    #[schema(tag = 7)]
    Sequence(Box<Sequence>),
    #[schema(other)]
    Other(#[schema(generate = 1..=6)] u8, #[schema(rest)] Vec<u8>),
}

const HIGH_PROFILES: [u8; 13] = [44, 83, 86, 100, 110, 118, 122, 128, 134, 135, 138, 139, 244];

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(bits)]
pub struct Sequence {
    #[schema(generate = |source| source.pick(&[66, 100]))]
    pub profile: u8,
    pub constraints: u8,
    pub level: u8,
    pub id: Ue,
    #[schema(if = HIGH_PROFILES.contains(&profile))]
    pub sampling: Option<Sampling>,
    pub log2_max_frame_num_minus4: Ue,
    #[schema(tag_of = picture_order)]
    picture_order_kind: Auto<Ue>,
    pub picture_order: PictureOrder,
    pub max_reference_frames: Ue,
    pub allows_gaps: bool,
    pub width_in_macroblocks_minus1: Ue,
    pub height_in_map_units_minus1: Ue,
    pub has_only_frames: bool,
    #[schema(if = !has_only_frames)]
    pub is_adaptive: Option<bool>,
    pub has_direct_8x8_inference: bool,
    /// Left, right, top and bottom.
    pub cropping: Flagged<[Ue; 4]>,
    pub usability: Flagged<Usability>,
    #[schema(calc = 1)]
    stop: Auto<bool>,
    #[schema(align = 1, padding = kept)]
    spare: Padding,
}

/// A bit, and a `T` if it is set.
#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(bits)]
pub struct Flagged<T>(#[schema(presence_of = _1)] Auto<bool>, pub Option<T>);

impl<T> Default for Flagged<T> {
    fn default() -> Self {
        Self(Auto, None)
    }
}

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(bits)]
pub struct Sampling {
    #[schema(generate = |source| source.pick(&[Ue(1), Ue(3)]))]
    pub chroma_format: Ue,
    #[schema(if = chroma_format == Ue(3))]
    pub has_separate_planes: Option<bool>,
    pub luma_depth_minus8: Ue,
    pub chroma_depth_minus8: Ue,
    pub bypasses_transform: bool,
    #[schema(presence_of = scaling)]
    has_scaling: Auto<bool>,
    #[schema(count = if chroma_format == Ue(3) { 12 } else { 8 }, args(if index < 6 { 16 } else { 64 }))]
    pub scaling: Option<Vec<ScalingList>>,
}

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(bits, params(len: u8))]
pub struct ScalingList {
    #[schema(presence_of = steps)]
    is_present: Auto<bool>,
    #[schema(count = len, args(8))]
    pub steps: Option<Vec<Step>>,
}

/// Once the scale is 0, no more steps are stored.
#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(bits, params(scale: u8), carry(scale.wrapping_add(_0.map_or(0, |step| step.0 as u8))))]
pub struct Step(#[schema(if = scale != 0)] pub Option<Se>);

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(bits, tag = Ue)]
pub enum PictureOrder {
    #[schema(tag = Ue(0))]
    Counted { log2_max_minus4: Ue },
    #[schema(tag = Ue(1))]
    Cyclic {
        has_no_deltas: bool,
        for_non_references: Se,
        for_bottom_fields: Se,
        #[schema(prefix = Ue)]
        for_references: Vec<Se>,
    },
    #[schema(tag = Ue(2))]
    AsDecoded,
}

#[derive(Debug, Default, PartialEq, Schema, Generate)]
#[schema(bits)]
pub struct Usability {
    pub aspect: Flagged<Aspect>,
    pub suits_overscan: Flagged<bool>,
    pub signal: Flagged<Signal>,
    /// In the top field and in the bottom one.
    pub chroma_location: Flagged<[Ue; 2]>,
    pub timing: Flagged<Timing>,
    pub unit_decoder: Flagged<Decoder>,
    pub video_decoder: Flagged<Decoder>,
    #[schema(if = unit_decoder.1.is_some() || video_decoder.1.is_some())]
    pub has_low_delay: Option<bool>,
    pub has_picture_structure: bool,
    pub restrictions: Flagged<Restrictions>,
}

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(bits, tag = u8)]
pub enum Aspect {
    #[schema(tag = 255)]
    Extended { width: u16, height: u16 },
    #[schema(other)]
    Listed(u8),
}

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(bits)]
pub struct Signal {
    #[schema(bits = 3)]
    pub format: u8,
    pub has_full_range: bool,
    /// The primaries, the transfer and the matrix.
    pub colours: Flagged<[u8; 3]>,
}

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(bits)]
pub struct Timing {
    pub units_in_tick: u32,
    pub time_scale: u32,
    pub has_fixed_rate: bool,
}

/// The hypothetical reference decoder.
#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(bits)]
pub struct Decoder {
    #[schema(count_of = buffers, bias = -1)]
    last_buffer: Auto<Ue>,
    #[schema(bits = 4)]
    pub rate_scale: u8,
    #[schema(bits = 4)]
    pub capacity_scale: u8,
    pub buffers: Vec<Buffer>,
    #[schema(each(bits = 5))]
    pub delay_widths: [u8; 4],
}

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(bits)]
pub struct Buffer {
    pub rate_minus1: Ue,
    pub capacity_minus1: Ue,
    pub has_constant_rate: bool,
}

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(bits)]
pub struct Restrictions {
    pub moves_over_edges: bool,
    pub max_bytes_per_picture: Ue,
    pub max_bits_per_macroblock: Ue,
    pub log2_max_motion: [Ue; 2],
    pub max_reordered_frames: Ue,
    pub max_buffered_frames: Ue,
}

/// Sets the sample aspect ratio to 7:5.
impl Edit for H264 {
    fn edit(&mut self) -> Result<()> {
        for piece in &mut self.0 {
            if let Piece::Unit(unit) = piece
                && let Payload::Sequence(sequence) = &mut unit.payload
            {
                sequence.usability.1.get_or_insert_default().aspect.1 = Some(Aspect::Extended { width: 7, height: 5 });
            }
        }
        Ok(())
    }
}
