use serde_json::Value;

use crate::fixtures::{self, FORMATS};
use crate::sandbox::{Sandbox, assert_covers};

fn find<'a>(node: &'a Value, name: &str) -> Option<&'a Value> {
    if node["name"] == name {
        Some(node)
    } else {
        node["children"].as_array()?.iter().find_map(|child| find(child, name))
    }
}

#[test]
fn bytes_stand_beside_their_fields() {
    let sandbox = Sandbox::new();
    sandbox.write("two.fnt", fixtures::gdos(b"Two"));
    let run = sandbox.ok("explain two.fnt");
    assert!(run.text().lines().any(|line| line.starts_with("00000000  4D 00 ") && line.ends_with("face_id = 77")));
    let json = sandbox.ok("explain two.fnt --json").json();
    let size = find(&json, "point_size").unwrap();
    assert_eq!([&size["offset"], &size["size"], &size["value"]], [2, 2, 9]);
}

#[test]
fn long_tables_fold_without_all() {
    let sandbox = Sandbox::new();
    sandbox.write("tiny.fnt", sandbox.tiny_as("gdos"));
    sandbox.ok("explain tiny.fnt").prints(&[" more"]);
    assert!(!sandbox.ok("explain tiny.fnt --all").text().contains(" more"));
}

#[test]
fn leaves_cover_every_byte_of_whole_and_cut_files() {
    let sandbox = Sandbox::new();
    for format in FORMATS {
        let bytes = sandbox.tiny_as(format);
        sandbox.write("whole", &bytes);
        assert_covers(&sandbox.ok("explain whole --json").json(), bytes.len(), format);
        sandbox.write("cut", &bytes[..bytes.len() / 2]);
        assert_covers(&sandbox.fails(&format!("explain cut --json --from {format}")).json(), bytes.len() / 2, format);
    }
}

#[test]
fn a_damaged_file_shows_what_was_read_then_the_error() {
    let sandbox = Sandbox::new();
    sandbox.write("cut.fnt", &fixtures::gdos(b"Two")[..97]);
    let run = sandbox.fails("explain cut.fnt").says(&["cut.fnt", " at 0x"]);
    assert!(run.text().find("face_id = 77").unwrap() < run.text().find("error: ").unwrap());
    assert!(sandbox.fails("explain cut.fnt --json").json()["error"]["offset"].is_u64());
    sandbox.fails("explain cut.fnt --html").prints(&["\"label\":\"error\"", "needs 4 bytes, 3 left", "</html>"]);
}

#[test]
fn damage_that_only_decoding_finds_is_shown_too() {
    let sandbox = Sandbox::new();
    sandbox.write("bad.bdf", fixtures::tiny().replace("E0", "ZZ"));
    let json = sandbox.fails("explain bad.bdf --json").says(&["bad.bdf: line "]).json();
    assert!(json["error"]["message"].as_str().unwrap().contains("ZZ"));
}

#[test]
fn the_page_holds_the_file_and_needs_no_other() {
    let sandbox = Sandbox::new();
    sandbox.write("a&b.fnt", fixtures::gdos(b"</script><img src=x>"));
    sandbox.ok("explain a&b.fnt --html -o page.html");
    let page = String::from_utf8(sandbox.read("page.html")).unwrap();
    assert!(page.contains("<title>a&#38;b.fnt</title>") && page.contains(">4D000900"));
    assert!(!page.contains("<img") && !page.contains("<link") && !page.contains("://"));
    sandbox.misused("explain a&b.fnt --html --json");
}
