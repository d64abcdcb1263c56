//! A bit stream of Exp-Golomb numbers, and of samples whose width is known at run time.

use super::race;
use crate::harness::{Rng, Suite};
use bitstream_io::{BigEndian, BitRead, BitReader, BitWrite, BitWriter};
use byteloom::{ExpGolomb, Schema, SignedExpGolomb};
use std::{hint::black_box, io};

#[derive(PartialEq, Schema)]
#[schema(bits)]
struct Blocks(#[schema(prefix = u32)] Vec<Block>);

#[derive(PartialEq, Schema)]
#[schema(bits)]
struct Block {
    run: ExpGolomb,
    delta: SignedExpGolomb,
    is_last: bool,
    #[schema(bits = 5)]
    width: u8,
    #[schema(bits = width)]
    sample: u32,
}

fn read_with_peer(file: &[u8]) -> io::Result<Blocks> {
    let mut input = BitReader::endian(file, BigEndian);
    let count = input.read::<32, u32>()? as usize;
    let mut blocks = Vec::with_capacity(count.min(file.len()));
    for _ in 0..count {
        let (run, folded) = (read_code(&mut input)?, read_code(&mut input)?);
        let delta = if folded % 2 == 1 { folded.div_ceil(2) as i32 } else { -((folded / 2) as i32) };
        let (is_last, width) = (input.read_bit()?, input.read::<5, u8>()?);
        let sample = input.read_var(width.into())?;
        blocks.push(Block { run: ExpGolomb(run), delta: SignedExpGolomb(delta), is_last, width, sample });
    }
    Ok(Blocks(blocks))
}

fn read_code(input: &mut impl BitRead) -> io::Result<u32> {
    let zeros = input.read_unary::<1>()?;
    Ok(input.read_var::<u32>(zeros)? + ((1 << zeros) - 1))
}

fn write_with_peer(blocks: &Blocks) -> io::Result<Vec<u8>> {
    let mut output = BitWriter::endian(Vec::new(), BigEndian);
    output.write::<32, u32>(blocks.0.len() as u32)?;
    for block in &blocks.0 {
        write_code(&mut output, block.run.0)?;
        write_code(&mut output, block.delta.0.unsigned_abs() * 2 - u32::from(block.delta.0 > 0))?;
        output.write_bit(block.is_last)?;
        output.write::<5, u8>(block.width)?;
        output.write_var(block.width.into(), block.sample)?;
    }
    output.byte_align().map(|()| output.into_writer())
}

fn write_code(output: &mut impl BitWrite, number: u32) -> io::Result<()> {
    let code = u64::from(number) + 1;
    output.write_var(2 * code.ilog2() + 1, code)
}

pub fn run(suite: &mut Suite) {
    let mut rng = Rng::new();
    let block = |_| {
        let (run, delta) = (rng.next() >> (20 + rng.next() % 12), rng.next() as i32 >> (22 + rng.next() % 10));
        let (is_last, width) = (rng.next() & 1 == 1, 1 + (rng.next() % 24) as u8);
        Block { run: ExpGolomb(run), delta: SignedExpGolomb(delta), is_last, width, sample: rng.next() >> (32 - width) }
    };
    let blocks = Blocks((0..20_000).map(block).collect());
    let file = write_with_peer(&blocks).unwrap();

    let ours = || Blocks::from_bytes(black_box(&file)).unwrap();
    race(suite, "bits/read", file.len(), ours, || read_with_peer(black_box(&file)).unwrap());
    let ours = || black_box(&blocks).to_bytes().unwrap();
    race(suite, "bits/write", file.len(), ours, || write_with_peer(black_box(&blocks)).unwrap());
}
