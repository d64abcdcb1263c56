//! Compiles and runs every example in the manual.

#[doc = include_str!("../../docs/drawing.md")]
mod drawing {}

#[doc = include_str!("../../docs/attributes.md")]
mod attributes {}

mod reference {
    #[doc = include_str!("../../docs/reference/values.md")]
    mod values {}

    #[doc = include_str!("../../docs/reference/numbers.md")]
    mod numbers {}

    #[doc = include_str!("../../docs/reference/expressions.md")]
    mod expressions {}

    #[doc = include_str!("../../docs/reference/lists.md")]
    mod lists {}

    #[doc = include_str!("../../docs/reference/computed.md")]
    mod computed {}

    #[doc = include_str!("../../docs/reference/choices.md")]
    mod choices {}

    #[doc = include_str!("../../docs/reference/bits.md")]
    mod bits {}

    #[doc = include_str!("../../docs/reference/padding.md")]
    mod padding {}

    #[doc = include_str!("../../docs/reference/offsets.md")]
    mod offsets {}

    #[doc = include_str!("../../docs/reference/references.md")]
    mod references {}

    #[doc = include_str!("../../docs/reference/checksums.md")]
    mod checksums {}

    #[doc = include_str!("../../docs/reference/transforms.md")]
    mod transforms {}

    #[doc = include_str!("../../docs/reference/own-code.md")]
    mod own_code {}

    #[doc = include_str!("../../docs/reference/errors.md")]
    mod errors {}
}

#[doc = include_str!("../../docs/guide.md")]
mod guide {}

#[doc = include_str!("../../docs/binrw.md")]
mod binrw {}

#[doc = include_str!("../../docs/streams.md")]
mod streams {}

#[doc = include_str!("../../docs/formats/bdf.md")]
mod bdf {}

#[doc = include_str!("../../docs/formats/gdos.md")]
mod gdos {}

#[doc = include_str!("../../docs/formats/cdi.md")]
mod cdi {}

#[doc = include_str!("../../docs/formats/cpfm.md")]
mod cpfm {}

#[doc = include_str!("../../docs/formats/jcfd.md")]
mod jcfd {}

#[doc = include_str!("../../docs/formats/psion.md")]
mod psion {}

#[doc = include_str!("../../docs/formats/psf.md")]
mod psf {}

#[doc = include_str!("../../docs/formats/pcf.md")]
mod pcf {}

#[doc = include_str!("../../docs/character-sets.md")]
mod character_sets {}

#[doc = include_str!("../../docs/adding-a-format.md")]
mod adding_a_format {}

#[doc = include_str!("../../docs/testing.md")]
mod testing {}

#[doc = include_str!("../../docs/command-line.md")]
mod command_line {}

#[doc = include_str!("../../docs/library.md")]
mod library {}

#[doc = include_str!("../../README.md")]
mod readme {}

/// The examples of the first release, which must never change.
#[doc = include_str!("../released/examples.md")]
mod released {}
