//! Mistakes in schemas. Each line that has one says so in a comment.
//!
//! `TRYBUILD=overwrite cargo test --test compile_fail` renews the snapshots. Those of `types`, `unmet` and `warnings`
//! hold some of the compiler's wording, which a new compiler may change.

use std::fs;

#[test]
fn case_24_each_mistake_gives_one_error_on_its_token() {
    trybuild::TestCases::new().compile_fail("tests/compile_fail/*.rs");
}

#[test]
fn case_24_each_message_is_on_a_marked_line_and_has_no_hidden_name() {
    let paths = fs::read_dir("tests/compile_fail").unwrap().map(|entry| entry.unwrap().path());
    for path in paths.filter(|path| path.extension().is_some_and(|extension| extension == "rs")) {
        let [source, snapshot] = [&path, &path.with_extension("stderr")].map(|path| fs::read_to_string(path).unwrap());
        let marks = |(line, text): (usize, &str)| {
            let kinds = text.matches("// error").chain(text.matches("// warning"));
            kinds.map(|kind| (line, kind == "// warning")).collect::<Vec<_>>()
        };
        let marked: Vec<_> = (1..).zip(source.lines()).flat_map(marks).collect();
        let mut reported: Vec<_> = snapshot.split("\n\n").map(place_and_level).collect();
        reported.sort_unstable();
        assert_eq!(reported, marked, "{}", path.display());
        assert!(!snapshot.contains("__"), "{}", path.display());
    }
}

/// The line that a message points at, and whether it is a warning that the file denies.
fn place_and_level(message: &str) -> (usize, bool) {
    let line = message.split_once(".rs:").and_then(|(_, place)| place.split(':').next()?.parse().ok());
    (line.expect(message), message.contains("use of deprecated"))
}
