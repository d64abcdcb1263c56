//! The user's own types: conversions, collections, encodings, parameters by reference, and serde.

use crate::laws::{lawful, leaves};
use crate::support::{both_ways, hex, kept, read};
use byteloom::checksum::Sum8;
use byteloom::{Anchor, Auto, Digits, Error, Generate, Kept, KeptRegion, Leb128, NulPadded, OrBytes, TextEncoding};
use byteloom::{Packed, Padding, Position, Result, Schema, Zlib};
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, BTreeSet, HashMap, VecDeque};
use std::{borrow::Cow, rc::Rc, sync::Arc};

#[test]
fn case_39_a_pair_of_functions_converts_a_field() {
    #[derive(Debug, PartialEq, Schema, Generate)]
    #[schema(big)]
    struct Length(#[schema(via(u16, |tenths| f32::from(tenths) / 10.0, |length| (length * 10.0).round() as u16))] f32);

    both_ways(&Length(1.5), "00 0F");
    fails!(Length(1.55).to_bytes(), "0", Ambiguous { .. });
    fails!(Length(-1.0).to_bytes(), "0", Ambiguous { .. });
    lawful::<Length>();
}

#[test]
fn case_39_a_map_refuses_a_repeated_key() {
    #[derive(Debug, PartialEq, Schema, Generate)]
    struct Sorted(#[schema(prefix = u8)] BTreeMap<u8, u8>);
    #[derive(Debug, PartialEq, Schema, Generate)]
    struct Hashed(#[schema(count_of = _1)] Auto<u8>, HashMap<u8, u8>);

    both_ways(&Sorted([(7, 8)].into()), "01 07 08");
    both_ways(&Hashed(Auto, [(9, 1), (7, 8), (8, 0)].into()), "03 07 08 08 00 09 01");
    fails!(read::<Sorted>("02 07 08 07 09"), "0[1]" at 0, Invalid { .. });
    fails!(read::<Hashed>("02 07 08 07 09"), "1[1]" at 1, Invalid { .. });
    lawful::<(Sorted, Hashed)>();
}

#[test]
fn case_39_any_collection_or_pointer_holds_a_field() {
    #[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Schema, Generate)]
    struct Holders {
        #[schema(count_of = set)]
        count: Auto<u8>,
        set: BTreeSet<u8>,
        #[schema(terminator = 0)]
        queue: VecDeque<u8>,
        #[schema(count = 1)]
        boxed: Box<[i8]>,
        #[schema(prefix = u8)]
        text: Arc<str>,
        shared: Rc<u8>,
        #[schema(each(prefix = u8))]
        pair: [String; 2],
    }
    #[derive(Schema)]
    struct Borrowed<'a>(#[schema(rest)] Cow<'a, str>);

    let holders: Holders = kept("02 01 02  03 00  FF  01 41  09  01 42 00");
    assert_eq!((holders.set, holders.queue, &*holders.boxed), ([1, 2].into(), [3].into(), &[-1][..]));
    assert_eq!((&*holders.text, *holders.shared, holders.pair), ("A", 9, ["B".into(), String::new()]));
    assert!(matches!(Borrowed::from_bytes(b"Hi").unwrap().0, Cow::Borrowed("Hi")));
    lawful::<Holders>();
}

#[derive(Clone)]
struct ShiftJis;

impl TextEncoding for ShiftJis {
    fn decode(&self, bytes: &[u8]) -> Result<String> {
        let text = encoding_rs::SHIFT_JIS.decode_without_bom_handling_and_without_replacement(bytes);
        text.map(Cow::into_owned).ok_or_else(|| Error::invalid("not Shift-JIS"))
    }

    fn encode(&self, text: &str) -> Result<Vec<u8>> {
        Ok(encoding_rs::SHIFT_JIS.encode(text).0.into_owned())
    }
}

#[test]
fn case_39_text_has_any_encoding() {
    #[derive(Debug, PartialEq, Schema, Generate)]
    struct Title(#[schema(count_of = _1)] Auto<u8>, #[schema(text = ShiftJis)] String);

    both_ways(&Title(Auto, "あ".into()), "02 82 A0");
    fails!(read::<Title>("01 82"), "1" at 1, Invalid { .. });
    // This encoder puts an HTML entity for what it lacks, which would read back as other text.
    fails!(Title(Auto, "é".into()).to_bytes(), "1", Ambiguous { .. });
    assert_eq!(leaves::<Title>("02 82 A0"), "0@0+1=2, 1@1+2=\"あ\"");
    lawful::<Title>();
}

#[test]
fn case_39_a_variant_has_several_tags() {
    #[derive(Debug, PartialEq, Schema, Generate)]
    #[schema(tag = u8)]
    enum Shape {
        #[schema(tag(2, 4))]
        Even(u8, u8),
        #[schema(tag = 3)]
        Odd,
    }

    both_ways(&[Shape::Even(2, 7), Shape::Odd, Shape::Even(4, 8)], "02 07 03 04 08");
    fails!(Shape::Even(3, 7).to_bytes(), "Even", Ambiguous { .. });
    fails!(read::<Shape>("05"), "" at 0, NoVariant { .. });
    lawful::<Shape>();
}

#[test]
fn case_39_a_table_passed_to_each_row_is_never_cloned() {
    /// It is not `Clone`, so this compiles only if it is lent.
    #[derive(Debug, PartialEq, Schema, Generate)]
    struct Columns(#[schema(prefix = u8, each(generate = 0..=3))] Vec<u8>);
    #[derive(Debug, PartialEq, Schema, Generate)]
    #[schema(params(widths: &[u8]))]
    struct Cells(#[schema(count = widths.len(), each(count = widths[index]))] Vec<Vec<u8>>);
    #[derive(Debug, PartialEq, Schema, Generate)]
    #[schema(params(columns: &Columns))]
    struct Row(#[schema(args(&columns.0))] Cells);
    #[derive(Debug, PartialEq, Schema, Generate)]
    struct Table {
        columns: Columns,
        #[schema(prefix = u8, args(&columns))]
        rows: Vec<Row>,
    }

    let mut table: Table = kept("02 01 02  02  0A 0B 0C  0D 0E 0F");
    assert_eq!(table.rows[1].0.0, [vec![0x0D], vec![0x0E, 0x0F]]);
    table.rows[1].0.0[0].clear();
    fails!(table.to_bytes(), "rows[1].0.0[0]", Mismatch { expected: 1, found: 0, .. });
    lawful::<Table>();
}

#[test]
fn case_39_a_value_with_kept_bytes_goes_through_json() {
    #[derive(Debug, PartialEq, Schema, Serialize, Deserialize)]
    #[schema(big)]
    struct File {
        #[schema(size_of = odd)]
        size: Kept<Leb128>,
        odd: OrBytes<u16>,
        #[schema(checksum = Sum8, over = odd, unchecked)]
        sum: Kept<u8>,
        #[schema(pad = 1, padding = kept)]
        spare: Padding,
        name: NulPadded<3>,
        mode: Digits<2>,
        #[schema(transform = Zlib)]
        packed: Packed<u16>,
        #[schema(over = packed)]
        anchor: Anchor,
        position: Position<u8>,
        #[schema(offset_of = target, into = heap)]
        at: Auto<u8>,
        target: u8,
        #[schema(region, rest)]
        heap: KeptRegion,
    }

    let words = "81 00 07  EE  DD  41 00 42  20 37  78 01 01 02 00 FD FF 01 02 00 06 00 04  0B 1A CC 09 CC";
    let json = serde_json::to_string(&kept::<File>(words)).unwrap();
    assert_eq!(serde_json::from_str::<File>(&json).unwrap().to_bytes().unwrap(), hex(words));
    let edited = serde_json::from_str::<File>(&json.replace("\"Bytes\":[7]", "\"Value\":1")).unwrap();
    let after = "82 00 00 01  01  DD  41 00 42  20 37  78 01 01 02 00 FD FF 01 02 00 06 00 04  0C 1B CC 09 CC";
    assert_eq!(edited.to_bytes().unwrap(), hex(after));
}
