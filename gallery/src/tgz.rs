//! A tar archive (POSIX.1, `pax`) inside gzip (RFC 1952).

use crate::{ADDED_NAME, Edit, added_content};
use byteloom::checksum::{Checksum, Crc32};
use byteloom::{Auto, Deflate, Digits, Generate, Kept, NulPadded, Packed, Padding, Result, Schema};

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(little, lsb_first, magic = b"\x1F\x8B\x08")]
pub struct Tgz {
    #[schema(bits = 1)]
    pub is_text: bool,
    #[schema(bits = 1)]
    pub has_header_sum: bool,
    #[schema(bits = 1, presence_of = extra)]
    has_extra: Auto<bool>,
    #[schema(bits = 1, presence_of = name)]
    has_name: Auto<bool>,
    #[schema(bits = 1, presence_of = comment)]
    has_comment: Auto<bool>,
    #[schema(bits = 3, calc = 0)]
    reserved: Auto<u8>,
    pub modified: u32,
    pub effort: u8,
    pub system: u8,
    #[schema(prefix = u16)]
    pub extra: Option<Vec<u8>>,
    #[schema(terminator = 0, text = latin1)]
    pub name: Option<String>,
    #[schema(terminator = 0, text = latin1)]
    pub comment: Option<String>,
    #[schema(if = has_header_sum, checksum = |bytes: &[u8]| Crc32.checksum(bytes) as u16, over = ..header_sum)]
    header_sum: Auto<u16>,
    #[schema(transform = Deflate)]
    pub tar: Packed<Tar>,
    #[schema(checksum = Crc32, over = *tar)]
    sum: Auto<u32>,
    #[schema(size_of = *tar)]
    size: Auto<u32>,
    /// Some writers fill their last tape block.
    #[schema(rest)]
    pub trailing: Vec<u8>,
}

const BLOCK: usize = 512;

#[derive(Debug, PartialEq, Schema, Generate)]
pub struct Tar {
    #[schema(terminator = &[0; BLOCK])]
    pub members: Vec<Member>,
    /// A second empty block, and what fills the last record.
    #[schema(rest)]
    pub trailing: Vec<u8>,
}

/// A long name or a `pax` header is a member too, of its own `kind`.
#[derive(Debug, Default, PartialEq, Schema, Generate)]
pub struct Member {
    pub name: NulPadded<100>,
    pub mode: Numeric<8>,
    pub user_id: Numeric<8>,
    pub group_id: Numeric<8>,
    #[schema(size_of = content)]
    size: Kept<Octal<12>>,
    pub modified: Numeric<12>,
    #[schema(checksum = header_sum, over = ..content)]
    sum: Kept<Octal<8>>,
    pub kind: u8,
    pub link_name: NulPadded<100>,
    /// `ustar` and a version, or nothing in the oldest archives.
    pub dialect: [u8; 8],
    pub user_name: NulPadded<32>,
    pub group_name: NulPadded<32>,
    pub device: [NulPadded<8>; 2],
    pub name_prefix: NulPadded<155>,
    pub spare: [u8; 12],
    pub content: Vec<u8>,
    #[schema(align = BLOCK, padding = kept)]
    padding: Padding,
}

pub type Octal<const N: usize> = Digits<N, 8, 1>;

#[derive(Debug, PartialEq, Schema, Generate)]
pub enum Numeric<const N: usize> {
    /// GNU's form for what octal cannot hold.
    #[schema(peek = |ahead| matches!(ahead, [0x80..=0xFF, ..]))]
    Binary([u8; N]),
    #[schema(other)]
    Octal(Octal<N>),
}

impl<const N: usize> Default for Numeric<N> {
    fn default() -> Self {
        Self::Octal(Octal::default())
    }
}

/// The sum's own eight bytes count as spaces.
fn header_sum(header: &[u8]) -> u32 {
    header.iter().chain(&[b' '; 8]).copied().map(u32::from).sum()
}

/// Adds a last member.
impl Edit for Tgz {
    fn edit(&mut self) -> Result<()> {
        let (name, mode) = (NulPadded::new(ADDED_NAME)?, Numeric::Octal(Octal::new(0o644)?));
        self.tar.members.push(Member { name, mode, kind: b'0', content: added_content(), ..Member::default() });
        Ok(())
    }
}
