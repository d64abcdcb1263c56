//! A capture of UDP packets, from a slice and through a `Read`.

use super::race;
use crate::harness::{Rng, Suite};
use byteloom::{Auto, Schema, stream::StreamReader};
use etherparse::{SlicedPacket, TransportSlice};
use std::hint::black_box;

#[derive(Schema)]
struct Capture<'a>(Header, #[schema(rest)] Vec<Record<'a>>);

#[derive(Schema)]
#[schema(little, magic = 0xA1B2_C3D4_u32)]
struct Header([u32; 5]);

#[derive(Schema)]
#[schema(little)]
struct Record<'a> {
    time: [u32; 2],
    #[schema(size_of = frame)]
    size: Auto<u32>,
    original: u32,
    frame: Ethernet<'a>,
}

#[derive(Schema)]
#[schema(big)]
struct Ethernet<'a>([u8; 12], Network<'a>, #[schema(rest)] &'a [u8]);

#[derive(Schema)]
#[schema(tag = u16)]
enum Network<'a> {
    #[schema(tag = 0x0800)]
    Ipv4 {
        #[schema(bits = 4, calc = 4)]
        version: Auto<u8>,
        #[schema(bits = 4, size_of = version..=options, unit = 4)]
        words: Auto<u8>,
        service: u8,
        #[schema(size_of = version..)]
        size: Auto<u16>,
        id: u16,
        fragment: u16,
        time_to_live: u8,
        #[schema(tag_of = payload)]
        protocol: Auto<u8>,
        sum: u16,
        addresses: [u8; 8],
        #[schema(rest)]
        options: &'a [u8],
        payload: Transport<'a>,
    },
    #[schema(other)]
    Other(u16),
}

#[derive(Schema)]
#[schema(tag = u8)]
enum Transport<'a> {
    #[schema(tag = 17)]
    Udp {
        ports: [u16; 2],
        #[schema(size_of = ..)]
        size: Auto<u16>,
        sum: u16,
        #[schema(rest)]
        data: &'a [u8],
    },
    #[schema(other)]
    Other(u8, #[schema(rest)] &'a [u8]),
}

fn capture() -> Vec<u8> {
    let (mut rng, mut file) = (Rng::new(), [0xA1B2_C3D4, 0x0004_0002, 0, 0, 65535, 1].map(u32::to_le_bytes).concat());
    for _ in 0..100_000 {
        let len = 20 + rng.next() as u16 % 200;
        file.extend([1, 2, 42 + u32::from(len), 42 + u32::from(len)].map(u32::to_le_bytes).concat());
        file.extend([7; 12]);
        let words = [0x0800, 0x4500, 28 + len, 1, 0, 0x4011, 0, 1, 2, 3, 4, rng.next() as u16, 53, 8 + len, 0];
        file.extend(words.map(u16::to_be_bytes).concat());
        file.extend(vec![9; len.into()]);
    }
    file
}

fn score(record: &Record<'_>) -> u64 {
    match &record.frame.1 {
        Network::Ipv4 { payload: Transport::Udp { ports, data, .. }, .. } => u64::from(ports[0]) + data.len() as u64,
        _ => 0,
    }
}

fn from_slice(file: &[u8]) -> u64 {
    Capture::from_bytes(file).unwrap().1.iter().map(score).sum()
}

fn from_stream(file: &[u8]) -> u64 {
    let (mut input, mut sum) = (StreamReader::new(file), 0);
    input.read::<Header>().unwrap();
    while input.wait().unwrap() {
        sum += input.try_read().unwrap().as_ref().map_or(0, score);
    }
    sum
}

fn with_peers(file: &[u8]) -> u64 {
    let (mut rest, mut sum) = (pcap_parser::parse_pcap_header(file).unwrap().0, 0);
    while let Ok((after, block)) = pcap_parser::parse_pcap_frame(rest) {
        if let Some(TransportSlice::Udp(udp)) = SlicedPacket::from_ethernet(block.data).unwrap().transport {
            sum += u64::from(udp.source_port()) + udp.payload().len() as u64;
        }
        rest = after;
    }
    sum
}

pub fn run(suite: &mut Suite) {
    let file = capture();
    race(suite, "packets/scan", file.len(), || from_slice(black_box(&file)), || with_peers(black_box(&file)));
    race(suite, "stream/records", file.len(), || from_stream(black_box(&file)), || from_slice(black_box(&file)));
}
