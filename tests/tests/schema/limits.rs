//! Limits that the caller sets, and what reading really allocates.

use crate::support::hex;
use byteloom::iff::{Form, Id};
use byteloom::{Allowance, Auto, ErrorKind, Limit, Limits, OwnedSchema, ReadOptions, Region, Schema, WriteOptions};
use byteloom_tests::archive::Archive;

fn with_memory(bytes: usize) -> ReadOptions {
    ReadOptions::new().limits(Limits::new().with_memory(Allowance::new(bytes, 0)))
}

fn with_work(steps: usize) -> ReadOptions {
    ReadOptions::new().limits(Limits::new().with_work(Allowance::new(steps, 0)))
}

#[test]
fn reading_and_writing_stop_at_the_same_depth() {
    #[derive(Debug, PartialEq, Schema)]
    struct Node(#[schema(offset_of = _1, into = heap, null = 0)] Auto<u8>, Option<Box<Node>>);
    #[derive(Debug, PartialEq, Schema)]
    struct Nested {
        root: Node,
        #[schema(region)]
        heap: Region,
    }

    let nested = |depth| Nested {
        root: (0..depth).fold(Node(Auto, None), |inner, _| Node(Auto, Some(Box::new(inner)))),
        heap: Region,
    };
    let limits = Limits::new().with_depth(3);
    let (reading, writing) = (ReadOptions::new().limits(limits), WriteOptions::new().limits(limits));
    assert_eq!(writing.write(&nested(3)).unwrap(), [1, 2, 3, 0]);
    assert_eq!(reading.read::<Nested>(&[1, 2, 3, 0]).unwrap().usage.depth, 3);
    fails!(writing.write(&nested(4)), "root.1.1.1.1", Limit(byteloom::Limit::Depth));
    fails!(reading.read::<Nested>(&[1, 2, 3, 4, 0]), "root.1.1.1.1" at 4, Limit(byteloom::Limit::Depth));
    assert!(Nested::from_bytes(&nested(128).to_bytes().unwrap()).is_ok());
    assert_eq!(*nested(129).to_bytes().unwrap_err().kind(), ErrorKind::Limit(Limit::Depth));
}

#[test]
fn memory_and_work_can_be_set_to_the_unit() {
    #[derive(Debug, PartialEq, Schema)]
    #[schema(big)]
    struct Table(#[schema(offset_of = _1)] Auto<u8>, #[schema(prefix = u8)] Vec<u16>);

    let bytes = hex("01 02 0007 0008");
    let usage = ReadOptions::new().read::<Table>(&bytes).unwrap().usage;
    assert_eq!((usage.memory, usage.work), (4, 32 + 5));
    assert!(with_memory(4).read::<Table>(&bytes).is_ok() && with_work(37).read::<Table>(&bytes).is_ok());
    fails!(with_memory(3).read::<Table>(&bytes), "1" at 1, Limit(byteloom::Limit::Memory));
    fails!(with_work(36).read::<Table>(&bytes), "1" at 1, Limit(byteloom::Limit::Work));
}

/// A count that stands for so many zeros.
mod zeros {
    use byteloom::{Error, Reader, Result, Writer};

    pub fn read(reader: &mut Reader<'_>) -> Result<Vec<u8>> {
        let count = reader.read::<u32>()? as usize;
        reader.charge_memory(count)?;
        reader.charge_work(count).map(|()| vec![0; count])
    }

    pub fn write(zeros: &[u8], writer: &mut Writer) -> Result<()> {
        writer.write(&u32::try_from(zeros.len()).map_err(Error::invalid)?)
    }
}

#[test]
fn hand_written_codecs_share_the_budget() {
    #[derive(Debug, PartialEq, Schema)]
    #[schema(big)]
    struct Runs(#[schema(rest, each(with = zeros))] Vec<Vec<u8>>);

    let bytes = hex("00000400 00000400");
    fails!(Runs::from_bytes(&hex("00000001 FFFFFFFF")), "0[1]" at 4, Limit(byteloom::Limit::Memory));
    fails!(with_memory(2000).read::<Runs>(&bytes), "0[1]" at 4, Limit(byteloom::Limit::Memory));
    fails!(with_work(2047).read::<Runs>(&bytes), "0[1]" at 4, Limit(byteloom::Limit::Work));
    assert_eq!(with_work(2048).read::<Runs>(&bytes).unwrap().value.to_bytes().unwrap(), bytes);
}

#[test]
fn a_codec_that_calls_its_own_type_meets_the_depth_limit() {
    mod again {
        use byteloom::{Reader, Result, Writer};

        pub fn read<T: byteloom::OwnedSchema>(reader: &mut Reader<'_>) -> Result<Vec<T>> {
            reader.read().map(|one| vec![one])
        }

        pub fn write<T: byteloom::OwnedSchema>(all: &[T], writer: &mut Writer) -> Result<()> {
            all.iter().try_for_each(|one| writer.write(one))
        }
    }
    #[derive(Debug, PartialEq, Schema)]
    struct Endless(#[schema(with = again)] Vec<Endless>);

    assert_eq!(*Endless::from_bytes(&[]).unwrap_err().kind(), ErrorKind::Limit(Limit::Depth));
}

#[derive(Debug, PartialEq, Schema)]
#[schema(big)]
struct Rows<T>(#[schema(rest)] Vec<T>);

#[derive(Debug, PartialEq, Schema)]
struct Row(u16, #[schema(prefix = u8, text = latin1)] String);

#[derive(Debug, PartialEq, Schema)]
#[schema(tag = Id)]
enum Body {
    #[schema(other)]
    Any(Id, #[schema(rest)] Vec<u8>),
}

/// `count` entries of `size` bytes, whose starts lie `stride` apart.
fn archive(count: u32, stride: u32, size: u32) -> Vec<u8> {
    let table = (0..count).flat_map(|index| [index * stride, size]);
    let data = vec![7; (count * stride + size) as usize];
    [count].into_iter().chain(table).flat_map(u32::to_be_bytes).chain(data).collect()
}

fn form(count: u32) -> Vec<u8> {
    let chunks = hex("'JUNK 00000003 070809 EE").repeat(count as usize);
    [hex("'FORM"), (4 + 12 * count).to_be_bytes().into(), hex("'TEST"), chunks].concat()
}

/// The most bytes that were allocated at once, and the outcome with the memory charged.
fn peak<T: OwnedSchema>(options: ReadOptions, bytes: &[u8]) -> (usize, byteloom::Result<usize>) {
    let mut outcome = Ok(0);
    let allocated =
        allocation_counter::measure(|| outcome = options.read::<T>(bytes).map(|decoded| decoded.usage.memory));
    (allocated.bytes_max as usize, outcome)
}

fn check_growth<T: OwnedSchema>(input: fn(u32) -> Vec<u8>) {
    let [small, large] = [1000, 10_000].map(|count| {
        let (peak, charged) = peak::<T>(ReadOptions::new(), &input(count));
        // A list that grows holds its old and its new memory for a moment.
        assert!(peak <= charged.as_ref().unwrap() * 3 / 2 + 512, "{peak} allocated, {charged:?} charged");
        peak
    });
    // Lists grow by doubling, so ten times the elements can take sixteen times the room.
    assert!(large <= 16 * small, "{small} grew to {large}");
    let (peak, outcome) = peak::<T>(with_memory(10_000), &input(10_000));
    assert_eq!(*outcome.unwrap_err().kind(), ErrorKind::Limit(Limit::Memory));
    assert!(peak <= 15_000, "{peak}");
}

#[test]
fn memory_is_charged_truly_and_grows_linearly() {
    check_growth::<Rows<u32>>(|count| vec![7; 4 * count as usize]);
    check_growth::<Rows<Row>>(|count| hex("0007 09 E9E9E9E9E9E9E9E9E9").repeat(count as usize));
    check_growth::<Form<Body>>(form);
    check_growth::<Archive>(|count| archive(count, 5, 4));
}

#[test]
fn entries_that_share_one_large_target_stay_within_the_default_limit() {
    let bytes = archive(20_000, 0, 100_000);
    let (peak, outcome) = peak::<Archive>(ReadOptions::new(), &bytes);
    assert_eq!(*outcome.unwrap_err().kind(), ErrorKind::Limit(Limit::Memory));
    assert!(peak <= Limits::new().memory.for_input(bytes.len()), "{peak}");
}
