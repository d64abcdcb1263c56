//! The binrw bridge on pipes, and at the end of a stream.

use crate::support::{Idle, Long, Short, TERABYTE, hex};
use binrw::io::NoSeek;
use binrw::{BinRead, BinWrite, binrw};
use byteloom::{ErrorKind, Schema};
use std::io::{self, Cursor, Read, Seek, SeekFrom};

fn kind_of(error: &binrw::Error) -> &ErrorKind {
    error.custom_err::<byteloom::Error>().unwrap_or_else(|| panic!("{error}")).kind()
}

#[test]
fn case_50_the_bridge_reads_through_no_seek() {
    let mut stream = NoSeek::new(Idle::after(&["01 07 01 08"]));
    assert_eq!(Short::read(&mut stream).unwrap(), Short(vec![7]));
    assert_eq!(Short::read(&mut stream).unwrap(), Short(vec![8]));

    assert!(Short::read(&mut NoSeek::new(io::empty())).unwrap_err().is_eof());
    let cut = Short::read(&mut NoSeek::new(&[2, 7][..])).unwrap_err();
    assert!(matches!(kind_of(&cut), ErrorKind::Truncated { .. }));
    let huge = Long::read(&mut NoSeek::new(Idle::after(&[TERABYTE]))).unwrap_err();
    assert!(matches!(kind_of(&huge), ErrorKind::TooLong { .. }));
}

#[test]
fn lines_cross_a_pipe_through_the_bridge() {
    #[derive(Debug, PartialEq, Schema)]
    #[schema(binrw, big)]
    struct Line(#[schema(terminator = 0)] String, #[schema(binrw)] binrw::NullString);

    let (source, sink) = io::pipe().unwrap();
    let (mut source, mut sink) = (NoSeek::new(source), NoSeek::new(sink));
    let lines = [0, 3, 500].map(|len| Line("a".repeat(len), "b".repeat(len).into()));
    lines.iter().for_each(|line| line.write(&mut sink).unwrap());
    drop(sink);
    lines.iter().for_each(|line| assert_eq!(Line::read(&mut source).unwrap(), *line));
    assert!(Line::read(&mut source).unwrap_err().is_eof());
}

#[test]
fn a_stream_that_can_seek_has_no_greatest_size() {
    #[derive(Schema)]
    #[schema(binrw, big)]
    struct Tail(#[schema(rest)] Vec<u8>);

    let bytes = Long(vec![7; 17 << 20]).to_bytes().unwrap();
    assert_eq!(Long::read(&mut Cursor::new(&bytes)).unwrap().0.len(), 17 << 20);
    assert_eq!(Tail::read(&mut Cursor::new(&bytes)).unwrap().0.len(), bytes.len());
    let endless = Tail::read(&mut NoSeek::new(io::repeat(7))).err().unwrap();
    assert!(matches!(kind_of(&endless), ErrorKind::TooLong { .. }));
}

#[derive(Debug, PartialEq, Schema)]
#[schema(binrw, big)]
enum Parity {
    #[schema(peek = |ahead| ahead.first().is_some_and(|byte| byte % 2 == 0))]
    Even(u8),
    #[schema(peek = |ahead| ahead.first().is_some_and(|byte| byte % 2 == 1))]
    Odd(u8),
}

/// Fails once it has given so many bytes.
struct Rationed(io::Take<Cursor<Vec<u8>>>);

impl Read for Rationed {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.0.limit() == 0 { Err(io::Error::other("too much was read")) } else { self.0.read(buffer) }
    }
}

impl Seek for Rationed {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.0.get_mut().seek(to)
    }
}

#[test]
fn variants_that_peek_cost_a_bounded_look_and_end_cleanly() {
    let mut stream = Rationed(Cursor::new(vec![3; 5000]).take(5000 * 70));
    (0..5000).for_each(|_| assert_eq!(Parity::read(&mut stream).unwrap(), Parity::Odd(3)));
    assert!(Parity::read(&mut stream).unwrap_err().is_eof());
}

#[test]
fn a_peek_that_finds_nothing_is_shown_more() {
    #[derive(Debug, PartialEq, Schema)]
    #[schema(binrw, big)]
    enum Block {
        #[schema(peek = |ahead| ahead.get(257) == Some(&9))]
        Marked([u8; 300]),
    }
    assert_eq!(Block::read(&mut Cursor::new([9; 1000])).unwrap(), Block::Marked([9; 300]));
}

#[test]
fn records_that_begin_with_a_binrw_field_end_cleanly() {
    #[binrw]
    #[derive(Debug, PartialEq)]
    struct Point(u8, u16);
    #[derive(Debug, PartialEq, Schema)]
    #[schema(binrw, big)]
    struct Stop(#[schema(binrw)] Point);
    #[derive(Debug, BinRead)]
    #[br(big)]
    struct Route(#[br(parse_with = binrw::helpers::until_eof)] Vec<Stop>);

    let route = |words| Route::read(&mut Cursor::new(hex(words))).map(|route| route.0);
    assert_eq!(route("01 0002 03 0004").unwrap(), [Stop(Point(1, 2)), Stop(Point(3, 4))]);
    assert!(route("01 0002 03").is_err());
}
