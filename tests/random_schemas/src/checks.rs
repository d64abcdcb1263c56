//! Holds one schema to the laws.

use crate::{Blind, Dice};
use binrw::{BinRead, BinWrite};
use byteloom::testing::{Harness, Testable, fuzz_bytes};
use byteloom::{ErrorKind, ReadOptions, Schema};
use std::io::Cursor;

const CASES: usize = 16;
const BLIND_VALUES: usize = 48;
const LONGEST_DAMAGED: usize = 128;
const NOISY_INPUTS: usize = 32;
/// Where a value starts in its stream.
const STREAM_START: usize = 3;

/// What a schema was composed to keep of its input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keeps {
    /// Every byte.
    Everything,
    /// No more than its value, perhaps.
    Value,
}

/// Runs every law, and prints how many values of each sort could be written.
///
/// # Panics
/// If a law is broken.
pub fn check<T>(seed: u64, keeps: Keeps)
where
    T: Testable + Blind + for<'a> BinRead<Args<'a> = ()> + for<'a> BinWrite<Args<'a> = ()>,
{
    let (mut dice, mut files) = (Dice::new(seed), Vec::new());
    for case in 0..CASES {
        let harness = Harness::new().cases(1).seed(seed << 8 | case as u64).lossless(keeps == Keeps::Everything);
        let Some(file) = harness.encodings::<T>().next() else { continue };
        harness.check_round_trip::<T>().unwrap();
        // These laws try dozens of files for each case, and long ones show little that short ones do not.
        if file.len() <= LONGEST_DAMAGED && case % 2 == 0 {
            harness.check_rewrites::<T>().unwrap();
            harness.check_edits::<T>().unwrap();
        } else if file.len() <= LONGEST_DAMAGED && case % 4 == 1 {
            harness.check_damaged::<T>().unwrap();
            harness.check_prefixes::<T>().unwrap();
        }
        files.push(file);
    }
    let generated = files.len();
    for _ in 0..BLIND_VALUES {
        files.extend(written_or_refused::<T>(&dice.any()));
    }
    let blind = files.len() - generated;
    for input in inputs(files, &mut dice) {
        fuzz_bytes::<T>(&input);
        bridge_agrees::<T>(&input);
        if keeps == Keeps::Everything
            && let Ok(value) = T::from_bytes(&input)
        {
            assert_eq!(value.to_bytes().as_ref(), Ok(&input), "an unedited file changes");
        }
    }
    println!("schema {seed}: {generated} generated, {blind} blind");
}

fn written_or_refused<T: Testable>(value: &T) -> Option<Vec<u8>> {
    let mut bytes = vec![0x5A; 40];
    if let Err(error) = value.write_into(&mut bytes) {
        // The root's own `assert` belongs to no field.
        let is_assertion = matches!(error.kind(), ErrorKind::Assertion { .. });
        assert!(error.path().segments().len() > 0 || is_assertion, "`{error}` names no field of {value:?}");
        return None;
    }
    assert_eq!(value.to_bytes().as_ref(), Ok(&bytes), "a used buffer shows through for {value:?}");
    assert_eq!(T::from_bytes(&bytes).as_ref(), Ok(value), "a blind value is written as {bytes:02X?}");
    assert!(<T as Schema<'_>>::SIZE.is_none_or(|size| size == bytes.len()), "`SIZE` is wrong for {value:?}");
    Some(bytes)
}

/// Some of the files, whole and damaged, and bytes that come from no value.
fn inputs(files: Vec<Vec<u8>>, dice: &mut Dice) -> Vec<Vec<u8>> {
    let mut inputs: Vec<Vec<u8>> =
        (0..NOISY_INPUTS).map(|len| (0..len).map(|_| dice.below(len / 2 + 2) as u8).collect()).collect();
    for file in files.into_iter().filter(|file| (1..=LONGEST_DAMAGED).contains(&file.len())).take(CASES) {
        let (at, mut altered) = (dice.below(file.len()), file.clone());
        altered[at] = dice.below(file.len() + 2) as u8;
        inputs.extend([altered, file[..at].to_vec(), [&file[..], &[1; 20]].concat(), file]);
    }
    inputs
}

fn bridge_agrees<T>(input: &[u8])
where
    T: Testable + for<'a> BinRead<Args<'a> = ()> + for<'a> BinWrite<Args<'a> = ()>,
{
    let mut stream = Cursor::new([&[0xFF; STREAM_START], input].concat());
    stream.set_position(STREAM_START as u64);
    match (T::read_be(&mut stream), ReadOptions::new().allow_trailing(true).read::<T>(input)) {
        (Ok(streamed), Ok(sliced)) => {
            // A NaN equals nothing.
            let is_same = streamed == sliced.value || format!("{streamed:?}") == format!("{:?}", sliced.value);
            assert!(is_same, "{input:02X?} streams as {streamed:?}, not {:?}", sliced.value);
            assert_eq!(
                stream.position(),
                (STREAM_START + sliced.size) as u64,
                "the stream ends elsewhere: {input:02X?}"
            );
            // A `Position` may point into the trailing bytes, which only the slice has shown.
            if sliced.size < input.len() {
                return;
            }
            let mut output = Cursor::new(Vec::new());
            let written = streamed.write_be(&mut output).ok().map(|()| output.into_inner());
            assert_eq!(written, sliced.value.to_bytes().ok(), "the bridge rewrites {input:02X?} differently");
        }
        (Err(_), Err(_)) => {}
        (streamed, sliced) => panic!("{input:02X?} streams as {streamed:?}, but its slice reads as {sliced:?}"),
    }
}
