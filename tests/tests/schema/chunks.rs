//! IFF and its kin.

use crate::support::{both_ways, kept, read};
use byteloom::iff::{Chunk, Dialect, Form, Group, Id, Riff};
use byteloom::{Auto, ByteOrder, Schema};

#[derive(Debug, PartialEq, Schema)]
#[schema(tag = Id)]
enum Body {
    #[schema(tag = b"FORM")]
    Form(Group<Body>),
    #[schema(tag = b"NAME")]
    Name(#[schema(rest)] String),
    #[schema(tag = b"WORD")]
    Word(u16),
    #[schema(other)]
    Unknown(Id, #[schema(rest)] Vec<u8>),
}

fn name<D: Dialect>(text: &str) -> Chunk<Body, D> {
    Body::Name(text.into()).into()
}

#[test]
fn case_17_a_form_holds_forms_and_pads_outside_the_inner_size() {
    both_ways(&Form::<Body>::new(b"TEST", vec![name("A")]), "'FORM 0000000E 'TEST 'NAME 00000001 41 00");
    let inner = Body::Form(Group { kind: b"SUBS".into(), chunks: vec![name("A")] });
    both_ways(
        &Form::<Body>::new(b"TEST", vec![inner.into(), name("BC")]),
        "'FORM 00000024 'TEST 'FORM 0000000E 'SUBS 'NAME 00000001 41 00 'NAME 00000002 'BC",
    );
    // A chunk cannot reach past its form, though the file goes on.
    let overlong = read::<Form<Body>>("'FORM 0000000E 'TEST 'NAME 00000003 414243");
    fails!(overlong, "chunks[0].size" at 16, Truncated { needed: 3, available: 2, .. });
    let short = read::<Form<Body>>("'FORM 0000000E 'TEST 'WORD 00000001 0700");
    fails!(short, "chunks[0].body.Word.0" at 20, Truncated { needed: 2, available: 1, .. });
}

#[test]
fn unknown_chunks_excess_and_pad_bytes_survive_an_edit() {
    let mut form: Form<Body> = kept("'FORM 0000001A 'TEST 'JUNK 00000001 07 EE 'WORD 00000003 0102 03 FF");
    form.chunks[1].body = Body::Word(0x0A0B);
    form.chunks.insert(0, name(""));
    both_ways(&form, "'FORM 00000022 'TEST 'NAME 00000000 'JUNK 00000001 07 EE 'WORD 00000003 0A0B 03 FF");
}

#[test]
fn a_chunk_that_would_read_back_as_another_is_refused() {
    let disguised = Chunk::<Body>::new(Body::Unknown(b"NAME".into(), vec![]));
    fails!(disguised.to_bytes(), "body.Unknown", Ambiguous { .. });
    let mut greedy: Chunk<Body> = name("A");
    greedy.excess.push(b'B');
    fails!(greedy.to_bytes(), "excess", Ambiguous { .. });
}

#[test]
fn a_missing_last_pad_byte_stays_missing_until_a_chunk_follows() {
    kept::<Form<Body>>("'FORM 0000000D 'TEST 'NAME 00000001 41 00");
    kept::<Form<Body>>("'FORM 00000019 'TEST 'FORM 0000000D 'SUBS 'NAME 00000001 41");
    let mut form: Form<Body> = kept("'FORM 0000000D 'TEST 'NAME 00000001 41");
    form.chunks.push(name("B"));
    both_ways(&form, "'FORM 00000018 'TEST 'NAME 00000001 41 00 'NAME 00000001 42 00");
}

#[test]
fn a_checksum_over_a_chunk_without_its_pad_byte_reads_back() {
    #[derive(Debug, PartialEq, Schema)]
    struct Summed {
        #[schema(size_of = ..)]
        size: Auto<u8>,
        #[schema(checksum = byteloom::checksum::Xor8, over = chunk)]
        parity: Auto<u8>,
        chunk: Chunk<Body>,
    }

    // N ^ A ^ M ^ E ^ 1 ^ A = 0x47
    let summed: Summed = kept("0B 47 'NAME 00000001 41");
    both_ways(&(summed, 0xFF_u8), "0B 47 'NAME 00000001 41 FF");
}

#[test]
fn a_dialect_sets_the_id_the_order_and_the_padding() {
    #[derive(Debug, PartialEq)]
    struct Wide;
    impl Dialect for Wide {
        const FORM: Id = Id(*b"FOR4");
        const ORDER: ByteOrder = ByteOrder::Big;
        const ALIGN: usize = 4;
    }

    let riff = Form::<Body, Riff>::new(b"TEST", vec![name("A"), Body::Word(0x0102).into()]);
    both_ways(&riff, "'RIFF 18000000 'TEST 'NAME 01000000 41 00 'WORD 02000000 0201");
    both_ways(&Form::<Body, Wide>::new(b"TEST", vec![name("A")]), "'FOR4 00000010 'TEST 'NAME 00000001 41 000000");
    fails!(read::<Form<Body, Riff>>("'FORM 00000004 'TEST"), "" at 0, Magic { .. });
}

#[test]
fn offsets_work_inside_a_chunk_inside_a_list() {
    #[derive(Debug, PartialEq, Schema)]
    struct Label(#[schema(offset_of = _1)] Auto<u8>, #[schema(align = 4, prefix = u8)] String);
    #[derive(Debug, PartialEq, Schema)]
    #[schema(tag = Id)]
    enum Labels {
        #[schema(tag = b"FILE")]
        FromFile(Label),
        #[schema(tag = b"OWN_")]
        FromChunk(#[schema(origin)] Label),
    }

    let label = |text: &str| Label(Auto, text.into());
    let chunks = vec![Labels::FromChunk(label("AB")).into(), Labels::FromFile(label("C")).into()];
    both_ways(
        &Form::<Labels>::new(b"TEST", chunks),
        "'FORM 00000022 'TEST 'OWN_ 00000007 04 000000 02 'AB 00 'FILE 00000006 28 000000 01 'C",
    );
    let escaping = read::<Form<Labels>>("'FORM 00000010 'TEST 'OWN_ 00000001 02 00 0000");
    fails!(escaping, "chunks[0].body.FromChunk.0.0" at 20, Offset { target: 22, end: 21, .. });
}

#[test]
fn a_chunk_is_read_with_parameters_from_an_earlier_one() {
    #[derive(Debug, PartialEq, Schema)]
    #[schema(tag = Id, params(width: u8))]
    enum Part {
        #[schema(tag = b"HEAD", carry(_0))]
        Head(u8),
        #[schema(tag = b"ROWS")]
        Rows(#[schema(rest, each(count = width))] Vec<Vec<u8>>),
    }
    #[derive(Debug, PartialEq, Schema)]
    struct Picture(#[schema(args(1))] Form<Part>);

    let mut picture: Picture = kept("'FORM 0000001A 'PICT 'HEAD 00000001 02 00 'ROWS 00000004 0102 0304");
    assert_eq!(picture.0.chunks[1].body, Part::Rows(vec![vec![1, 2], vec![3, 4]]));
    picture.0.chunks.remove(0);
    fails!(picture.to_bytes(), "0.chunks[0].body.Rows.0[0]", Mismatch { expected: 1, found: 2, .. });
}

#[test]
fn an_id_compares_with_a_literal_whether_owned_or_borrowed() {
    let id = Id(*b"LIST");
    let borrowed = &id;
    assert_eq!([id == b"LIST", id == b"FORM"], [true, false]);
    assert_eq!([borrowed == b"LIST", borrowed == b"FORM"], [true, false]);
}

#[test]
fn forms_nested_to_the_limit_fit_a_small_stack() {
    let nested = |depth: u32| -> Vec<u8> {
        (0..depth).rev().flat_map(|inner| [*b"FORM", (4 + 12 * inner).to_be_bytes(), *b"TEST"]).flatten().collect()
    };
    crate::support::on_a_small_stack(move || {
        assert_eq!(Form::<Body>::from_bytes(&nested(128)).unwrap().to_bytes().unwrap(), nested(128));
        assert_eq!(byteloom::ReadOptions::new().trace::<Form<Body>>(&nested(128)).error, None);
        let error = Form::<Body>::from_bytes(&nested(100_000)).unwrap_err();
        assert_eq!(
            (error.kind(), error.offset()),
            (&byteloom::ErrorKind::Limit(byteloom::Limit::Depth), Some(129 * 12))
        );
    });
}
