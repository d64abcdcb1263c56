//! Offsets that own nothing, and targets that must not move.

use crate::laws::{edited, edits, lawful, leaves};
use crate::support::kept;
use byteloom::{Anchor, Auto, Generate, KeptRegion, Leb128, Length, Position, Schema, Spot};

#[derive(Debug, PartialEq, Schema, Generate)]
struct Movie<T> {
    #[schema(size_of = sample..=notes)]
    size: Auto<u8>,
    sample: T,
    #[schema(rest)]
    notes: Vec<u8>,
    #[schema(over = media)]
    anchor: Anchor,
    #[schema(prefix = u8)]
    media: Vec<u8>,
}

const MOVIE: &str = "01 04 02 AA BB";

#[test]
fn case_46_a_position_moves_with_its_byte() {
    edits(MOVIE, |movie: &mut Movie<Position<u8>>| movie.notes.push(0), "02 05 00 02 AA BB");
    edits("02 05 00 02 AA BB", |movie: &mut Movie<Position<u8>>| movie.notes.clear(), MOVIE);
    edits(MOVIE, |movie: &mut Movie<Position<u8>>| movie.media[1] = 0xCC, "01 04 02 AA CC");
    assert!(
        leaves::<Movie<Position<u8>>>(MOVIE).contains("sample@1+1=4->4"),
        "{}",
        leaves::<Movie<Position<u8>>>(MOVIE)
    );
    let far = edited(MOVIE, |movie: &mut Movie<Position<u8>>| movie.notes.resize(252, 0));
    fails!(far, "sample", OutOfRange { value: 256, .. });
    // Its own second byte moves the target once more.
    let wide = edited(MOVIE, |movie: &mut Movie<Position<Leb128>>| movie.notes.resize(124, 0)).unwrap();
    assert_eq!((&wide[..3], wide[129]), (&[126, 0x81, 1][..], 0xBB));
    lawful::<(Movie<Position<u8>>, Movie<Position<Leb128>>)>();
}

#[test]
fn case_46_a_position_follows_bytes_that_grow_at_either_end() {
    #[derive(Debug, PartialEq, Schema)]
    struct Stream(Position<u8>, #[schema(over = _2)] Anchor, #[schema(rest)] Vec<u8>);

    edits("02 AA BB", |stream: &mut Stream| stream.2.push(0xCC), "02 AA BB CC");
    edits("02 AA BB", |stream: &mut Stream| stream.2.insert(0, 0xCC), "03 CC AA BB");
    fails!(edited("02 AA BB", |stream: &mut Stream| stream.2.insert(1, 0xCC)), "0", Ambiguous { .. });
}

#[test]
fn case_46_a_position_whose_byte_is_gone_is_refused() {
    #[derive(Debug, PartialEq, Schema)]
    struct Adrift(Position<u8>, #[schema(prefix = u8)] Vec<u8>, #[schema(prefix = u8)] Vec<u8>);

    fails!(edited(MOVIE, |movie: &mut Movie<Position<u8>>| movie.media.truncate(1)), "sample", Ambiguous { .. });
    // Without an anchor nothing says where the byte went, even if the file keeps its size.
    fails!(edited("03 00 01 AA", |adrift: &mut Adrift| adrift.1.push(0)), "0", Ambiguous { .. });
    fails!(
        edited("03 00 01 AA", |adrift: &mut Adrift| adrift.1 = std::mem::take(&mut adrift.2)),
        "0",
        Ambiguous { .. }
    );
}

#[test]
fn case_46_a_position_counts_from_a_spot() {
    #[derive(Debug, PartialEq, Schema, Generate)]
    struct Fragment {
        #[schema(prefix = u8)]
        before: Vec<u8>,
        start: Anchor,
        #[schema(args(start.spot()))]
        sample: Position<i8, Spot>,
        #[schema(prefix = u8)]
        between: Vec<u8>,
        #[schema(over = media)]
        anchor: Anchor,
        media: [u8; 2],
    }

    edits("00 03 00 AA BB", |fragment: &mut Fragment| fragment.before.push(7), "01 07 03 00 AA BB");
    edits("00 03 00 AA BB", |fragment: &mut Fragment| fragment.between.push(7), "00 04 01 07 AA BB");
    lawful::<Fragment>();
}

#[derive(Debug, Default, PartialEq, Schema, Generate)]
struct Span(Position<u8>, #[schema(args(_0.spot()))] Length<u8>);

#[test]
fn case_46_spans_may_overlap_and_cover_the_header() {
    #[derive(Debug, PartialEq, Schema, Generate)]
    struct Image {
        #[schema(prefix = u8)]
        spans: Vec<Span>,
        #[schema(over = data)]
        anchor: Anchor,
        #[schema(rest)]
        data: Vec<u8>,
    }

    let file = "02 00 06 05 01 A0";
    assert_eq!(kept::<Image>(file).spans[1].0.said(), 5);
    edits(file, |image: &mut Image| image.spans.push(Span::default()), "03 00 08 07 01 00 00 A0");
    edits(file, |image: &mut Image| image.data.push(0xB0), "02 00 07 05 02 A0 B0");
    fails!(edited(file, |image: &mut Image| image.data.clear()), "spans[1].0", Ambiguous { .. });
    lawful::<Image>();
}

#[derive(Debug, PartialEq, Schema, Generate)]
struct Section {
    is_loaded: bool,
    #[schema(offset_of = bytes, into = file, pinned = is_loaded)]
    at: Auto<u8>,
    #[schema(prefix = u8)]
    bytes: Vec<u8>,
}

#[derive(Debug, PartialEq, Schema, Generate)]
struct Program {
    entry: Position<u8>,
    sections: [Section; 2],
    #[schema(region, rest)]
    file: KeptRegion,
}

#[test]
fn case_46_a_pinned_target_that_would_move_is_refused() {
    let (free, pinned) = ("08 00 05 00 07  01 AA 01 BB", "08 00 05 01 07  01 AA 01 BB");
    let grow = |index: usize| move |program: &mut Program| program.sections[index].bytes.push(0xCC);
    edits(free, grow(0), "09 00 05 00 08  02 AA CC 01 BB");
    fails!(edited(pinned, grow(0)), "sections[1].bytes", Ambiguous { .. });
    fails!(edited(pinned, grow(1)), "sections[1].bytes", Ambiguous { .. });
    edits(pinned, |program: &mut Program| program.sections[1].bytes[0] = 0xCC, "08 00 05 01 07  01 AA 01 CC");
    edits(pinned, |program: &mut Program| program.sections[0].bytes.clear(), "08 00 05 01 07  00 00 01 BB");
    // Spare room before it is used.
    edits("09 00 05 01 08  01 AA 00 01 BB", grow(0), "09 00 05 01 08  02 AA CC 01 BB");
    lawful::<Program>();
}

#[test]
#[expect(deprecated, reason = "`names` has no targets")]
fn case_46_positions_follow_past_a_region_that_lies_before_its_owner() {
    #[derive(Debug, PartialEq, Schema)]
    struct Table {
        #[schema(offset_of = names, into = file)]
        at: Auto<u8>,
        #[schema(size_of = names)]
        size: Auto<u8>,
        #[schema(region)]
        names: KeptRegion,
    }

    #[derive(Debug, PartialEq, Schema)]
    struct Image {
        #[schema(prefix = u8)]
        notes: Vec<u8>,
        marks: [Position<u8>; 3],
        #[schema(offset_of = whole, into = file)]
        whole_at: Auto<u8>,
        #[schema(offset_of = table, into = file)]
        table_at: Auto<u8>,
        whole: [u8; 8],
        table: Table,
        #[schema(region, rest)]
        file: KeptRegion,
    }

    // `whole` holds the names, the three marked bytes and the table.
    let file = "00 09 0A 0B 07 0C  DD  EE AA B1 B2 B3 08 01 EE";
    let moved = edited(file, |image: &mut Image| image.notes.push(0)).unwrap();
    assert_eq!([2, 3, 4].map(|mark| moved[usize::from(moved[mark])]), [0xB1, 0xB2, 0xB3]);
}
