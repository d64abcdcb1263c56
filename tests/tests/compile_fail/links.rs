//! Fields that refer to one another wrongly, and enums that cannot choose.

use byteloom::{Auto, Generate, Padding, Region, Schema};

#[derive(Schema)]
struct Targets {
    early: u8,
    #[schema(count_of = dota)] unknown: Auto<u8>, // error
    #[schema(offset_of = early, null = 0)] behind: Auto<u8>, // error
    #[schema(offset_of = first)] of_computed: Auto<u8>, // error
    #[schema(offset_of = spare)] of_padding: Auto<u8>, // error
    #[schema(size_of = data..early)] empty: Auto<u8>, // error
    #[schema(offset_of = data)] first: Auto<u8>,
    #[schema(offset_of = data)] second: Auto<u8>, // error
    data: Vec<u8>,
    #[schema(pad = 1, padding = kept)] spare: Padding,
}

#[derive(Schema)]
#[schema(params(version: u8), magic = [size], carry(size))] // error // error
struct Dependencies {
    #[schema(size_of = ..)] size: Auto<u8>,
    #[schema(checksum = byteloom::checksum::Sum8, over = ..)] sum: Auto<u8>,
    #[schema(calc = circle + 1)] circle: Auto<u8>, // error
    #[schema(count = last)] ahead: Vec<u8>, // error
    #[schema(pad = size)] late: u8, // error
    #[schema(assert = never != sum)] never: u8, // error
    #[schema(magic = [late])] by_field: u8, // error
    #[schema(magic = [version])] by_parameter: u8, // error
    #[schema(count = index)] no_index: Vec<u8>, // error
    #[schema(if = version > 1, calc = 1)] maybe: Auto<u8>,
    #[schema(assert = last == maybe)] last: u8, // error
}

#[derive(Schema)]
#[schema(carry(1))] // error
struct Ranges {
    #[schema(align = 2, align_from = a)] first: u8, // error
    #[schema(size_of = a..=b)] outer: Auto<u8>,
    #[schema(size_of = b..=c)] overlapping: Auto<u8>, // error
    #[schema(size_of = skipped)] nothing: Auto<u8>, // error
    a: u8,
    b: u8,
    c: u8,
    #[schema(skip)] skipped: u8,
    #[schema(rest)] tail: Vec<u8>, // error
    #[schema(prefix = u8)] after: Vec<u8>,
}

#[derive(Schema)]
struct Regions {
    #[schema(region)] early: Region,
    #[schema(offset_of = a, into = early)] a_at: Auto<u8>, // error
    #[schema(offset_of = b, into = plain)] b_at: Auto<u8>, // error
    #[schema(offset_of = c, into = heap, base = haep)] c_at: Auto<u8>, // error
    #[schema(size_of = c..=plain)] spanning: Auto<u8>, // error
    a: u8,
    b: u8,
    c: u8,
    plain: u8,
    #[schema(region)] heap: Region,
}

#[derive(Schema)]
enum Empty {} // error

#[derive(Schema)]
enum Unchosen { // error
    A,
}

#[derive(Schema)]
enum Mixed {
    #[schema(magic = b"A")] A,
    B, // error
}

#[derive(Schema)]
#[schema(tag = [u8; 1])]
enum Tagged {
    #[schema(tag = b"A")] A,
    #[schema(tag = b"\x41")] Twin, // error
    Untagged, // error
    #[schema(other)] Holder(#[schema(pad = 1)] [u8; 1]), // error
    #[schema(tag = b"B")] Hidden, // error
}

#[derive(Schema)]
#[schema(tag = u8)]
enum Forgetful {
    #[schema(other)] Other, // error
}

#[derive(Schema)]
union Union { // error
    a: u8,
}

#[derive(Schema)]
#[derive(Generate)]
struct Unbounded<'a>(byteloom::Lazy<'a, u8>); // error

#[derive(Schema)]
struct Native(usize); // error

fn main() {}
