//! Rules that only some values cannot meet. They are warnings, which this file denies so that they can be seen.
#![deny(deprecated)]

use byteloom::checksum::crc::{CRC_15_CAN, CRC_32_ISCSI, Crc};
use byteloom::checksum::{Crc32, Sum8, Xor8};
use byteloom::{Auto, Region, Schema};

static CAN: Crc<u16> = Crc::<u16>::new(&CRC_15_CAN);
static ISCSI: Crc<u32> = Crc::<u32>::new(&CRC_32_ISCSI);

fn length(bytes: &[u8]) -> u32 {
    bytes.len() as u32
}

#[derive(Schema)]
#[schema(big)]
struct Widths {
    body: u8,
    #[schema(checksum = Crc32, over = body)] narrow: Auto<u16>, // warning
    #[schema(checksum = Crc32, over = body)] signed: Auto<i32>, // warning
    #[schema(checksum = Crc32, over = body)] roomy: Auto<i64>,
    #[schema(checksum = ISCSI, over = body)] named: Auto<i32>, // warning
    #[schema(checksum = length, over = body)] function: Auto<u8>, // warning
    #[schema(bits = 15, checksum = CAN, over = body)] exact: Auto<u16>,
    #[schema(bits = 1, checksum = Xor8, over = body)] parity: Auto<u8>, // warning
}

#[derive(Schema)]
struct Circle {
    #[schema(checksum = Sum8, over = ..)] first: Auto<u8>,
    body: u8,
    #[schema(checksum = Xor8, over = ..)] last: Auto<u8>, // warning
}

#[derive(Schema)]
struct Offsets {
    #[schema(offset_of = item, into = haep)] at: Auto<u8>, // warning
    #[schema(offset_of = extra, into = heap, null = -1)] extra_at: Auto<u8>, // warning
    #[schema(offset_of = shared, into = strings)] shared_at: Auto<u8>,
    item: u8,
    extra: Option<u8>,
    shared: u8,
    #[schema(region)] heap: Region,
}

#[derive(Schema)]
#[schema(tag = u8)]
enum Tags {
    #[schema(tag = 16 | 32)] Either, // warning
    #[schema(tag = (64 | 128))] Both,
    #[schema(tag = 1..4)] Low(u8),
    #[schema(tag = 4..=6)] High(u8),
    #[schema(tag = 3)] Three, // warning
    #[schema(tag = 2..=5)] Across(u8), // warning
    #[schema(tag = 6..=7)] Beyond(u8),
    #[schema(tag = 8)] Unaligned(#[schema(align = 0)] u8), // warning
}

#[derive(Schema)]
enum Magics {
    #[schema(magic = b"GIF")] Any,
    #[schema(magic = b"GIF89a")] Later, // warning
    #[schema(magic = b"GI")] Shorter,
}

#[derive(Schema)]
struct Forgiven(#[schema(calc = 300, unchecked)] Auto<u8>); // warning

#[allow(deprecated)]
#[derive(Schema)]
#[schema(tag = u8)]
enum Meant {
    #[schema(tag = 1 | 2)] Three,
}

fn main() {}
