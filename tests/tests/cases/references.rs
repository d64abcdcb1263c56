//! References to equal values, and tables found by their keys.

use crate::laws::{edits, lawful};
use crate::support::{both_ways, hex, kept, read};
use byteloom::checksum::NegatedSum8;
use byteloom::{Auto, Error, Generate, Kept, KeptRegion, Number, Place, ReadOptions, Result, Schema, Shared};

pub type Name = Shared<Labels, Pointer>;

#[derive(Clone, Debug, PartialEq, Hash, Schema, Generate)]
pub enum Labels {
    #[schema(magic = b"\0")]
    Root,
    #[schema(other)]
    Label(#[schema(prefix = u8, assert = _0.len() < 64)] String, Box<Name>),
}

#[derive(Clone, Copy, Debug, Schema, Generate)]
#[schema(big)]
pub struct Pointer(#[schema(bits = 2, calc = 0b11)] Auto<u8>, #[schema(bits = 14)] u16);

impl Number for Pointer {
    const MIN: i128 = 0;
    const MAX: i128 = 0x3FFF;

    fn to_number(self) -> i128 {
        self.1.into()
    }

    fn from_number(number: i128) -> Self {
        Self(Auto, number as u16)
    }
}

pub fn name(dotted: &str) -> Name {
    dotted.rsplit('.').fold(Labels::Root.into(), |rest, label| Labels::Label(label.into(), Box::new(rest)).into())
}

fn rename(name: &mut Name, to: &str) {
    let Labels::Label(label, _) = &mut name.value else { panic!("it has no label") };
    to.clone_into(label);
}

const TWICE: &str = "01 61 00 C0 00";

#[test]
fn case_47_a_name_points_at_an_equal_one_for_as_long_as_it_is_equal() {
    assert_eq!(kept::<[Name; 2]>(TWICE), [name("a"), name("a")]);
    edits(TWICE, |names: &mut [Name; 2]| rename(&mut names[0], "bc"), "02 62 63 00 01 61 00");
    edits(TWICE, |names: &mut [Name; 2]| names.iter_mut().for_each(|name| rename(name, "bc")), "02 62 63 00 C0 00");
    // The bits that mark a pointer are no number that leniency could pass.
    assert_eq!(ReadOptions::new().lenient(true).read::<Name>(&hex("01 61 00")).unwrap().value, name("a"));
    // What the file spelt out twice stays so.
    kept::<[Name; 2]>("01 61 00 01 61 00");
    assert_eq!(ReadOptions::new().trace::<[Name; 2]>(&hex(TWICE)).root.children[1].pointer, Some(0));
    lawful::<[Name; 3]>();
}

#[test]
fn case_47_new_names_share_their_ends_if_a_pointer_reaches_them() {
    #[derive(Debug, PartialEq, Schema)]
    struct Far(#[schema(pad = 0x4000)] [Name; 2]);
    #[derive(Debug, PartialEq, Schema)]
    struct Message(u8, #[schema(origin)] [Name; 2]);

    both_ways(&[name("a.b"), name("c.b"), name("c.b")], "01 61 01 62 00  01 63 C0 02  C0 05");
    both_ways(&Message(9, [name("a"), name("a")]), "09 01 61 00 C0 00");
    assert_eq!(Far([name("a"), name("a")]).to_bytes().unwrap()[0x4000..], *b"\x01a\0\x01a\0");
}

#[test]
fn case_47_a_loop_is_named_as_one() {
    assert_eq!(read::<Name>("C0 00").unwrap_err().to_string(), "at 0x0: the offsets form a loop");
    fails!(read::<Name>("01 61 C0 00"), "Label.1" at 2, Limit(byteloom::Limit::Loop));
    fails!(read::<[Name; 2]>("C0 02 C0 00"), "[0]" at 0, Invalid { .. });
}

#[derive(Debug, PartialEq, Schema, Generate)]
struct Symbol {
    #[schema(offset_of = name, into = strings, base = strings, pooled)]
    at: Auto<u8>,
    #[schema(terminator = 0)]
    name: String,
}

#[test]
fn case_47_pooled_targets_share_the_bytes_of_an_equal_one() {
    #[derive(Debug, PartialEq, Schema, Generate)]
    struct Table {
        #[schema(prefix = u8)]
        symbols: Vec<Symbol>,
        #[schema(region, rest)]
        strings: KeptRegion,
    }

    let symbol = |name: &str| Symbol { at: Auto, name: name.into() };
    both_ways(
        &Table { symbols: ["a", "b", "a"].map(symbol).into(), strings: KeptRegion::default() },
        "03 00 02 00 'a 00 'b 00",
    );
    // The second name is the end of the first.
    let file = "02 00 01 'ab 00";
    edits(file, |table: &mut Table| table.symbols.push(symbol("b")), "03 00 01 01 'ab 00");
    edits(file, |table: &mut Table| table.symbols[1].name = "c".into(), "02 00 03 'ab 00 'c 00");
    lawful::<Table>();
}

#[derive(Debug, PartialEq, Schema, Generate)]
struct Entry {
    key: u8,
    at: Kept<u8>,
}

fn find(directory: &[Entry], key: u8) -> Result<Place> {
    let entry = directory.iter().find(|entry| entry.key == key);
    entry.map(|entry| entry.at.place()).ok_or_else(|| Error::invalid("the directory does not list it"))
}

#[derive(Debug, PartialEq, Schema, Generate)]
struct Font {
    #[schema(prefix = u8, generate = b"DN".map(|key| Entry { key, at: Kept::default() }).into())]
    directory: Vec<Entry>,
    #[schema(offset_of = len, into = tables, stored = find(&directory, b'N')?)]
    len_at: Auto<u8>,
    len: Kept<u8>,
    #[schema(offset_of = data, into = tables, stored = find(&directory, b'D')?)]
    data_at: Auto<u8>,
    #[schema(size_of = data, stored = len)]
    data_size: Auto<u8>,
    data: Vec<u8>,
    #[schema(count = directory.len(), each(if = !b"DN".contains(&directory[index].key), args(&directory[index])))]
    others: Vec<Option<Other>>,
    #[schema(region = ordered, rest)]
    tables: KeptRegion,
}

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(params(entry: &Entry))]
struct Other(#[schema(offset_of = _1, into = tables, stored = entry.at)] Auto<u8>, u8);

#[test]
fn case_48_tables_are_read_in_the_order_declared_whatever_their_order_in_the_file() {
    let grow = |font: &mut Font| font.data.push(0xCC);
    edits("02 44 05 4E 07 AA BB 02", grow, "02 44 05 4E 08 AA BB CC 03");
    edits("02 4E 05 44 06 02 AA BB", grow, "02 4E 05 44 06 03 AA BB CC");
    fails!(read::<Font>("01 44 03 AA"), "len_at" at 3, Invalid { .. });
    fails!(read::<Font>("02 44 05 4E 07 AA BB 04"), "data" at 5, Truncated { needed: 4, .. });
    lawful::<Font>();
}

#[test]
fn case_48_unknown_keys_are_kept() {
    let file = "03 44 07 58 09 4E 0A AA BB EE 02";
    assert_eq!(kept::<Font>(file).others, [None, Some(Other(Auto, 0xEE)), None]);
    edits(file, |font: &mut Font| font.data.push(0xCC), "03 44 07 58 0A 4E 0B AA BB CC EE 03");
}

#[test]
fn case_48_a_table_holds_a_checksum_of_the_whole_file() {
    #[derive(Debug, PartialEq, Schema, Generate)]
    struct Head(u8, Kept<u8>);
    #[derive(Debug, PartialEq, Schema, Generate)]
    struct File {
        #[schema(offset_of = head, into = tables)]
        at: Auto<u8>,
        head: Head,
        #[schema(region, rest)]
        tables: KeptRegion,
        #[schema(checksum = NegatedSum8, over = .., stored = head.1)]
        sum: Auto<u8>,
    }

    edits("02 01 03 FA", |file: &mut File| file.head.0 = 4, "02 01 04 F9");
    fails!(read::<File>("02 02 03 FA"), "sum" at 3, Checksum { stored: 0xFA, computed: 0xF9, .. });
    lawful::<File>();
}
