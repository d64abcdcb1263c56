//! Reading one glyph.

use alloc::vec::Vec;

use byteloom::bits::{BitOrder, Layout};
use byteloom::raster::{Bitmap, Code, Font, Glyph, PixelKind};

use super::hex;
use super::lines::{Line, Lines};
use crate::{Budget, Error};

/// What the header says about every glyph.
#[derive(Clone, Copy, Default)]
pub(super) struct Defaults {
    pub(super) bounding_box: Option<BoundingBox>,
    pub(super) advance: Option<i32>,
    pub(super) pixels: PixelKind,
}

/// A box whose lower left corner is `left` columns from the pen and `bottom` rows above the baseline.
#[derive(Clone, Copy, Default)]
pub(super) struct BoundingBox {
    width: u32,
    height: u32,
    left: i32,
    pub(super) bottom: i32,
}

impl BoundingBox {
    pub(super) fn read(line: &Line<'_>) -> Result<Self, Error> {
        let [width, height, left, bottom] = metrics(line)?;
        match (width.try_into(), height.try_into()) {
            (Ok(width), Ok(height)) => Ok(Self { width, height, left, bottom }),
            _ => Err(line.error(format_args!("a box cannot be {width} by {height} pixels"))),
        }
    }

    /// The rows from the baseline up to the top.
    pub(super) fn top(self) -> i32 {
        self.bottom + self.height as i32
    }
}

fn metrics<const N: usize>(line: &Line<'_>) -> Result<[i32; N], Error> {
    let numbers = line.numbers::<N>()?;
    match numbers.iter().find(|number| number.unsigned_abs() > Font::MAX_METRIC) {
        Some(number) => Err(line.error(format_args!("{number} is past the limit of {} pixels", Font::MAX_METRIC))),
        None => Ok(numbers),
    }
}

/// Reads what follows `STARTCHAR`. The glyph's `top` counts from the baseline.
pub(super) fn read(lines: &mut Lines<'_>, defaults: Defaults, budget: &Budget) -> Result<Glyph, Error> {
    let (mut code, mut advance, mut bounding_box) = (None, defaults.advance, None);
    let last = loop {
        let line = lines.expect("ENDCHAR")?;
        match line.keyword {
            b"ENCODING" => code = Some(u32::try_from(line.numbers::<1>()?[0]).ok().map(Code)),
            b"DWIDTH" => advance = Some(metrics::<1>(&line)?[0]),
            b"BBX" => bounding_box = Some(BoundingBox::read(&line)?),
            b"BITMAP" | b"ENDCHAR" => break line,
            b"STARTCHAR" | b"ENDFONT" => return Err(line.unexpected("BITMAP")),
            _ => {}
        }
    };
    let code = code.ok_or_else(|| last.error("the glyph has no ENCODING"))?;
    let area = bounding_box.or(defaults.bounding_box).ok_or_else(|| last.error("the glyph has no BBX"))?;
    let is_empty = area.width == 0 || area.height == 0;
    if last.keyword != b"BITMAP" && !is_empty {
        return Err(last.unexpected("BITMAP"));
    }
    let depth = defaults.pixels.depth();
    let digits = (area.width as usize * usize::from(depth.bits())).div_ceil(4);
    let bytes = match last.keyword {
        b"BITMAP" => rows(lines, if is_empty { 0 } else { area.height }, digits)?,
        _ => Vec::new(),
    };
    budget.check_bitmap(area.width, area.height, depth)?;
    let bitmap = Bitmap::unpack(&bytes, area.width, area.height, depth, Layout::rows(BitOrder::MsbFirst))?;
    let glyph = Glyph::new(bitmap).with_code(code).with_left(area.left).with_top(-area.top());
    Ok(glyph.with_advance(advance.unwrap_or(area.width as i32)))
}

/// Reads up to `ENDCHAR`. Memory is bounded by the text that is left, whatever the box claims.
fn rows(lines: &mut Lines<'_>, height: u32, digits: usize) -> Result<Vec<u8>, Error> {
    let stride = digits.div_ceil(2);
    let possible = (lines.bytes_left() / digits.max(1)).min(height as usize);
    let mut bytes = alloc::vec![0; possible * stride];
    let mut room = bytes.chunks_exact_mut(stride.max(1));
    for index in 0..height {
        // A row that has no room is not in the text either, and is refused below.
        let row = room.next().unwrap_or_default();
        if lines.take_if(2 * stride, |text| hex::decode(text, row)) {
            continue;
        }
        let line = lines.expect("ENDCHAR")?;
        if line.keyword == b"ENDCHAR" {
            return Err(line.error(format_args!("the bitmap ends after {index} of the {height} rows that BBX gives")));
        }
        let is_row = |(wanted, spare): (_, &[u8])| hex::decode(wanted, row) && spare.iter().all(u8::is_ascii_hexdigit);
        if !line.value.is_empty() || !line.keyword.split_at_checked(digits).is_some_and(is_row) {
            return Err(line.unexpected(format_args!("a row of {} hexadecimal digits", 2 * stride)));
        }
    }
    // Rows past the box are common in empty glyphs, and harmless as long as they are blank.
    loop {
        let line = lines.expect("ENDCHAR")?;
        match line.keyword {
            b"ENDCHAR" => return Ok(bytes),
            row if row.iter().all(|&digit| digit == b'0') => {}
            _ => return Err(line.unexpected(format_args!("ENDCHAR after the {height} rows that BBX gives"))),
        }
    }
}
