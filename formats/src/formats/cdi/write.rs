//! The way from fitted fonts to a file.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::{format, string::String, vec, vec::Vec};

use byteloom::bits::{BitOrder, Bitmap, Depth, Layout};
use byteloom::raster::{Code, Font, FontStyle, Glyph, PixelKind};

use super::variants::{BARE, DATA_TYPE};
use super::{BareFont, CdiFile, DataType, FontHeader, FontModule, FontSection, GlyphData, Part};
use crate::{Error, Fitted, Variant};

/// Of those that can hold a font, the first is the best.
const DATA_TYPES: [DataType; 7] = {
    use DataType::*;
    [SingleBit, DoubleBit, QuadBit, Clut4, Clut8, Clut7, Rgb555]
};

/// A player's terminal output cuts off a narrow glyph that straddles a long word, unless glyphs start this far apart.
const GLYPH_ALIGNMENT: u32 = 16;
/// A player takes some offsets as signed, so blank columns must not push a glyph past this one.
const MAX_ALIGNED_OFFSET: u32 = i16::MAX as u32;

pub(super) fn file(fitted: &Fitted) -> Result<CdiFile, Error> {
    let section = |font| section(font, data_type(font, fitted.variant()));
    if fitted.variant().name() == BARE.name() {
        return Ok(CdiFile::Bare(BareFont { section: section(fitted.font())?, trailing: Vec::new() }));
    }
    let module = |(font, name)| Ok(Part::Font(FontModule { section: section(font)?, name, ..FontModule::default() }));
    fitted
        .fonts()
        .iter()
        .zip(distinct_names(fitted.fonts()))
        .map(module)
        .collect::<Result<_, _>>()
        .map(CdiFile::Modules)
}

/// The type that the variant names, or the one that the font came from, or the least that holds its pixels.
fn data_type(font: &Font, variant: &Variant) -> DataType {
    let is_rgb = |pixels| pixels == PixelKind::Rgb555;
    let holds =
        |kind: &DataType| kind.pixels().depth() >= font.depth() && is_rgb(kind.pixels()) == is_rgb(font.info().pixels);
    let named = |name: &str| DATA_TYPES.into_iter().find(|kind| kind.name() == name);
    let original = font.info().metadata.text(&DATA_TYPE).and_then(named);
    named(variant.name()).into_iter().chain(original).chain(DATA_TYPES).find(holds).unwrap_or(DataType::Rgb555)
}

/// A program asks for a module by its name, in any case, so a name that is taken gains a number.
fn distinct_names(fonts: &[Font]) -> Vec<String> {
    let mut names: Vec<_> = fonts.iter().map(module_name).collect();
    let own: BTreeSet<_> = names.iter().map(|name| name.to_ascii_lowercase()).collect();
    let mut counts = BTreeMap::new();
    for name in &mut names {
        let count = counts.entry(name.to_ascii_lowercase()).and_modify(|count| *count += 1).or_insert(1_usize);
        if *count > 1 {
            while own.contains(&format!("{name}_{count}").to_ascii_lowercase()) {
                *count += 1;
            }
            *name = format!("{name}_{count}");
        }
    }
    names
}

/// OS-9 takes letters, digits, `_`, `.` and `$` in a name.
fn module_name(font: &Font) -> String {
    let legal = |letter: char| if letter.is_ascii_alphanumeric() || ".$".contains(letter) { letter } else { '_' };
    if font.name().is_empty() { FontModule::default().name } else { font.name().chars().map(legal).collect() }
}

fn section(font: &Font, data_type: DataType) -> Result<FontSection, Error> {
    let range = font.code_range().unwrap_or(Code(0)..=Code(0));
    let (first, count) = (range.start().0, (range.end().0 - range.start().0) as usize + 1);
    let offsets = offsets(font, data_type)?;
    let (mut glyph_offsets, mut glyph_data) = (vec![FontSection::ABSENT; count], vec![GlyphData::default(); count]);
    for (glyph, &offset) in font.glyphs().iter().zip(&offsets) {
        let index = glyph.code().map_or(0, |code| code.0 - first) as usize;
        (glyph_offsets[index], glyph_data[index].width) = (offset as u16, width(glyph) as u8);
    }
    let mut bitmaps = bitmaps(font, &offsets, data_type)?;
    Ok(FontSection {
        header: header(font, data_type),
        first: first as u16,
        glyph_offsets,
        glyph_data,
        bitmap: bitmaps.pop().unwrap_or_default(),
        second_bitmap: bitmaps.pop(),
        ..FontSection::default()
    })
}

fn header(font: &Font, data_type: DataType) -> FontHeader {
    let widest = font.glyphs().iter().map(width).max().unwrap_or(0);
    // Some readers ignore the widths of a font that says it is monospaced.
    let is_uniform = font.glyphs().iter().all(|glyph| width(glyph) == widest);
    let (height, ascent) = (font.height() as u16, font.ascent().unwrap_or(0) as u16);
    FontHeader {
        proportional: !(is_uniform && font.info().style.contains(FontStyle::MONOSPACED)),
        data_type,
        max_width: widest as u16,
        height,
        ascent,
        descent: height - ascent,
        pixel_size: data_type.pixel_sizes()[0],
        ..FontHeader::default()
    }
}

/// The column at which each glyph starts.
fn offsets(font: &Font, data_type: DataType) -> Result<Vec<u32>, Error> {
    let spaced = |alignment: u32| -> Vec<u32> {
        let place =
            |next: &mut u32, glyph| Some(core::mem::replace(next, *next + width(glyph).next_multiple_of(alignment)));
        font.glyphs().iter().scan(0, place).collect()
    };
    let aligned = (data_type.stored_depth() < Depth::EIGHT).then(|| spaced(GLYPH_ALIGNMENT));
    let offsets = aligned.filter(|offsets| offsets.last() <= Some(&MAX_ALIGNED_OFFSET)).unwrap_or_else(|| spaced(1));
    match offsets.iter().zip(font.glyphs()).find(|(offset, _)| **offset >= FontSection::ABSENT.into()) {
        Some((offset, glyph)) => Err(Error::does_not_fit(
            glyph.code(),
            format_args!("it would start at column {offset}, and the limit is 65534"),
        )),
        None => Ok(offsets),
    }
}

/// The bytes of each bitmap, the one with the low bits first.
fn bitmaps(font: &Font, offsets: &[u32], data_type: DataType) -> Result<Vec<Vec<u8>>, Error> {
    let placed = || font.glyphs().iter().zip(offsets);
    let columns = placed().map(|(glyph, offset)| offset + width(glyph)).fold(1, u32::max);
    let depth = data_type.pixels().depth();
    let mut strike = Bitmap::new(columns, font.height(), depth)?;
    for (glyph, &offset) in placed() {
        let deepened = (font.depth() != depth).then(|| glyph.bitmap().map(depth, |pixel| pixel)).transpose()?;
        strike.paste(deepened.as_ref().unwrap_or(glyph.bitmap()), offset as i32, 0)?;
    }
    let pack = |plane: &Bitmap| {
        let line_length = plane.stride().next_multiple_of(4) as u32;
        Ok(plane.pack(Layout::rows(BitOrder::MsbFirst).with_stride(line_length))?)
    };
    let planes = if data_type == DataType::Rgb555 { strike.planes(Depth::EIGHT)? } else { vec![strike] };
    planes.iter().map(pack).collect()
}

fn width(glyph: &Glyph) -> u32 {
    glyph.bitmap().width()
}
