//! A WebAssembly module, from chapter 5 of the core specification.
//!
//! Linkers pad numbers to five bytes. `Kept` and `Padded` remember that.

use crate::Edit;
use byteloom::{Auto, Generate, Kept, Leb128, OrBytes, Padded, Result, Schema, Sleb128};

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(little, magic = b"\0asm\x01\0\0\0")]
pub struct Wasm {
    #[schema(rest)]
    pub sections: Vec<Section>,
}

#[derive(Debug, PartialEq, Schema, Generate)]
pub struct Section {
    #[schema(tag_of = content)]
    id: Auto<u8>,
    #[schema(size_of = content)]
    size: Kept<Leb128>,
    pub content: Content,
}

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(tag = u8)]
pub enum Content {
    #[schema(tag = 0)]
    Custom(Name, #[schema(rest)] Vec<u8>),
    /// Each new proposal adds types and instructions. A section that uses them stays bytes.
    #[schema(tag = 6)]
    Globals(OrBytes<List<Global>>),
    #[schema(tag = 7)]
    Exports(List<Export>),
    #[schema(other)]
    Other(u8, #[schema(rest)] Vec<u8>),
}

#[derive(Debug, PartialEq, Schema, Generate)]
pub struct List<T> {
    #[schema(count_of = items)]
    count: Kept<Leb128>,
    pub items: Vec<T>,
}

#[derive(Debug, PartialEq, Schema, Generate)]
pub struct Name {
    #[schema(size_of = text)]
    size: Kept<Leb128>,
    pub text: String,
}

#[derive(Debug, PartialEq, Schema, Generate)]
pub struct Global {
    pub value_type: u8,
    pub is_mutable: bool,
    #[schema(terminator = 0x0B_u8)]
    pub initial: Vec<Instruction>,
}

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(tag = u8)]
pub enum Instruction {
    #[schema(tag = 0x23)]
    GlobalGet(Padded<Leb128>),
    #[schema(tag = 0x41)]
    I32(Padded<Sleb128>),
    #[schema(tag = 0x42)]
    I64(Padded<Sleb128>),
    #[schema(tag = 0x43)]
    F32([u8; 4]),
    #[schema(tag = 0x44)]
    F64([u8; 8]),
}

#[derive(Debug, PartialEq, Schema, Generate)]
pub struct Export {
    pub name: Name,
    pub kind: Kind,
    pub index: Padded<Leb128>,
}

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(tag = u8)]
pub enum Kind {
    Function,
    Table,
    Memory,
    Global,
    Tag,
}

/// Adds `_x` to each export's name.
impl Edit for Wasm {
    fn edit(&mut self) -> Result<()> {
        for section in &mut self.sections {
            if let Content::Exports(exports) = &mut section.content {
                exports.items.iter_mut().for_each(|export| export.name.text += "_x");
            }
        }
        Ok(())
    }
}
