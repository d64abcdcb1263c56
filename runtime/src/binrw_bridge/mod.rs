//! binrw both ways: a schema type as `BinRead` and `BinWrite`, and a binrw type as a field.

mod foreign;
mod root;

pub use foreign::Foreign;
pub use root::{read_stream, write_stream};

use crate::ByteOrder;
use binrw::Endian;

impl From<Endian> for ByteOrder {
    fn from(endian: Endian) -> Self {
        if endian == Endian::Big { Self::Big } else { Self::Little }
    }
}

impl From<ByteOrder> for Endian {
    fn from(order: ByteOrder) -> Self {
        if order == ByteOrder::Big { Self::Big } else { Self::Little }
    }
}
