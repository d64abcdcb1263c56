//! Keys that are misspelt, misplaced or at odds with one another.

use byteloom::{Auto, Padding, Region, Schema};

#[derive(Schema)]
#[schema(big)]
struct AllAtOnce {
    unbounded: Vec<u8>, // error
    #[schema(cuont = 2)] misspelt: Vec<u8>, // error
    #[schema(size = circular.len())] circular: Vec<u8>, // error
}

#[derive(Schema)]
struct User {
    #[schema(prefix = u8)] all: Vec<AllAtOnce>,
}

#[derive(Schema)]
#[schema(count = 1)] // error
struct Syntax {
    #[schema(big, big)] twice: u8, // error
    #[schema(count)] bare: Vec<u8>, // error
    #[schema(rest = true)] valued: Vec<u8>, // error
    #[schema("big")] quoted: u8, // error
    #[schema(count = 1 big)] no_comma: Vec<u8>, // error
    #[schema(prefix = u8, text = utf61)] choice: String, // error
    #[schema(count_of = "choice")] name: Auto<u8>, // error
    #[schema(assert(true, "a", "b"))] extra: u8, // error
    #[schema(count = 1, each(rest))] nested: Vec<Vec<u8>>, // error
}

#[derive(Schema)]
struct Combinations {
    #[schema(big, little)] rivals: u16, // error
    #[schema(unit = 2)] lonely: u8, // error
    #[schema(magic = 7)] untyped: u8, // error
    #[schema(skip, pad = 1)] skipped: u8, // error
    #[schema(calc = 1, prefix = u8)] computed: Auto<u8>, // error
    #[schema(pad = 1, align = 2, padding = kept)] spare: Padding, // error
    #[schema(bits = 8, origin)] ruled_bits: u8, // error
    #[schema(bits = 4)] high: u8,
    #[schema(bits = 4, pad = 1)] low: u8, // error
    #[schema(region, count = 1)] heap: Region, // error
}

#[derive(Schema)]
struct Described {
    #[schema(offset_of = padded)] padded_at: Auto<u8>,
    #[schema(offset_of = placed, into = heap)] placed_at: Auto<u8>,
    #[schema(presence_of = decided)] has_decided: Auto<u8>,
    #[schema(presence_of = both)] has_both: Auto<u8>,
    #[schema(offset_of = both, null = 0)] both_at: Auto<u8>,
    #[schema(tag_of = tagged)] tag: Auto<u8>,
    #[schema(pad = 1)] padded: u8, // error
    #[schema(rest)] placed: Vec<u8>, // error
    #[schema(if = true)] decided: Option<u8>, // error
    both: Option<u8>, // error
    #[schema(tag = 1)] tagged: User, // error
}

#[derive(Schema)]
struct Types {
    #[schema(calc = 1)] stale: u8, // error
    idle: Auto<u8>, // error
    undecided: Option<u8>, // error
    #[schema(if = true)] certain: u8, // error
    #[schema(count = 1)] number: u8, // error
    #[schema(count = 1)] rows: Vec<String>, // error
    #[schema(terminator = 0)] ended: Vec<User>, // error
    #[schema(bits = 16)] narrow: u8, // error
    #[schema(count_of = converted)] count: Auto<u8>, // error
    #[schema(via = String)] converted: User,
    #[schema(size = 1, tag = 1)] list: Vec<User>, // error
    #[schema(count = 1, args(1))] bytes: Vec<u8>, // error
}

#[derive(Schema)]
struct Bits {
    #[schema(bits = 0)] none: u8, // error
    first_break: u8,
    #[schema(bits = 3)] short: u8, // error
    second_break: u8,
    #[schema(bits = 63)] long: u64,
    #[schema(bits = 63)] longer: u64, // error
}

#[derive(Schema)]
struct Guesses {
    #[schema(prefix = u8, unit = 2)] sized: Vec<u8>, // error
    #[schema(bits = 8, magic = 0xFF)] sync: u8, // error
    #[schema(presence_of = !sum)] lacks_sum: Auto<bool>, // error
}

#[derive(Schema)]
struct Hidden {
    #[schema(checksum = sum, over = ..)] sum: Auto<u8>, // error
}

fn main() {
    let _ = AllAtOnce::from_bytes(&[]).map(|value| value.to_bytes());
    let _ = User::from_bytes(&[]);
}
