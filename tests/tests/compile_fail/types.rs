//! Types that do not suit their rules, or one another.

use byteloom::{Auto, Generate, Schema};

#[derive(Schema)]
struct Shapes {
    #[schema(count_of = single)] count: Auto<u8>, // error
    single: u8,
    #[schema(prefix = u8)] computed_elements: Vec<Auto<u8>>, // error
    computed_array: [Auto<u8>; 2], // error
    #[schema(if = single > 0)] computed_option: Option<Auto<u8>>, // error
    #[schema(if = single > 0)] twice_optional: Option<Option<u8>>, // error
    endless_rows: [Vec<u8>; 2], // error
}

#[derive(Schema)]
#[schema(params(width: u8, height: u8))]
struct Grid(#[schema(count = width * height)] Vec<u8>);

#[derive(Schema)]
struct TooFew {
    side: u8,
    #[schema(args(side))] grid: Grid, // error
}

#[derive(Debug, Schema, Generate)]
#[schema(tag = u8)]
enum Command {
    Stop,
    #[schema(other)] Unknown(u16), // error
}

#[derive(Schema)]
#[schema(big)]
struct Message {
    #[schema(tag_of = command)] kind: Auto<u32>, // error
    command: Command,
}

fn main() {}
