//! A MIDI track and an IPv4 packet, each of which needs several constructs at once.

use crate::laws::{edits, lawful};
use crate::support::{kept, read};
use byteloom::checksum::{Checksum, Internet};
use byteloom::{Auto, Generate, Implied, Kept, Schema, Vlq};

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(big, magic = b"MTrk")]
struct Track {
    #[schema(size_of = events)]
    size: Auto<u32>,
    #[schema(args(None))]
    events: Vec<Event>,
}

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(params(running: Option<Status>), carry(Some(status.value).filter(Status::can_run)))]
struct Event {
    delay: Vlq,
    #[schema(args(running))]
    status: Implied<Status>,
    #[schema(args(status.0))]
    body: Body,
}

#[derive(Clone, Copy, Debug, PartialEq, Schema, Generate)]
struct Status(#[schema(assert = _0 >= 0x80, generate = 0x80..=0xFF)] u8);

impl Status {
    fn can_run(&self) -> bool {
        self.0 < 0xF0
    }
}

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(params(status: u8))]
enum Body {
    #[schema(if = status == 0xFF)]
    Meta(u8, #[schema(prefix = Vlq)] Vec<u8>),
    #[schema(if = status >= 0xF0)]
    System(#[schema(prefix = Vlq)] Vec<u8>),
    #[schema(if = matches!(status, 0xC0..=0xDF))]
    One(u8),
    #[schema(other)]
    Two(u8, u8),
}

const TRACK: &str = "'MTrk 0000000F  00 90 3C 40  60 3C 00  00 90 3E 40  00 FF 2F 00";

#[test]
fn a_midi_track_leaves_out_a_running_status() {
    let statuses: Vec<_> = kept::<Track>(TRACK).events.iter().map(|event| event.status.0).collect();
    assert_eq!(statuses, [0x90, 0x90, 0x90, 0xFF]);
    let note = Event { delay: Vlq(128), status: Status(0x90).into(), body: Body::Two(0x3E, 0) };
    let longer = "'MTrk 00000013  00 90 3C 40  60 3C 00  00 90 3E 40  8100 3E 00  00 FF 2F 00";
    edits(TRACK, |track: &mut Track| track.events.insert(3, note), longer);
    let shorter = "'MTrk 0000000C  60 90 3C 00  00 90 3E 40  00 FF 2F 00";
    edits(TRACK, |track: &mut Track| drop(track.events.remove(0)), shorter);
    lawful::<Track>();
}

#[test]
fn a_midi_status_must_be_there_or_be_running() {
    fails!(read::<Track>("'MTrk 00000007  00 FF 01 00  00 3C 40"), "events[1].status.0" at 13, Assertion { .. });
    let mut track: Track = kept(TRACK);
    track.events[1].body = Body::Two(0x80, 0);
    fails!(track.to_bytes(), "events[1].status", Ambiguous { .. });
}

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(big)]
struct Ipv4 {
    #[schema(bits = 4, calc = 4)]
    version: Auto<u8>,
    #[schema(bits = 4, size_of = ..=options, unit = 4)]
    header_words: Auto<u8>,
    service: u8,
    #[schema(size_of = ..)]
    total_length: Auto<u16>,
    id: u16,
    fragment: u16,
    time_to_live: u8,
    protocol: u8,
    #[schema(checksum = Internet, over = ..=options)]
    checksum: Auto<u16>,
    source: [u8; 4],
    destination: [u8; 4],
    #[schema(rest)]
    options: Vec<[u8; 4]>,
    #[schema(args([source, destination]))]
    payload: Udp,
}

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(params(addresses: [[u8; 4]; 2]))]
struct Udp {
    ports: [u16; 2],
    #[schema(size_of = ..)]
    length: Auto<u16>,
    #[schema(checksum = udp_sum, args(addresses), over = .., null = 0)]
    checksum: Kept<u16>,
    #[schema(rest)]
    data: Vec<u8>,
}

fn udp_sum(datagram: &[u8], addresses: [[u8; 4]; 2]) -> u64 {
    let sum = Internet.checksum(&[addresses.as_flattened(), &[0, 17], &datagram[4..6], datagram].concat());
    if sum == 0 { 0xFFFF } else { sum }
}

const PACKET: &str = "45 00 001D 0001 0000 40 11 66CD 0A000001 0A000002 0007 0009 0009 41C9 AA";

#[test]
fn an_ipv4_header_computes_its_words_its_total_length_and_its_checksum() {
    let alert = |packet: &mut Ipv4| packet.options.push([0x94, 4, 0, 0]);
    edits(PACKET, alert, "46 00 0021 0001 0000 40 11 D1C4 0A000001 0A000002 94040000 0007 0009 0009 41C9 AA");
    fails!(read::<Ipv4>(&PACKET.replace("40 11", "3F 11")), "checksum" at 10, Checksum { computed: 0x67CD, .. });
    fails!(read::<Ipv4>(&PACKET.replace("45", "48")), "header_words" at 0, Truncated { .. });
    let crowded = Ipv4 { options: vec![[1; 4]; 11], ..kept(PACKET) };
    fails!(crowded.to_bytes(), "header_words", OutOfRange { value: 16, max: 15, .. });
    lawful::<Ipv4>();
}

#[test]
fn a_udp_checksum_covers_the_addresses_around_it_or_stays_absent() {
    let grow = |packet: &mut Ipv4| packet.payload.data.push(0xBB);
    edits(PACKET, grow, "45 00 001E 0001 0000 40 11 66CC 0A000001 0A000002 0007 0009 000A 410C AABB");
    let readdress = |packet: &mut Ipv4| packet.destination[3] = 3;
    edits(PACKET, readdress, "45 00 001D 0001 0000 40 11 66CC 0A000001 0A000003 0007 0009 0009 41C8 AA");
    let unsummed = "45 00 001D 0001 0000 40 11 66CD 0A000001 0A000002 0007 0009 0009 0000 AA";
    edits(unsummed, grow, "45 00 001E 0001 0000 40 11 66CC 0A000001 0A000002 0007 0009 000A 0000 AABB");
    fails!(read::<Ipv4>(&PACKET.replace("AA", "AB")), "payload.checksum" at 26, Checksum { computed: 0x40C9, .. });
}
