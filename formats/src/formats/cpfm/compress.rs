//! Finding the shortest way to store an image.

use alloc::vec::Vec;
use core::iter;

use byteloom::bits::{BitOrder, BitReader, BitWriter, Bitmap, BitsError, Depth, Packets, Rect};
use byteloom::raster::Glyph;

use super::{Dots, Frame, Head, InformationHeader, PlaneInfo, Unit};

const PLANE_INFO_SIZE: usize = 2;

/// The shortest unit: with or without the tightest frame, with or without plane information, in each kind of stream.
/// Of two that are as short, the plainer wins.
pub(super) fn shortest_unit(head: Head, glyph: &Glyph, header: &InformationHeader) -> Result<Unit, BitsError> {
    let (image, left) = (head.image(header), glyph.frame().x);
    let ink = glyph.ink_bounds().map_or(Rect::default(), |ink| ink.translated(-left, 0));
    let within = |frame: Frame| shortest_in(head, frame, &glyph.crop(frame.area(image).translated(left, 0))?);
    if ink == image {
        return within(Frame::Whole);
    }
    let mut best = within(frame(ink))?;
    if ink.is_empty() && header.bit_planes <= 8 {
        best = Unit::new(head, Some(PlaneInfo::default()), Frame::Whole, Dots::Bitwise(Vec::new()));
    }
    // From here the whole image needs a stored plane. One too large to win is never made.
    let fewest_packets = (u64::from(image.width) * u64::from(image.height)).div_ceil(Packets::EightBit.max_length());
    if fewest_packets > size(&best) as u64 {
        return Ok(best);
    }
    let whole = within(Frame::Whole)?;
    Ok(if size(&whole) <= size(&best) { whole } else { best })
}

fn frame(area: Rect) -> Frame {
    let [left, top, columns, rows] = [area.x as u16, area.y as u16, area.width as u16, area.height as u16];
    match [left, top, columns, rows].map(u8::try_from) {
        [Ok(left), Ok(top), Ok(columns), Ok(rows)] => Frame::Frame8 { left, top, columns, rows },
        _ => Frame::Frame16 { left, top, columns, rows },
    }
}

fn shortest_in(head: Head, frame: Frame, bitmap: &Bitmap) -> Result<Unit, BitsError> {
    let planes = bitmap.planes(Depth::ONE)?;
    let unit = |info: Option<PlaneInfo>| {
        let stored = (0..).zip(&planes).filter(|&(index, _)| PlaneInfo::fill(info, index).is_none());
        Ok(Unit::new(head, info, frame, shortest_stream(stored.map(|(_, plane)| plane))?))
    };
    let plain = unit(None)?;
    let picked = plane_info(&planes).map(|info| unit(Some(info))).transpose()?;
    Ok(picked.filter(|picked| size(picked) < size(&plain)).unwrap_or(plain))
}

/// Leaves out every plane that it can, if there is one.
fn plane_info(planes: &[Bitmap]) -> Option<PlaneInfo> {
    let (mut info, mut saves) = (PlaneInfo::default(), false);
    for (index, plane) in planes.iter().take(8).enumerate() {
        match plane.uniform_value() {
            Some(dot) => (info.on_off, saves) = (info.on_off | (dot as u8) << index, true),
            None => info.pick |= 1 << index,
        }
    }
    saves.then_some(info)
}

fn shortest_stream<'a>(mut planes: impl Iterator<Item = &'a Bitmap>) -> Result<Dots, BitsError> {
    let mut writer = BitWriter::new(BitOrder::MsbFirst);
    planes.try_for_each(|plane| writer.write_bitmap(plane))?;
    let (count, bits) = (writer.position(), writer.into_bytes());
    let pack = |packets: Packets| {
        let (mut reader, mut writer) = (BitReader::new(&bits, BitOrder::MsbFirst), BitWriter::new(BitOrder::MsbFirst));
        packets.write(&mut writer, iter::from_fn(|| reader.read_run(count - reader.position())));
        writer.into_bytes()
    };
    let packed = [Dots::Packets4(pack(Packets::FourBit)), Dots::Packets8(pack(Packets::EightBit))];
    let shorter = |best: Dots, other: Dots| if other.bytes().len() < best.bytes().len() { other } else { best };
    Ok(packed.into_iter().fold(Dots::Bitwise(bits), shorter))
}

/// The bytes after the head.
fn size(unit: &Unit) -> usize {
    let frame = match unit.frame {
        Frame::Whole => 0,
        Frame::Frame8 { .. } => 4,
        Frame::Frame16 { .. } => 8,
    };
    unit.planes.map_or(0, |_| PLANE_INFO_SIZE) + frame + unit.dots.bytes().len()
}
