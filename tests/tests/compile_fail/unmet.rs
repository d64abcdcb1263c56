//! Rules under which no value could be read or written.

use byteloom::{Auto, Region, Schema, Vlq};

#[derive(Schema)]
struct Floors {
    #[schema(align = 0)] aligned: u8, // error
    #[schema(pad_after = 1 - 2)] padded: u8, // error
    #[schema(count_of = items, unit = 0)] count: Auto<u8>, // error
    items: Vec<u8>,
}

#[derive(Schema)]
struct Constants {
    #[schema(calc = 1 << 8)] wide: Auto<u8>, // error
    #[schema(calc = 255)] full: Auto<u8>,
    #[schema(bits = 3, calc = 8)] narrow: Auto<u8>, // error
    #[schema(bits = 5, calc = -16)] least: Auto<i8>,
}

#[derive(Schema)]
struct Borrowed<'a>(#[schema(prefix = u8)] &'a str);

#[derive(Schema)]
struct VaryingTrailer<'a> {
    #[schema(rest)] body: Vec<u8>,
    number: Vlq, // error
    name: Borrowed<'a>, // error
}

#[derive(Schema)]
struct AfterText {
    #[schema(offset_of = item, into = heap, base = heap)] at: Auto<u8>, // error
    item: u8,
    #[schema(terminator = 0)] name: String,
    #[schema(region)] heap: Region,
}

#[derive(Schema)]
struct AfterVarint {
    #[schema(offset_of = item, into = heap, base = heap)] at: Auto<u8>, // error
    item: u8,
    number: Vlq,
    #[schema(region)] heap: Region,
}

fn main() {}
