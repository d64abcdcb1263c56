//! A packet capture, with Ethernet, IPv4 (RFC 791), UDP (RFC 768) and DNS (RFC 1035).
//!
//! A capture holds whatever passed by. So each layer is an `OrBytes`, and a wrong checksum stays wrong until its bytes
//! are edited.

use crate::Edit;
use byteloom::checksum::{Checksum, Internet};
use byteloom::{Auto, ByteOrder, Generate, Kept, Number, OrBytes, Result, Schema, Shared};

#[derive(Debug, PartialEq, Schema, Generate)]
pub struct Pcap {
    pub header: Header,
    #[schema(rest, args(order(header.is_big_endian), header.link))]
    pub records: Vec<Record>,
}

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(order = order(is_big_endian))]
pub struct Header {
    #[schema(peek = |magic: &[u8; 1]| magic[0] == 0xA1)]
    pub is_big_endian: bool,
    pub precision: Precision,
    pub version: [u16; 2],
    pub reserved: [u32; 2],
    pub snap_length: u32,
    #[schema(generate = |source| source.pick(&[ETHERNET, ETHERNET, ETHERNET, 0]))]
    pub link: u32,
}

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(tag = u32)]
pub enum Precision {
    #[schema(tag = 0xA1B2_C3D4)]
    Microseconds,
    #[schema(tag = 0xA1B2_3C4D)]
    Nanoseconds,
}

pub fn order(is_big_endian: bool) -> ByteOrder {
    if is_big_endian { ByteOrder::Big } else { ByteOrder::Little }
}

const ETHERNET: u32 = 1;

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(params(order: ByteOrder, link: u32), order = order)]
pub struct Record {
    pub seconds: u32,
    pub fraction: u32,
    #[schema(size_of = packet)]
    size: Auto<u32>,
    /// More than `size`, if the packet was cut.
    #[schema(size_of = packet, unchecked)]
    pub size_on_the_wire: Kept<u32>,
    #[schema(big, args(link))]
    pub packet: OrBytes<Ethernet>,
}

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(params(link: u32), assert(link == ETHERNET, "the link is not Ethernet"))]
pub struct Ethernet {
    pub destination: [u8; 6],
    pub source: [u8; 6],
    pub payload: Network,
    #[schema(rest)]
    pub trailer: Vec<u8>,
}

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(tag = u16)]
#[expect(clippy::large_enum_variant, reason = "nearly every packet is the large one")]
pub enum Network {
    #[schema(tag = 0x0800)]
    Ipv4(Ipv4),
    #[schema(tag = 0x8100)]
    Vlan(u16, Box<Self>),
}

pub type Address = [u8; 4];
const UDP: u8 = 17;

#[derive(Debug, PartialEq, Schema, Generate)]
pub struct Ipv4 {
    #[schema(bits = 4, calc = 4)]
    version: Auto<u8>,
    #[schema(bits = 4, size_of = ..=options, unit = 4)]
    header_size: Auto<u8>,
    pub service: u8,
    #[schema(size_of = ..)]
    size: Auto<u16>,
    pub id: u16,
    #[schema(bits = 2)]
    pub flags: u8,
    /// Whether more fragments follow, and where this one belongs.
    #[schema(bits = 14, generate = |source| source.pick(&[0, 0, 0, 1]))]
    pub fragment: u16,
    pub time_to_live: u8,
    #[schema(generate = |source| source.pick(&[UDP, UDP, UDP, 6]))]
    pub protocol: u8,
    #[schema(checksum = Internet, over = ..=options, unchecked)]
    sum: Kept<u16>,
    pub source: Address,
    pub destination: Address,
    #[schema(rest)]
    pub options: Vec<[u8; 4]>,
    #[schema(args(protocol == UDP && fragment == 0, [source, destination]))]
    pub payload: Transport,
}

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(params(is_whole_udp: bool, addresses: [Address; 2]))]
pub enum Transport {
    #[schema(if = is_whole_udp)]
    Udp(#[schema(args(addresses))] Udp),
    #[schema(other)]
    Other(#[schema(rest)] Vec<u8>),
}

const DNS_PORTS: [u16; 2] = [53, 5353];

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(params(addresses: [Address; 2]))]
pub struct Udp {
    #[schema(generate = |source| source.pick(&[53, 53, 53, 7]))]
    pub source: u16,
    pub destination: u16,
    #[schema(size_of = ..)]
    size: Auto<u16>,
    #[schema(checksum = udp_sum, args(addresses), over = .., unchecked)]
    sum: Kept<u16>,
    #[schema(origin, args([source, destination]))]
    pub payload: OrBytes<Dns>,
}

/// It covers a pseudo-header too. Zero means that there is no sum, so it is sent as all ones.
fn udp_sum(datagram: &[u8], [source, destination]: [Address; 2]) -> u16 {
    let size = (datagram.len() as u16).to_be_bytes();
    match Internet.checksum(&[&source[..], &destination, &[0, UDP], &size, datagram].concat()) {
        0 => 0xFFFF,
        sum => sum as u16,
    }
}

#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(params(ports: [u16; 2]), assert(ports.iter().any(|port| DNS_PORTS.contains(port)), "no port is for DNS"))]
pub struct Dns {
    pub id: u16,
    pub flags: u16,
    #[schema(count_of = questions)]
    question_count: Auto<u16>,
    #[schema(count_of = answers)]
    answer_count: Auto<u16>,
    #[schema(count_of = authorities)]
    authority_count: Auto<u16>,
    #[schema(count_of = additions)]
    addition_count: Auto<u16>,
    pub questions: Vec<Question>,
    pub answers: Vec<Resource>,
    pub authorities: Vec<Resource>,
    pub additions: Vec<Resource>,
}

#[derive(Debug, PartialEq, Schema, Generate)]
pub struct Question {
    pub name: Name,
    pub kind: u16,
    pub class: u16,
}

#[derive(Debug, PartialEq, Schema, Generate)]
pub struct Resource {
    pub name: Name,
    #[schema(tag_of = data)]
    kind: Auto<u16>,
    pub class: u16,
    pub time_to_live: u32,
    #[schema(size_of = data)]
    size: Auto<u16>,
    pub data: Data,
}

/// Every kind that may hold a pointer is declared, since an edit moves what that points at.
#[derive(Debug, PartialEq, Schema, Generate)]
#[schema(tag = u16)]
pub enum Data {
    #[schema(tag(2, 3, 4, 5, 7, 8, 9, 12, 39))]
    Name(u16, Name),
    #[schema(tag(6, 14, 17))]
    TwoNames(u16, [Name; 2], #[schema(rest)] Vec<u8>),
    #[schema(tag(15, 18, 21, 36))]
    Preferred(u16, u16, Name),
    #[schema(tag = 33)]
    Service { priority: u16, weight: u16, port: u16, target: Name },
    #[schema(tag = 47)]
    NextSecure(Name, #[schema(rest)] Vec<u8>),
    #[schema(other)]
    Other(u16, #[schema(rest)] Vec<u8>),
}

pub type Name = Shared<Labels, Pointer>;

#[derive(Clone, Debug, PartialEq, Hash, Schema, Generate)]
pub enum Labels {
    #[schema(magic = b"\0")]
    Root,
    #[schema(other)]
    Label(#[schema(prefix = u8, text = latin1, assert = _0.chars().count() < 64)] String, Box<Name>),
}

#[derive(Clone, Copy, Debug, Schema, Generate)]
#[schema(big)]
pub struct Pointer(#[schema(bits = 2, calc = 0b11)] Auto<u8>, #[schema(bits = 14)] u16);

impl Number for Pointer {
    const MIN: i128 = 0;
    const MAX: i128 = 0x3FFF;

    fn to_number(self) -> i128 {
        self.1.into()
    }

    fn from_number(number: i128) -> Self {
        Self(Auto, number as u16)
    }
}

impl Network {
    pub fn dns(&mut self) -> Option<&mut Dns> {
        match self {
            Self::Ipv4(Ipv4 { payload: Transport::Udp(udp), .. }) => udp.payload.value_mut(),
            Self::Ipv4(_) => None,
            Self::Vlan(_, inner) => inner.dns(),
        }
    }
}

impl Dns {
    pub fn names(&mut self) -> impl Iterator<Item = &mut Name> {
        let resources = self.answers.iter_mut().chain(&mut self.authorities).chain(&mut self.additions);
        self.questions.iter_mut().map(|question| &mut question.name).chain(resources.flat_map(|resource| {
            let inner = match &mut resource.data {
                Data::Name(_, name) | Data::Preferred(.., name) | Data::NextSecure(name, _) => {
                    std::slice::from_mut(name)
                }
                Data::Service { target, .. } => std::slice::from_mut(target),
                Data::TwoNames(_, names, _) => names,
                Data::Other(..) => &mut [],
            };
            std::iter::once(&mut resource.name).chain(inner)
        }))
    }
}

/// Makes each DNS label `www` into `www2`.
impl Edit for Pcap {
    fn edit(&mut self) -> Result<()> {
        let messages = self.records.iter_mut().filter_map(|record| record.packet.value_mut()?.payload.dns());
        for mut name in messages.flat_map(Dns::names) {
            while let Labels::Label(label, rest) = &mut name.value {
                label.extend((label == "www").then_some('2'));
                name = rest;
            }
        }
        Ok(())
    }
}
