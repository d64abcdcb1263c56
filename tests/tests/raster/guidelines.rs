use crate::{mono_font, style};
use byteloom::raster::{FontInfo, Guideline, MetaKey, Rasterizer};

const GUIDELINES: [Guideline; 6] =
    [Guideline::Top, Guideline::Ascent, Guideline::Half, Guideline::Baseline, Guideline::Descent, Guideline::Bottom];

fn info() -> FontInfo {
    let mut info = FontInfo::new("Lines", 8);
    info.ascent = Some(5);
    info
}

#[test]
fn lines_that_a_font_does_not_state_are_measured_from_its_letters() {
    let letters = [('H', ". # # # # . . ."), ('x', ". . . # # . . ."), ('p', ". . . # # # # .")];
    let font = mono_font(info(), &letters);
    assert_eq!(GUIDELINES.map(|guideline| font.row_of(guideline)), [0, 1, 3, 4, 6, 7]);
}

#[test]
fn stated_lines_follow_the_scale_and_the_chain() {
    let (mut stated, mut tall) = (info(), info());
    for (key, rows) in [(MetaKey::CAP_HEIGHT, 3), (MetaKey::X_HEIGHT, 2), (MetaKey::DESCENDER, 1)] {
        stated.metadata.set_integer(key, rows);
    }
    tall.ascent = Some(6);
    let fonts = [stated, tall].map(|info| mono_font(info, &[('H', "#")]));
    let rasterizer = Rasterizer::new(&fonts, &style(|style| style.scale = 2)).unwrap();
    assert_eq!(GUIDELINES.map(|guideline| rasterizer.rows_above(guideline)), [2, 6, 8, 10, 12, 16]);
}
