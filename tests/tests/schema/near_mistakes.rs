//! Schemas that look like mistakes, and are sound.

use byteloom::{Auto, Region, Schema};
use std::fmt::Debug;

fn assert_form<T: for<'de> Schema<'de, Params = ()> + Debug + PartialEq>(value: T, bytes: &[u8]) {
    assert_eq!(value.to_bytes().unwrap(), bytes);
    assert_eq!(T::from_bytes(bytes).unwrap(), value);
}

#[test]
fn an_argument_takes_the_type_of_its_parameter() {
    #[derive(Debug, PartialEq, Schema)]
    #[schema(params(len: u16))]
    struct Row(#[schema(count = len)] Vec<u8>);

    #[derive(Debug, PartialEq, Schema)]
    #[schema(big)]
    struct Rows(u8, u32, #[schema(args(_0))] Row, #[schema(args(_1))] Row);

    assert_form(Rows(1, 2, Row(vec![7]), Row(vec![8, 9])), &[1, 0, 0, 0, 2, 7, 8, 9]);
    let error = Rows::from_bytes(&[0, 0, 1, 0, 0]).unwrap_err().to_string();
    assert!(error.contains("65536 is above the greatest value"), "{error}");
}

#[test]
fn the_elements_of_an_array_take_rules() {
    #[derive(Debug, PartialEq, Schema)]
    struct Pair(#[schema(each(prefix = u8))] [Vec<u8>; 2]);

    assert_form(Pair([vec![5], vec![6, 7]]), &[1, 5, 2, 6, 7]);
}

#[test]
fn an_array_has_a_count() {
    #[derive(Debug, PartialEq, Schema)]
    struct Counted(#[schema(count_of = _1)] Auto<u8>, [u8; 2]);

    assert_form(Counted(Auto, [5, 6]), &[2, 5, 6]);
    assert!(Counted::from_bytes(&[1, 5]).is_err());
    assert!(Counted::from_bytes(&[3, 5, 6, 7]).is_err());
}

#[test]
fn ranges_may_cross_where_the_sizes_lie() {
    #[derive(Debug, PartialEq, Schema)]
    struct Packet {
        #[schema(size_of = kind..)]
        tail_size: Auto<u8>,
        #[schema(size_of = ..=kind)]
        head_size: Auto<u8>,
        kind: u8,
        #[schema(rest)]
        body: Vec<u8>,
    }

    assert_form(Packet { tail_size: Auto, head_size: Auto, kind: 9, body: vec![5, 6, 7] }, &[4, 3, 9, 5, 6, 7]);
    assert!(Packet::from_bytes(&[4, 4, 9, 5, 6, 7]).is_err());
}

#[test]
fn a_target_can_have_the_size_of_a_later_field() {
    #[derive(Debug, PartialEq, Schema)]
    struct Twins {
        #[schema(size_of = near)]
        size: Auto<u8>,
        #[schema(offset_of = far, into = heap)]
        at: Auto<u8>,
        #[schema(size = size)]
        far: Vec<i8>,
        near: Vec<i8>,
        #[schema(region)]
        heap: Region,
    }

    let twins = |far| Twins { size: Auto, at: Auto, far, near: vec![3, 4], heap: Region };
    assert_form(twins(vec![5, 6]), &[2, 4, 3, 4, 5, 6]);
    assert!(twins(vec![5]).to_bytes().is_err());
}

#[test]
fn a_size_gives_an_integer_its_width() {
    #[derive(Debug, PartialEq, Schema)]
    #[schema(big)]
    struct Short(#[schema(size = 2)] u32);

    assert_eq!(Short::SIZE, Some(2));
    assert_form(Short(0x0102), &[1, 2]);
    assert!(Short(0x1_0000).to_bytes().is_err());
}

#[test]
fn a_schema_with_a_warning_keeps_its_meaning() {
    #[allow(deprecated)]
    #[derive(Debug, PartialEq, Schema)]
    #[schema(tag = u8)]
    enum Code {
        #[schema(tag = 2 | 4)]
        Six,
    }

    assert_form(Code::Six, &[6]);
    assert!(Code::from_bytes(&[2]).is_err());
}
