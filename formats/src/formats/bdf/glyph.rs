//! Reading one glyph.

use alloc::vec::Vec;

use byteloom::bits::{BitOrder, Layout};
use byteloom::raster::{Bitmap, Code, Font, Glyph, PixelKind, Rect};

use super::hex;
use super::lines::{Line, Lines};
use super::slips::{Slip, Slips};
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
    bottom: i32,
}

impl BoundingBox {
    pub(super) fn read(line: &Line<'_>, slips: &mut Slips) -> Result<Self, Error> {
        let [width, height, left, bottom] = metrics(line, slips)?;
        match (width.try_into(), height.try_into()) {
            (Ok(width), Ok(height)) => Ok(Self { width, height, left, bottom }),
            _ => Err(line.error(format_args!("a box cannot be {width} by {height} pixels"))),
        }
    }

    /// From the pen, with rows that count down from the baseline.
    pub(super) fn area(self) -> Rect {
        Rect::new(self.left, -self.bottom - self.height as i32, self.width, self.height)
    }
}

fn numbers<const N: usize>(line: &Line<'_>, slips: &mut Slips) -> Result<[i32; N], Error> {
    let (numbers, are_whole) = line.numbers()?;
    if !are_whole {
        slips.add(Slip::NumberWithTail, line);
    }
    Ok(numbers)
}

fn metrics<const N: usize>(line: &Line<'_>, slips: &mut Slips) -> Result<[i32; N], Error> {
    let numbers = numbers::<N>(line, slips)?;
    match numbers.iter().find(|number| number.unsigned_abs() > Font::MAX_METRIC) {
        Some(number) => Err(line.error(format_args!("{number} is past the limit of {} pixels", Font::MAX_METRIC))),
        None => Ok(numbers),
    }
}

/// Reads what follows `STARTCHAR`. The glyph's `top` counts from the baseline.
pub(super) fn read(
    lines: &mut Lines<'_>,
    defaults: Defaults,
    budget: &Budget,
    slips: &mut Slips,
) -> Result<Glyph, Error> {
    let (mut code, mut advance, mut bounding_box) = (None, defaults.advance, None);
    let last = loop {
        let line = lines.expect("ENDCHAR")?;
        match line.keyword {
            b"ENCODING" => code = Some(encoding(&line, slips)?),
            b"DWIDTH" => advance = Some(metrics::<1>(&line, slips)?[0]),
            b"BBX" => bounding_box = Some(BoundingBox::read(&line, slips)?),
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
    budget.check_bitmap(area.width, area.height, depth)?;
    let (bytes, height) = match last.keyword {
        b"BITMAP" => rows(lines, area.height, area.width as usize * usize::from(depth.bits()), slips)?,
        _ => (Vec::new(), area.height),
    };
    let bitmap = Bitmap::unpack(&bytes, area.width, height, depth, Layout::rows(BitOrder::MsbFirst))?;
    let glyph = Glyph::new(bitmap).with_code(code).with_left(area.left).with_top(area.area().y);
    Ok(glyph.with_advance(advance.unwrap_or(area.width as i32)))
}

/// After -1, a second number is a code in the font's own set.
fn encoding(line: &Line<'_>, slips: &mut Slips) -> Result<Option<Code>, Error> {
    let [first] = numbers(line, slips)?;
    let code = line.integers().nth(1).filter(|_| first == -1).unwrap_or(first);
    Ok(u32::try_from(code).ok().map(Code))
}

/// Reads up to `ENDCHAR`, and counts the rows, each of so many `bits`. Missing ones are blank and take no memory.
fn rows(lines: &mut Lines<'_>, height: u32, bits: usize, slips: &mut Slips) -> Result<(Vec<u8>, u32), Error> {
    let stride = bits.div_ceil(8);
    let spare_bits = !(0xFF << (8 * stride - bits)) as u8;
    let fits = |row: &[u8]| row.last().is_none_or(|last| last & spare_bits == 0);
    let mut bytes = alloc::vec![0; (height as usize * stride).min(lines.bytes_left())];
    for index in 0..height {
        let span = index as usize * stride..(index as usize + 1) * stride;
        if bytes.len() < span.end {
            bytes.resize(span.end, 0);
        }
        let row = &mut bytes[span];
        if lines.take_if(2 * stride, |text| hex::decode(text, row) && fits(row)) {
            continue;
        }
        row.fill(0);
        let line = lines.expect("ENDCHAR")?;
        match line.keyword {
            b"ENDCHAR" if bits == 0 => return Ok((bytes, height)),
            b"ENDCHAR" => {
                slips.add(Slip::MissingRows, &line);
                return Ok((bytes, index));
            }
            _ => {}
        }
        let (digits, tail) =
            line.keyword.split_at(line.keyword.iter().take_while(|byte| byte.is_ascii_hexdigit()).count());
        let (wanted, spare) = digits.split_at(digits.len().min(2 * stride));
        let (is_short, has_tail) = (wanted.len() < bits.div_ceil(4), !(tail.is_empty() && line.value.is_empty()));
        // Keywords start with letters that are digits too, so only a whole row may have more after it.
        if has_tail
            && (wanted.len() < 2 * stride || line.keyword.iter().all(u8::is_ascii_uppercase) && !tail.is_empty())
        {
            return Err(line.unexpected(format_args!("a row of {} hexadecimal digits", 2 * stride)));
        }
        hex::decode(wanted, &mut row[..wanted.len().div_ceil(2)]);
        let has_ink_past_box = !fits(row) || spare.iter().any(|&digit| digit != b'0');
        let found = [(is_short, Slip::ShortRow), (has_tail, Slip::RowWithTail), (has_ink_past_box, Slip::InkPastBox)];
        found.into_iter().filter(|&(applies, _)| applies).for_each(|(_, slip)| slips.add(slip, &line));
    }
    // Rows past the box are common in empty glyphs, and harmless as long as they are blank.
    loop {
        let line = lines.expect("ENDCHAR")?;
        match line.keyword {
            b"ENDCHAR" => return Ok((bytes, height)),
            row if row.iter().all(|&digit| digit == b'0') => {}
            _ => return Err(line.unexpected(format_args!("ENDCHAR after the {height} rows that BBX gives"))),
        }
    }
}
