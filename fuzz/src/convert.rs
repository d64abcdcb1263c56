//! Any font to any format and variant.

use crate::fonts;
use arbitrary::{Result, Unstructured};
use byteloom::ReadOptions;
use byteloom_formats::{Conversion, Registry};

/// The input as a font file, or else as the choices for a font.
pub fn run(bytes: &[u8]) {
    let _ = convert(bytes, &mut Unstructured::new(&fonts::reversed(bytes)));
}

fn convert(bytes: &[u8], choices: &mut Unstructured<'_>) -> Result<()> {
    let registry = Registry::new();
    let target = *choices.choose(registry.formats())?;
    let (variant, lossy) = (choices.choose(target.variants())?, choices.arbitrary()?);
    let conversion = Conversion::to(target).variant(Some(variant.name())).lossy(lossy).keep_codes(choices.arbitrary()?);
    let subset = choices.ratio(1, 4)?.then(|| "ascii,koi8-r".parse().expect("both are sets"));
    let conversion = conversion.subset(subset).no_overhangs(choices.ratio(1, 4)?);
    let fonts = fonts::from_input(bytes, choices)?;
    let fonts = if variant.holds_several_fonts() { &fonts } else { &fonts[..1] };
    let Ok(converted) = conversion.fonts(fonts) else { return Ok(()) };
    assert!(lossy || converted.losses.is_empty());
    assert_eq!(registry.detect(&converted.bytes).expect("what is written is detected"), target);
    let back = target.read(&converted.bytes, &ReadOptions::new()).expect("what is written reads");
    assert_eq!(back.fonts.len(), fonts.len());
    target.check(&converted.bytes, &ReadOptions::new()).expect("what is written rewrites identically");
    Ok(())
}
