//! A schema inside packed bytes.

use crate::laws::{edited, lawful, leaves, with_memory, with_work};
use crate::support::{hex, kept, on_a_small_stack, read};
use byteloom::checksum::Sum8;
use byteloom::{Auto, Deflate, Generate, Limit, Packed, ReadOptions, Reader, Result, Schema, Transform, Zlib};
use std::io::{Read, Write};

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(big)]
struct Chunk<T> {
    #[schema(size_of = body)]
    size: Auto<u8>,
    #[schema(transform = Zlib)]
    body: Packed<T>,
}

#[derive(Debug, PartialEq, Schema, Generate)]
struct Point {
    x: u8,
    #[schema(assert = y != 2)]
    y: u8,
}

/// The bytes `01 02` in a stored block.
const STORED: &str = "0D 78 01 01 02 00 FD FF 01 02 00 06 00 04";

#[test]
fn case_36_unedited_content_keeps_its_packed_bytes_and_an_edit_packs_again() {
    assert_eq!(kept::<Chunk<u16>>(STORED).body.value, 0x0102);
    assert_ne!(Chunk { size: Auto, body: Packed::new(0x0102_u16) }.to_bytes().unwrap(), hex(STORED));
    let bytes = edited(STORED, |chunk: &mut Chunk<u16>| *chunk.body = 0x0304).unwrap();
    let mut content = Vec::new();
    flate2::read::ZlibDecoder::new(&bytes[1..]).read_to_end(&mut content).unwrap();
    assert_eq!((usize::from(bytes[0]), content), (bytes.len() - 1, vec![3, 4]));
    lawful::<(Chunk<u16>, Chunk<Point>)>();
}

#[test]
fn case_36_an_error_inside_gives_the_outer_and_the_inner_offset() {
    let error = read::<Chunk<Point>>(STORED).unwrap_err();
    assert_eq!((error.offset(), error.unpacked_offset()), (Some(1), Some(1)));
    assert_eq!(error.to_string(), "Chunk.body.y at 0x1, unpacked 0x1: assertion failed: y != 2");
    assert_eq!(read::<Chunk<u8>>(STORED).unwrap_err().to_string(), "Chunk.body at 0x1, unpacked 0x1: 1 byte left over");
    fails!(Chunk { size: Auto, body: Packed::new(Point { x: 1, y: 2 }) }.to_bytes(), "body.y", Assertion { .. });
    let damaged = read::<Chunk<u16>>("0D 78 01 01 02 00 FD FF 01 02 00 06 00 05").unwrap_err();
    assert_eq!(damaged.to_string(), "Chunk.body at 0xe: the compressed data has a wrong checksum");
    fails!(read::<Chunk<u16>>("0E 78 01 01 02 00 FD FF 01 02 00 06 00 04 00"), "body" at 14, Unread { count: 1, .. });
}

#[test]
fn case_36_the_trace_shows_the_inner_fields() {
    assert_eq!(leaves::<Chunk<(u8, u8)>>(STORED), "size@0+1=13, body@1+13{0@0+1=1, 1@1+1=2}");
    let trace = ReadOptions::new().trace::<Chunk<Point>>(&hex(STORED));
    let unpacked = trace.root.children[1].unpacked.as_ref().unwrap();
    assert_eq!((&*unpacked.bytes, &*unpacked.root.children[0].name), (&[1, 2][..], "x"));
}

#[derive(Debug, PartialEq, Schema)]
struct Stream(#[schema(transform = Deflate)] Packed<Vec<u8>>);

/// So many times 64 KiB of zeros.
fn packed_zeros(blocks: usize) -> Vec<u8> {
    let mut encoder = flate2::write::DeflateEncoder::new(Vec::new(), flate2::Compression::best());
    encoder.write_all(&[0; 1 << 16]).and_then(|()| encoder.flush()).unwrap();
    [encoder.get_ref().repeat(blocks), hex("01 0000 FFFF")].concat()
}

#[test]
fn case_36_a_gigabyte_of_packed_zeros_meets_the_memory_limit_early() {
    assert_eq!(Stream::from_bytes(&packed_zeros(3)).unwrap().0.len(), 3 << 16);
    let bomb = packed_zeros(1 << 14);
    let default = ReadOptions::new();
    for options in [with_memory(1 << 20), default] {
        let allocated = allocation_counter::measure(
            || fails!(options.read::<Stream>(&bomb), "0" at 0, Limit(byteloom::Limit::Memory)),
        );
        // While a buffer grows, the old one counts too.
        let limit = options.current_limits().memory.for_input(bomb.len());
        assert!(allocated.bytes_max < 2 * limit as u64 + (1 << 16), "{allocated:?}");
    }
}

#[test]
fn case_36_many_small_bombs_share_the_limits() {
    #[derive(Debug, Schema)]
    struct Skipped(#[schema(pad = 0xFFFF)] u8);
    #[derive(Debug, Schema)]
    struct Member(#[schema(transform = Deflate)] Packed<Skipped>);
    #[derive(Debug, Schema)]
    struct Members<T>(#[schema(rest)] Vec<T>);

    let file = packed_zeros(1).repeat(40);
    let kind = |error: byteloom::Error| error.kind().clone();
    let limit = byteloom::ErrorKind::Limit;
    assert_eq!(with_memory(1 << 20).read::<Members<Stream>>(&file).map_err(kind).err(), Some(limit(Limit::Memory)));
    // Content that is dropped costs no memory, but unpacking it was work.
    assert!(with_memory(1 << 20).read::<Members<Member>>(&file).is_ok());
    assert_eq!(with_work(1 << 16).read::<Members<Member>>(&file).map_err(kind).err(), Some(limit(Limit::Work)));
}

/// Each byte, with the bits of a key flipped.
struct Masked(u8);

impl Transform for Masked {
    fn unpack(&self, reader: &mut Reader<'_>) -> Result<Vec<u8>> {
        self.pack(reader.take(reader.remaining().len())?)
    }

    fn pack(&self, bytes: &[u8]) -> Result<Vec<u8>> {
        Ok(bytes.iter().map(|byte| byte ^ self.0).collect())
    }
}

#[derive(Debug, PartialEq, Schema, Generate)]
struct Member {
    key: u8,
    #[schema(size_of = *text)]
    len: Auto<u8>,
    #[schema(transform = Masked(key), rest)]
    text: Packed<Vec<u8>>,
    #[schema(checksum = Sum8, over = *text)]
    sum: Auto<u8>,
}

#[test]
fn case_36_a_transform_of_the_users_has_sizes_and_checksums_of_its_content() {
    assert_eq!(edited("F0 02 F1 F2 03", |member: &mut Member| member.text.push(4)).unwrap(), hex("F0 03 F1 F2 F4 07"));
    assert_eq!(edited("F0 02 F1 F2 03", |member: &mut Member| member.key = 0x10).unwrap(), hex("10 02 11 12 03"));
    fails!(read::<Member>("F0 03 F1 F2 03"), "len" at 1, Mismatch { expected: 2, found: 3, .. });
    fails!(read::<Member>("F0 02 F1 F2 E3"), "sum" at 4, Checksum { computed: 3, .. });
    lawful::<Member>();
}

#[test]
fn case_36_a_transform_that_takes_all_that_is_left_cannot_be_followed() {
    #[derive(Debug, PartialEq, Schema)]
    struct Unbounded(#[schema(transform = Masked(1))] Packed<Vec<u8>>, u8);

    fails!(Unbounded(vec![1].into(), 2).to_bytes(), "0", Ambiguous { .. });
}

#[test]
fn case_36_content_that_holds_itself_meets_the_depth_limit() {
    #[derive(Debug, Schema)]
    struct Onion(#[schema(transform = Masked(0), rest)] Packed<Box<Self>>);

    on_a_small_stack(|| {
        assert_eq!(Onion::from_bytes(&[7]).unwrap_err().kind(), &byteloom::ErrorKind::Limit(Limit::Depth));
    });
}
