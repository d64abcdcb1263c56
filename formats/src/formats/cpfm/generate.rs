//! Hints for generated values.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use byteloom::Result;
use byteloom::bits::{BitOrder, BitWriter, Packets, Run};
use byteloom::iff::{Chunk, Form};
use byteloom::testing::Source;

use super::schema::KIND;
use super::{Dots, InformationHeader, Part, Unit};

impl Part {
    /// Mostly whole groups, and at times chunks in any order.
    pub(super) fn any_form(source: &mut Source<'_>) -> Result<Form<Part>> {
        let mut chunks = Vec::new();
        for _ in 0..source.integer(1..=2_u8) {
            let header = source.generate()?;
            chunks.extend([Part::Header(header), Part::Characters(units(source, header)?)].map(Chunk::new));
            if source.integer(0..2_u8) == 1 {
                chunks.push(source.generate_with(Some(header))?);
            }
        }
        if source.integer(0..8_u8) == 7 {
            chunks.extend(source.generate_with::<Form<Part>>(None)?.chunks);
        }
        Ok(Form::new(KIND, chunks))
    }
}

/// No two have one code.
fn units(source: &mut Source<'_>, header: InformationHeader) -> Result<Vec<Unit>> {
    let units = (0..source.integer(1..=5_u8)).map(|_| source.generate_with(header));
    let (mut units, mut codes) = (units.collect::<Result<Vec<Unit>>>()?, BTreeSet::new());
    units.retain(|unit| codes.insert(unit.head.code()));
    Ok(units)
}

impl Dots {
    /// Runs that add up to `dots`. Neighbours may have the same dot, as a lazy writer would leave them.
    pub(super) fn any_packets(source: &mut Source<'_>, packets: Packets, mut dots: u64) -> Result<Vec<u8>> {
        let mut writer = BitWriter::new(BitOrder::MsbFirst);
        while dots > 0 {
            let longest = dots.min(packets.max_length());
            let run = Run::new(source.generate()?, longest - source.integer(0..longest));
            packets.write(&mut writer, [run]);
            dots -= run.length;
        }
        Ok(writer.into_bytes())
    }
}
