//! From a unit to a glyph.

use alloc::{borrow::Cow, vec::Vec};

use byteloom::bits::{BitOrder, BitReader, BitWriter, Bitmap, BitsError, Depth, Packets, Rect};
use byteloom::raster::{Code, Glyph};

use super::unit::dot_count;
use super::{Dots, Head, InformationHeader, PlaneInfo, Unit};
use crate::{Budget, Error};

/// The stream, the planes and the finished bitmap exist at once.
const WORKING_COPIES: u32 = 3;

impl Unit {
    /// Only the frame becomes a bitmap. The blank columns beside it are the glyph's margins.
    pub(super) fn to_glyph(&self, header: &InformationHeader, depth: Depth, budget: &Budget) -> Result<Glyph, Error> {
        let (code, image) = (Code::from(self.head.code()), self.head.image(header));
        let fault = |reason: &dyn core::fmt::Display| Error::invalid(format_args!("character {code}: {reason}"));
        if !self.frame.lies_in(image) {
            return Err(fault(&"the frame reaches outside the image"));
        }
        let is_blank = (0..header.bit_planes).all(|plane| PlaneInfo::fill(self.planes, plane) == Some(false));
        let area = if is_blank { Rect { width: 0, ..image } } else { self.frame.area(image) };
        budget.check_bitmap(area.width, area.height * WORKING_COPIES, depth)?;
        let bitmap = self.bitmap(area, header.bit_planes).map_err(|error| match error {
            BitsError::TooLarge { .. } => error.into(),
            _ => fault(&error),
        })?;
        let (offset, space) = match self.head {
            Head::Font16 { offset, space, .. } => (offset.into(), space.into()),
            Head::Font8 { offset, space, .. } => (offset.into(), space.into()),
            Head::Set16 { .. } | Head::Set8 { .. } => (0, image.width as i32),
        };
        let glyph = Glyph::new(bitmap).with_code(code).with_left(offset + area.x).with_top(area.y).with_advance(space);
        Ok(glyph.with_margins(area.x as u16, (image.right() - area.right()) as u16))
    }

    fn bitmap(&self, area: Rect, bit_planes: u8) -> Result<Bitmap, BitsError> {
        let stream = self.dots.unpack(dot_count(area, self.planes, bit_planes))?;
        let mut reader = BitReader::new(&stream, BitOrder::MsbFirst);
        let mut plane = |index| match PlaneInfo::fill(self.planes, index) {
            Some(dot) => Bitmap::new(area.width, area.height, Depth::ONE).map(|mut plane| {
                plane.fill(dot.into());
                plane
            }),
            None => reader.read_bitmap(area.width, area.height),
        };
        if bit_planes <= 1 || area.is_empty() {
            return plane(0);
        }
        Bitmap::from_planes(&(0..bit_planes).map(plane).collect::<Result<Vec<_>, _>>()?)
    }
}

impl Dots {
    /// A bit for each dot.
    fn unpack(&self, count: u64) -> Result<Cow<'_, [u8]>, BitsError> {
        let packets = match self {
            Self::Bitwise(bytes) => return Ok(Cow::Borrowed(bytes)),
            Self::Packets4(_) => Packets::FourBit,
            Self::Packets8(_) => Packets::EightBit,
        };
        let (mut reader, mut writer) =
            (BitReader::new(self.bytes(), BitOrder::MsbFirst), BitWriter::new(BitOrder::MsbFirst));
        packets.runs(&mut reader, count).try_for_each(|run| run.map(|run| writer.write_run(run)))?;
        Ok(Cow::Owned(writer.into_bytes()))
    }
}
