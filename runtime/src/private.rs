//! What derived code calls. Nothing here is public API; the derive is pinned to this exact version.

pub use crate::wire::basics::{
    arithmetic::*,
    bit_order::*,
    by_value::*,
    names::Base,
    number::{Number, no_number},
};
pub use crate::wire::fields::{
    bit_group::*, capacity::*, checksum::*, choice::*, computed::*, magic::*, named::*, neighbours::*,
};
pub use crate::wire::fields::{numbers::*, offset::*, padding::*, places::*, tail::*};
pub use crate::wire::input::deferred::{Replay, replay};
pub use crate::wire::input::{bit_stream::*, range::*, regions::*, trace::notes::*};
pub use crate::wire::layout::{Algorithm, Arrangement, Hole};
pub use crate::wire::output::{bit_stream::*, guesses::*, links::*, range::*, regions::*, rows::*};
pub use crate::wire::types::lazy::Table;
pub use crate::wire::types::position::{read_anchor, write_anchor};
pub use crate::wire::types::{kept::*, packed::*, padding::*, region::*};
pub use crate::wire::{Borrowing, Mark, Mode, NoParams, Order, codec::*, plain::*};
pub use crate::{Auto, ByteOrder, OwnedSchema, Reader, Result, Schema, Tagged, Writer, rules};
pub use core::clone::Clone;
pub use core::convert::From;
pub use core::default::Default;
pub use core::marker::PhantomData;
pub use core::option::Option::{self, None, Some};
pub use core::primitive::{bool, i128, str, u8, usize};
pub use core::result::Result::{Err, Ok};

pub use crate::__with_binrw as with_binrw;
#[cfg(feature = "binrw")]
pub use {crate::binrw_bridge::*, binrw};
#[cfg(feature = "testing")]
pub use {
    crate::testing::{Source, draw::*, draw_raw::*, edit::*, generate::*, steps::*, subject::Family},
    arbitrary,
};

/// Keeps the items that bridge to binrw.
#[cfg(feature = "binrw")]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_binrw {
    ($($item:tt)*) => { $($item)* };
}

/// Refuses the items that bridge to binrw.
#[cfg(not(feature = "binrw"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_binrw {
    ($($item:tt)*) => {
        ::core::compile_error!("`#[schema(binrw)]` needs the `binrw` feature of `byteloom`");
    };
}
