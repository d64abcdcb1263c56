//! Character units: the entries of a `CHDT` chunk.

use alloc::vec::Vec;

#[cfg(feature = "testing")]
use byteloom::Generate;
use byteloom::bits::{Packets, Rect};
use byteloom::{Auto, Schema};

use super::{InformationHeader, packets};

/// One character. Its first five fields are the bits of the format descriptor, from the top.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Schema)]
#[cfg_attr(feature = "testing", derive(Generate))]
#[schema(big, params(header: InformationHeader))]
pub struct Unit {
    /// `FD_RESERVED`.
    #[schema(bits = 2, calc = 0)]
    pub reserved: Auto<u8>,
    /// `FD_PACKET8` and `FD_PACKET4`.
    #[schema(bits = 2, tag_of = dots)]
    pub dots_kind: Auto<u8>,
    /// `FD_FRAME16` and `FD_FRAME8`.
    #[schema(bits = 2, tag_of = frame)]
    pub frame_kind: Auto<u8>,
    /// `FD_PLANEINFO`.
    #[schema(bits = 1, presence_of = planes)]
    pub has_planes: Auto<bool>,
    /// `FD_CIHEAD8`.
    #[schema(bits = 1, tag_of = head)]
    pub head_kind: Auto<u8>,
    /// The code and the spacing.
    #[schema(args(header.is_font()))]
    pub head: Head,
    /// Which planes are stored. Without it, all are.
    pub planes: Option<PlaneInfo>,
    /// Which part of the image is stored. The rest is blank.
    #[schema(assert(frame.lies_in(head.image(&header)), "the frame reaches outside the image"))]
    pub frame: Frame,
    /// The frame's rows in each stored plane, from the lowest plane up, as one stream of bits.
    #[schema(args(dot_count(frame.area(head.image(&header)), planes, header.bit_planes)))]
    pub dots: Dots,
}

/// What a unit says of its character, apart from the image.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Schema)]
#[cfg_attr(feature = "testing", derive(Generate))]
#[schema(big, tag = u8, params(is_font: bool))]
#[non_exhaustive]
pub enum Head {
    /// In a font, with a word for each number.
    #[schema(tag = 0, if = is_font)]
    Font16 {
        /// The position in the character set. 256 is the undefined character.
        #[schema(generate = 0..=256)]
        code: u16,
        /// The width of the image.
        #[schema(generate = 0..=9)]
        width: u16,
        /// The advance.
        #[schema(generate = -1..=12)]
        space: i16,
        /// The left bearing.
        #[schema(generate = -2..=2)]
        offset: i16,
    },
    /// In a font, with a byte for each number.
    #[schema(tag = 1, if = is_font)]
    Font8 {
        /// The position in the character set.
        code: u8,
        /// The width of the image.
        #[schema(generate = 0..=9)]
        width: u8,
        /// The advance.
        space: i8,
        /// The left bearing.
        offset: i8,
    },
    /// In a character set, with a word for each number.
    #[schema(tag = 0, if = !is_font)]
    Set16 {
        /// The position.
        #[schema(generate = 0..=256)]
        code: u16,
        /// The same character's code on the system that made the file, or -1.
        #[schema(generate = -1..=255)]
        system_code: i16,
    },
    /// In a character set, with a byte for each number.
    #[schema(tag = 1, if = !is_font)]
    Set8 {
        /// The position.
        code: u8,
        /// The same character's code on the system that made the file, or `0xFF`.
        system_code: u8,
    },
}

/// Which of the first eight planes are stored: bit `n` is plane `n`. Any further planes always are.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Schema)]
#[cfg_attr(feature = "testing", derive(Generate))]
pub struct PlaneInfo {
    /// The planes that are stored.
    pub pick: u8,
    /// Of the rest, those that are set all over the frame.
    pub on_off: u8,
}

/// The part of an image that is stored.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Schema)]
#[cfg_attr(feature = "testing", derive(Generate))]
#[schema(big, tag = u8)]
#[non_exhaustive]
pub enum Frame {
    /// All of it.
    #[default]
    #[schema(tag = 0)]
    Whole,
    /// A rectangle, with a byte for each number.
    #[schema(tag = 1)]
    Frame8 {
        /// The blank columns to its left.
        #[schema(generate = 0..=1)]
        left: u8,
        /// The blank rows above it.
        #[schema(generate = 0..=1)]
        top: u8,
        /// Its width.
        #[schema(generate = 0..=4)]
        columns: u8,
        /// Its height.
        #[schema(generate = 0..=3)]
        rows: u8,
    },
    /// A rectangle, with a word for each number.
    #[schema(tag = 2)]
    Frame16 {
        /// The blank columns to its left.
        #[schema(generate = 0..=1)]
        left: u16,
        /// The blank rows above it.
        #[schema(generate = 0..=1)]
        top: u16,
        /// Its width.
        #[schema(generate = 0..=4)]
        columns: u16,
        /// Its height.
        #[schema(generate = 0..=3)]
        rows: u16,
    },
}

/// A stream of dots as it is stored, from the top bit and padded once to a byte.
///
/// A packet has a dot in its top bit, and below it how many more of that dot follow. [`Packets`] reads and writes them.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Schema)]
#[cfg_attr(feature = "testing", derive(Generate))]
#[schema(tag = u8, params(count: u64))]
#[non_exhaustive]
pub enum Dots {
    /// A bit for each dot.
    #[schema(tag = 0)]
    Bitwise(#[schema(count = count.div_ceil(8))] Vec<u8>),
    /// Two packets in a byte.
    #[schema(tag = 1)]
    Packets4(
        #[schema(with = packets, args(Packets::FourBit, count))]
        #[schema(generate = |source| Dots::any_packets(source, Packets::FourBit, count))]
        Vec<u8>,
    ),
    /// A packet in each byte.
    #[schema(tag = 2)]
    Packets8(
        #[schema(with = packets, args(Packets::EightBit, count))]
        #[schema(generate = |source| Dots::any_packets(source, Packets::EightBit, count))]
        Vec<u8>,
    ),
}

impl Unit {
    /// A unit of these parts, whose descriptor follows from them.
    pub fn new(head: Head, planes: Option<PlaneInfo>, frame: Frame, dots: Dots) -> Self {
        Self {
            reserved: Auto,
            dots_kind: Auto,
            frame_kind: Auto,
            has_planes: Auto,
            head_kind: Auto,
            head,
            planes,
            frame,
            dots,
        }
    }
}

impl Head {
    /// The character's position in the character set.
    pub fn code(&self) -> u16 {
        match *self {
            Self::Font16 { code, .. } | Self::Set16 { code, .. } => code,
            Self::Font8 { code, .. } | Self::Set8 { code, .. } => code.into(),
        }
    }

    /// The whole image, of which a frame is a part.
    pub(super) fn image(&self, header: &InformationHeader) -> Rect {
        let width = match *self {
            Self::Font16 { width, .. } => width,
            Self::Font8 { width, .. } => width.into(),
            Self::Set16 { .. } | Self::Set8 { .. } => header.max_width,
        };
        Rect::new(0, 0, width.into(), header.max_height.into())
    }
}

impl PlaneInfo {
    /// The value of every dot of `plane`, or `None` if it is stored.
    pub(super) fn fill(info: Option<Self>, plane: u8) -> Option<bool> {
        info.filter(|info| plane < 8 && info.pick >> plane & 1 == 0).map(|info| info.on_off >> plane & 1 == 1)
    }
}

impl Frame {
    pub(super) fn area(&self, image: Rect) -> Rect {
        match *self {
            Self::Whole => image,
            Self::Frame8 { left, top, columns, rows } => {
                Rect::new(left.into(), top.into(), columns.into(), rows.into())
            }
            Self::Frame16 { left, top, columns, rows } => {
                Rect::new(left.into(), top.into(), columns.into(), rows.into())
            }
        }
    }

    pub(super) fn lies_in(&self, image: Rect) -> bool {
        let area = self.area(image);
        area.right() <= image.right() && area.bottom() <= image.bottom()
    }
}

impl Dots {
    pub(super) fn bytes(&self) -> &[u8] {
        let (Self::Bitwise(bytes) | Self::Packets4(bytes) | Self::Packets8(bytes)) = self;
        bytes
    }
}

/// The length of a unit's stream. Nothing else says where the unit ends.
pub(super) fn dot_count(area: Rect, planes: Option<PlaneInfo>, bit_planes: u8) -> u64 {
    let filled = (0..bit_planes.min(8)).filter_map(|plane| PlaneInfo::fill(planes, plane)).count() as u64;
    u64::from(area.width) * u64::from(area.height) * (u64::from(bit_planes) - filled)
}
