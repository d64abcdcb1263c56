//! Tests against other people's files, which are not part of the project.
//!
//! `BYTELOOM_CORPUS=FOLDER cargo test -p byteloom-tests --test corpus -- --ignored` runs them all. Add `gdos::` for
//! one format.

mod converting;
#[path = "../library/limits.rs"]
mod limits;
#[path = "../library/oracle.rs"]
mod oracle;
mod other_files;
mod reading;
mod rows;

/// The same tests for every format. Those in `converting` have the format as their target.
macro_rules! formats {
    ($($name:ident),*) => {
        const NAMES: &[&str] = &[$(stringify!($name)),*];
        $(mod $name {
            tests!($name:
                reading::files_are_detected,
                reading::files_give_their_digests,
                reading::files_rewrite_byte_for_byte,
                reading::files_stay_far_from_the_limits,
                reading::cut_files_are_refused_or_lose_nothing,
                converting::own_fonts_draw_the_same_when_written,
                converting::every_font_converts_or_is_refused_for_a_true_reason
            );
        })*
    };
}

macro_rules! tests {
    ($format:ident: $($module:ident::$test:ident),*) => {$(
        #[test]
        #[ignore = "needs BYTELOOM_CORPUS"]
        fn $test() {
            crate::$module::$test(crate::rows::format(stringify!($format)));
        }
    )*};
}

formats!(gdos, psion, jcfd, cdi, cpfm, bdf, psf);

/// The corpus has no PCF, so it is only a target.
mod pcf {
    tests!(pcf: converting::every_font_converts_or_is_refused_for_a_true_reason);
}

#[test]
#[ignore = "needs BYTELOOM_CORPUS"]
fn every_format_and_every_row_is_tested() {
    let registry = byteloom_formats::Registry::new();
    assert!(registry.formats().iter().all(|format| NAMES.contains(&format.name()) || format.name() == "pcf"));
    assert!(rows::all().iter().all(|row| NAMES.contains(&row.format.as_str())));
}
