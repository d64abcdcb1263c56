use alloc::string::{String, ToString};
use alloc::{boxed::Box, format, vec, vec::Vec};

use super::{Html, Json, Printable, Text};
use crate::Error;
use crate::trace::{Node, Trace, Unpacked, Value};

fn leaf(name: &str, offset: usize, size: usize, value: Value) -> Node {
    Node { name: name.into(), offset, size, value: Some(value), ..Node::default() }
}

fn trace(size: usize, children: Vec<Node>) -> Trace {
    Trace { root: Node { name: "File".into(), size, children, ..Node::default() }, error: None, warnings: Vec::new() }
}

fn table(count: usize) -> Trace {
    trace(count, (0..count).map(|index| leaf(&format!("[{index}]"), index, 1, Value::Integer(0))).collect())
}

/// The tree's side of the text view.
fn labels(text: Text<'_>) -> Vec<String> {
    text.to_string().lines().map(|line| line[43..].trim().into()).collect()
}

#[test]
fn bytes_stand_beside_their_fields() {
    let fields = vec![leaf("id", 0, 2, Value::Integer(7)), leaf("name", 2, 9, Value::Text("Helvetica".into()))];
    let expected = [
        "00000000                                     File",
        "00000000  00 07                    ..          id = 7",
        "00000002  48 65 6C 76 65 74 69 63  Helvetic    name = \"Helvetica\"",
        "0000000A  61                       a       ",
    ];
    assert_eq!(Text::new(&trace(11, fields), b"\0\x07Helvetica").to_string().lines().collect::<Vec<_>>(), expected);
}

#[test]
fn long_tables_fold_unless_told_not_to() {
    let (trace, bytes) = (table(100), [0; 100]);
    assert_eq!(labels(Text::new(&trace, &bytes)), ["File", "[0] = 0", "[1] = 0", "[2] = 0", "... 96 more", "[99] = 0"]);
    assert_eq!(labels(Text::new(&trace, &bytes).with_folding(false)).len(), 101);
}

#[test]
fn long_fields_fold_unless_told_not_to() {
    let (trace, bytes) = (trace(100, vec![leaf("data", 0, 100, Value::Bytes(vec![0; 100]))]), [0; 100]);
    assert_eq!(labels(Text::new(&trace, &bytes)), ["File", "data: 100 bytes", "", "... 80 more bytes", ""]);
    assert_eq!(labels(Text::new(&trace, &bytes).with_folding(false)).len(), 1 + 13);
}

#[test]
fn an_element_with_a_problem_is_not_folded_away() {
    let trace = Trace { warnings: vec![Error::invalid("odd").at(50)], ..table(100) };
    let expected = ["... 47 more", "[50] = 0", "warning: at 0x32: odd", "... 48 more", "[99] = 0"];
    assert_eq!(labels(Text::new(&trace, &[0; 100]))[4..], expected);
}

#[test]
fn an_error_stands_between_what_was_read_and_what_was_not() {
    let fields = vec![leaf("id", 0, 1, Value::Integer(0)), leaf(Node::GAP, 1, 1, Value::Bytes(vec![0]))];
    let failing_at = |offset| Trace { error: Some(Error::invalid("bad").at(offset)), ..trace(2, fields.clone()) };
    assert_eq!(labels(Text::new(&failing_at(1), &[0; 2])), ["File", "id = 0", "error: at 0x1: bad", "(gap): 1 byte"]);
    assert_eq!(labels(Text::new(&failing_at(2), &[0; 2])), ["File", "id = 0", "(gap): 1 byte", "error: at 0x2: bad"]);
}

#[test]
fn wrappers_add_no_level_but_pairs_keep_their_indices() {
    let branch = |name: &str, size, children| Node { name: name.into(), size, children, ..Node::default() };
    let number = |name, offset| leaf(name, offset, 1, Value::Integer(7));
    let fields = vec![
        branch("twice", 1, vec![branch("0", 1, vec![number("0", 0)])]),
        branch("tagged", 2, vec![number("(tag)", 0), branch("0", 2, vec![number("width", 1)])]),
        branch("signed", 2, vec![number("(magic)", 0), number("0", 1)]),
        branch("pair", 2, vec![number("0", 0), number("1", 1)]),
    ];
    let trace = trace(2, fields);
    assert_eq!(
        labels(Text::new(&trace, &[7; 2])).join(", "),
        "File, twice = 7, tagged, (tag) = 7, width = 7, signed, (magic) = 7, (value) = 7, pair, 0 = 7, 1 = 7"
    );
    assert!(Json::new(&trace).to_string().contains(r#""name":"twice","offset":0,"size":1,"children":[{"name":"0""#));
}

#[test]
fn offsets_show_their_targets_and_packed_bytes_their_content() {
    let content = Unpacked { bytes: vec![b'A'], root: table(1).root };
    let at = Node { pointer: Some(0x1A), ..leaf("at", 0, 1, Value::Integer(13)) };
    let packed = Node { unpacked: Some(Box::new(content)), ..leaf("data", 1, 1, Value::Bytes(vec![9])) };
    let trace = trace(2, vec![at, packed]);
    let text = Text::new(&trace, &[13, 9]);
    assert_eq!(labels(text), ["File", "at = 13 -> 0x1A", "data: 1 byte", "(unpacked)", "[0] = 0"]);
    assert!(text.to_string().lines().last().unwrap().starts_with("00000000  41 "));
    let json = Json::new(&trace).to_string();
    assert!(json.contains(r#""pointer":26,"value":13"#) && json.contains(r#""unpacked":{"name":"File""#), "{json}");
}

#[test]
fn colour_is_asked_for() {
    let trace = table(1);
    assert!(!Text::new(&trace, &[0]).to_string().contains('\x1b'));
    assert!(Text::new(&trace, &[0]).with_color(true).to_string().contains("\x1b[32m[0] = 0\x1b[0m"));
}

#[test]
fn the_wrong_bytes_for_a_trace_show_as_none() {
    assert_eq!(labels(Text::new(&table(3), &[])), ["File", "[0] = 0", "[1] = 0", "[2] = 0"]);
}

#[test]
fn json_has_every_kind_of_value() {
    let cases = [
        (Value::Integer(u64::MAX.into()), "18446744073709551615"),
        (Value::Float(0.5), "0.5"),
        (Value::Float(f64::NEG_INFINITY), "\"-inf\""),
        (Value::Bool(true), "true"),
        (Value::Text("\"é\\\n".into()), r#""\"é\\\u000a""#),
        (Value::Bytes(vec![0xAB, 1]), "\"AB01\""),
    ];
    for (value, json) in cases {
        let child = format!(r#"{{"name":"a","offset":0,"size":2,"value":{json}}}"#);
        let expected = format!(r#"{{"name":"File","offset":0,"size":2,"children":[{child}]}}"#);
        assert_eq!(Json::new(&trace(2, vec![leaf("a", 0, 2, value)])).to_string(), expected);
    }
}

#[test]
fn json_carries_the_problems_on_its_root() {
    let problem = Error::invalid("bad").at(0);
    let trace = Trace { error: Some(problem.clone()), warnings: vec![problem], ..table(0) };
    let object = r#"{"message":"at 0x0: bad","offset":0}"#;
    let expected =
        format!(r#"{{"name":"File","offset":0,"size":0,"value":null,"error":{object},"warnings":[{object}]}}"#);
    assert_eq!(Json::new(&trace).to_string(), expected);
}

#[test]
fn text_from_a_file_stays_text_in_every_view() {
    let hostile = "</script><!--<img>\x1b[2J\u{9B}\u{202E}\u{2066}\r\x07";
    let mut trace = trace(1, vec![leaf(hostile, 0, 1, Value::Text(hostile.into()))]);
    trace.root.children[0].description = hostile;
    trace.error = Some(Error::invalid(hostile).at(0));
    let page = Html::new(&trace, b"\x1b").with_title(hostile).to_string();
    for view in [&page, &Text::new(&trace, b"\x1b").to_string(), &Json::new(&trace).to_string()] {
        assert!(view.bytes().all(|byte| matches!(byte, b'\n' | b' '..=b'~')), "{view}");
    }
    assert_eq!(page.matches("</script>").count(), 3);
    assert!(!page.contains("<img") && !page.contains("<!--"));
}

#[test]
fn printable_leaves_other_scripts_alone() {
    assert_eq!(Printable("שלום Ж あ \\").to_string(), "שלום Ж あ \\");
}
