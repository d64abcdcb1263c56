//! An untouched lazy field is copied while its bytes mean the same. Otherwise it is laid out again, or refused.

use crate::support::{Entry, hex};
use byteloom::{Auto, ByteOrder, Lazy, LazyTable, ReadOptions, Region, Schema, WriteOptions};

#[derive(Debug, Schema)]
#[schema(bound(T: Schema<'a, Params = ()>))]
struct Titled<'a, T> {
    #[schema(prefix = u8)]
    title: Vec<u8>,
    #[schema(rest)]
    body: Lazy<'a, T>,
}

/// Reading drops its padding, so a copy can be told from a rewrite.
#[derive(Clone, Debug, PartialEq, Schema)]
struct Flag(#[schema(pad = 1)] bool);

/// The offset counts from the start of the file.
#[derive(Clone, Debug, PartialEq, Schema)]
struct Pointer(#[schema(offset_of = _1)] Auto<u8>, bool);

fn with_longer_title<'a, T: Schema<'a, Params = ()>>(file: &'a [u8]) -> byteloom::Result<Vec<u8>> {
    let mut titled = Titled::<T>::from_bytes(file).unwrap();
    assert_eq!(titled.to_bytes().unwrap(), file);
    titled.title.push(0x54);
    titled.to_bytes()
}

#[test]
fn case_51_untouched_it_is_written_as_it_was() {
    assert_eq!(with_longer_title::<Flag>(&hex("00 EE 01")), Ok(hex("01 54 EE 01")));
    assert_eq!(with_longer_title::<Flag>(&hex("00 EE 09 09")), Ok(hex("01 54 EE 09 09")));
}

#[test]
fn case_51_offsets_that_a_move_would_spoil_are_mended() {
    assert_eq!(with_longer_title::<Pointer>(&hex("00 03 EE 01")), Ok(hex("01 54 03 01")));
}

#[test]
fn case_51_offsets_that_cannot_be_mended_fail_the_write() {
    let error = with_longer_title::<Pointer>(&hex("00 02 09")).unwrap_err();
    assert!(error.to_string().starts_with("Titled.body.1 at 0x2: "), "{error}");
}

#[test]
fn case_51_one_that_is_edited_is_laid_out_again() {
    #[derive(Debug, Schema)]
    struct Lists<'a> {
        #[schema(count = 2)]
        lists: Vec<Entry<Lazy<'a, List<'a>>>>,
        #[schema(region, rest)]
        data: Region,
    }
    #[derive(Debug, Schema)]
    struct List<'a>(#[schema(count_of = _1)] Auto<u8>, LazyTable<'a, Flag>);

    let file = hex("04 03 07 03  01 EE 01  01 EE 00");
    let mut lists = Lists::from_bytes(&file).unwrap();
    lists.lists[0].content.to_mut().unwrap().1.to_mut().unwrap().push(Flag(false));
    assert_eq!(lists.to_bytes(), Ok(hex("04 05 09 03  02 00 01 00 00  01 EE 00")));
}

#[test]
fn an_offset_deep_inside_is_mended_too() {
    assert_eq!(with_longer_title::<Titled<'_, Pointer>>(&hex("00 00 03 01")), Ok(hex("01 54 00 04 01")));
}

#[test]
fn a_target_before_its_lazy_value_outlives_an_edit_of_those_bytes() {
    #[derive(Clone, Debug, Schema)]
    struct Back(#[schema(offset_of = _1)] Auto<u8>, u8);
    #[derive(Clone, Debug, Schema)]
    struct Pooled {
        #[schema(offset_of = byte, into = pool)]
        at: Auto<u8>,
        byte: u8,
        #[schema(region, rest)]
        pool: Region,
    }

    fn edit<'a, T: Schema<'a, Params = ()>>(file: &'a [u8]) -> Vec<u8> {
        let mut titled = Titled::<T>::from_bytes(file).unwrap();
        titled.title[0] = 8;
        titled.to_bytes().unwrap()
    }
    assert_eq!(edit::<Back>(&hex("01 07 01")), hex("01 08 03 07"));
    assert_eq!(edit::<Pooled>(&hex("01 07 01")), hex("01 08 03 07"));
}

#[test]
fn the_targets_of_a_lazy_index_are_written_with_it() {
    #[derive(Debug, Schema)]
    struct Index<'a> {
        #[schema(prefix = u8)]
        entries: LazyTable<'a, Entry<bool>>,
        #[schema(region, rest)]
        data: Region,
    }
    let rewrite = |words| Index::from_bytes(&hex(words)).unwrap().to_bytes();
    assert_eq!(rewrite("02 07 01 06 01 EE 00 01"), Ok(hex("02 05 01 06 01 01 00")));
    assert_eq!(rewrite("02 05 01 06 01 01 09").unwrap_err().path().to_string(), "entries[1].content");
}

#[test]
fn another_order_or_width_converts_the_elements() {
    #[derive(Debug, Schema)]
    struct Numbers<'a> {
        width: u8,
        #[schema(rest, each(size = width))]
        numbers: LazyTable<'a, u32>,
    }
    let (file, big) = (hex("04 00000007 00000100"), ByteOrder::Big);
    let mut value = ReadOptions::new().byte_order(big).read::<Numbers<'_>>(&file).unwrap().value;
    let write = |value: &Numbers<'_>, order| WriteOptions::new().byte_order(order).write(value);
    assert_eq!(write(&value, ByteOrder::Little), Ok(hex("04 07000000 00010000")));
    value.width = 2;
    assert_eq!(write(&value, big), Ok(hex("02 0007 0100")));
    value.width = 1;
    assert_eq!(write(&value, big).unwrap_err().path().to_string(), "numbers[1]");
}

#[test]
fn other_arguments_are_checked_against_the_value() {
    #[derive(Debug, Schema)]
    #[schema(params(len: u8))]
    struct Row(#[schema(count = len)] Vec<u8>);
    #[derive(Debug, Schema)]
    struct Sheet<'a>(u8, #[schema(rest, args(_0))] Lazy<'a, Row, u8>);

    let file = hex("02 07 08");
    let mut sheet = Sheet::from_bytes(&file).unwrap();
    sheet.0 = 3;
    assert_eq!(sheet.to_bytes().unwrap_err().path().to_string(), "1.0");
}
