//! Pictures as files.

use byteloom::raster::Color;
use png::{BitDepth, ColorType, Encoder, EncodingError, PixelDimensions, Unit};

use super::Sheet;

pub fn pbm(sheet: &Sheet) -> Vec<u8> {
    [format!("P4\n{} {}\n", sheet.ink.width(), sheet.ink.height()).as_bytes(), sheet.ink.as_bytes()].concat()
}

/// One bit a pixel, with a palette of the paper and the ink.
pub fn two_color_png(sheet: &Sheet, palette: [Color; 2]) -> Result<Vec<u8>, EncodingError> {
    let palette = palette.map(Color::to_rgba);
    png(sheet, sheet.ink.as_bytes(), |encoder| {
        encoder.set_color(ColorType::Indexed);
        encoder.set_depth(BitDepth::One);
        encoder.set_palette([&palette[0][..3], &palette[1][..3]].concat());
        let opacity = palette.map(|[.., alpha]| alpha);
        if opacity != [u8::MAX; 2] {
            encoder.set_trns(opacity.to_vec());
        }
    })
}

pub fn true_color_png(sheet: &Sheet) -> Result<Vec<u8>, EncodingError> {
    let row = |y| (0..sheet.ink.width()).flat_map(move |x| sheet.color(x, y).to_rgba());
    let pixels: Vec<u8> = (0..sheet.ink.height()).flat_map(row).collect();
    png(sheet, &pixels, |encoder| encoder.set_color(ColorType::Rgba))
}

fn png(
    sheet: &Sheet,
    pixels: &[u8],
    describe: impl FnOnce(&mut Encoder<'_, &mut Vec<u8>>),
) -> Result<Vec<u8>, EncodingError> {
    let mut file = Vec::new();
    let mut encoder = Encoder::new(&mut file, sheet.ink.width(), sheet.ink.height());
    describe(&mut encoder);
    encoder.set_pixel_dims(sheet.densities.map(|[xppu, yppu]| PixelDimensions { xppu, yppu, unit: Unit::Unspecified }));
    let mut writer = encoder.write_header()?;
    writer.write_image_data(pixels)?;
    writer.finish()?;
    Ok(file)
}
