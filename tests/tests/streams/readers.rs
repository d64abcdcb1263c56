//! Blocking reads and writes.

use crate::support::{Idle, Long, Short, TERABYTE, assert_would_block, hex, too_long};
use byteloom::checksum::Crc16Xmodem;
use byteloom::stream::{Partial, StreamError, StreamReader};
use byteloom::{Auto, ByteOrder, Limits, ReadOptions, Schema, WriteOptions};
use std::io::{self, Read};
use std::net::{TcpListener, TcpStream};
use std::{thread, time::Duration};

#[test]
fn case_50_each_message_is_given_as_soon_as_it_is_whole() {
    let mut input = StreamReader::new(Idle::after(&["01 07", "", "01", "", "08"]));
    assert_eq!(input.read::<Short>().unwrap(), Short(vec![7]));
    assert_would_block(input.read::<Short>());
    assert_would_block(input.read::<Short>());
    assert_eq!(input.records::<Short>().next().unwrap().unwrap(), Short(vec![8]));
}

#[test]
fn case_50_one_value_takes_no_byte_of_the_next() {
    let mut source = Idle::after(&["01 07 01 08"]);
    for byte in [7, 8] {
        assert_eq!(ReadOptions::new().read_from::<Short>(&mut source).unwrap().value, Short(vec![byte]));
    }
}

#[test]
fn parameters_reach_a_value_through_each_call_that_takes_them() {
    #[derive(Debug, PartialEq, Schema)]
    #[schema(params(width: u8))]
    struct Row(#[schema(count = width)] Vec<u8>);

    let (options, row, mut sink) = (ReadOptions::new(), Row(vec![7, 8]), Vec::new());
    WriteOptions::new().write_to_with(&row, &mut sink, 2).unwrap();
    assert!(matches!(WriteOptions::new().write_to_with(&row, &mut sink, 3), Err(StreamError::Unwritable(_))));
    assert_eq!(sink, [7, 8]);

    assert_eq!(options.read_partial_with::<Row>(&sink, 5), Ok(Partial::Needs(3)));
    assert_eq!(options.read_from_with::<Row, _>(&[7, 8, 9][..], 2).unwrap().value, row);

    let mut input = StreamReader::new(&[7, 8, 9][..]);
    assert!(input.wait().unwrap());
    assert_eq!(input.try_read_with::<Row>(2).unwrap(), Some(row));
    assert_eq!(input.try_read_with::<Row>(2).unwrap(), None);
}

#[test]
fn case_50_a_clean_end_differs_from_a_cut() {
    let outcomes = |words| {
        let bytes = hex(words);
        let mut input = StreamReader::new(bytes.as_slice());
        Vec::from_iter(input.records::<Short>().map(|record| record.map_err(|error| error.to_string())))
    };
    let cut = "the stream ends inside the message at 0x2: Short.0 at 0x1: needs 2 bytes, 1 left";
    assert_eq!(outcomes("01 07"), [Ok(Short(vec![7]))]);
    assert_eq!(outcomes("01 07 02 08"), [Ok(Short(vec![7])), Err(cut.into())]);
    assert!(matches!(ReadOptions::new().read_from::<Short>(io::empty()), Err(StreamError::Ended)));
    assert!(matches!(ReadOptions::new().read_from::<Short>(&[1][..]), Err(StreamError::Cut { start: 0, .. })));
}

#[test]
fn case_50_a_terabyte_is_refused_without_waiting() {
    let claim = ((1 << 40) + 8, 16 << 20);
    let mut input = StreamReader::new(Idle::after(&[TERABYTE]));
    assert_eq!(too_long(input.read::<Long>()), claim);
    assert_eq!(too_long(input.records::<Long>().next().unwrap()), claim);
    assert_eq!(too_long(ReadOptions::new().read_from::<Long>(Idle::after(&[TERABYTE]))), claim);
}

#[test]
fn a_whole_frame_that_is_bad_is_no_cut() {
    #[derive(Debug, Schema)]
    #[schema(big)]
    struct Framed(#[schema(size_of = _1)] Auto<u8>, u32);

    let is_invalid = |result| matches!(result, Err::<Framed, _>(StreamError::Invalid { .. }));
    assert!(is_invalid(StreamReader::new(Idle::after(&["02 AA BB"])).read()));
    assert!(is_invalid(StreamReader::new(&hex("02 AA BB")[..]).read()));
}

#[test]
fn an_endless_message_stops_at_the_greatest_size() {
    #[derive(Debug, PartialEq, Schema)]
    struct Line(#[schema(terminator = 0)] Vec<u8>);
    #[derive(Debug, PartialEq, Schema)]
    struct Tail(#[schema(rest)] Vec<u8>);

    let options = ReadOptions::new().limits(Limits::new().with_message_size(100));
    assert_eq!(too_long(StreamReader::with_options(io::repeat(1), options).read::<Line>()).1, 100);
    assert_eq!(too_long(StreamReader::with_options(io::repeat(1), options).read::<Tail>()).1, 100);
    assert_eq!(too_long(options.read_from::<Line>(io::repeat(1))), (101, 100));
    assert_eq!(too_long(options.read_from::<Tail>(io::repeat(1))), (101, 100));
    assert_eq!(options.read_from::<Tail>(io::repeat(1).take(100)).unwrap().value, Tail(vec![1; 100]));
}

#[test]
fn a_header_gives_the_records_their_parameters_and_byte_order() {
    #[derive(Debug, PartialEq, Schema)]
    #[schema(params(width: u8))]
    struct Row(#[schema(count = width)] Vec<u16>);

    let bytes = hex("02 0100 0200 0300 0400");
    let mut input = StreamReader::new(bytes.as_slice());
    let width: u8 = input.read().unwrap();
    input.set_options(ReadOptions::new().byte_order(ByteOrder::Little));
    let rows: Vec<Row> = input.records_with(width).map(Result::unwrap).collect();
    assert_eq!((rows, input.position()), (vec![Row(vec![1, 2]), Row(vec![3, 4])], 9));

    let mut input = StreamReader::new(bytes.as_slice());
    let empty_rows = Vec::from_iter(input.records_with::<Row, _>(0).map(|row| row.unwrap_err().to_string()));
    assert_eq!(empty_rows, ["in the message at 0x0: Row at 0x0: it takes no bytes, so the records would never end"]);
}

#[test]
fn records_carry_as_a_list_does() {
    #[derive(Debug, PartialEq, Schema)]
    #[schema(params(len: u8), carry(next))]
    struct Step {
        #[schema(count = len)]
        bytes: Vec<u8>,
        next: u8,
    }
    let bytes = hex("07 02 08 09 00");
    let steps =
        Vec::from_iter(StreamReader::new(&bytes[..]).records_with::<Step, _>(1).map(|step| step.unwrap().bytes));
    assert_eq!(steps, [vec![7], vec![8, 9]]);
}

#[test]
fn a_lenient_stream_keeps_the_warnings_of_the_last_value() {
    #[derive(Debug, Schema)]
    #[schema(big)]
    struct Summed(u8, #[schema(checksum = Crc16Xmodem, over = _0)] Auto<u16>);

    let bytes = hex("00 0001 00 0000");
    let mut input = StreamReader::with_options(bytes.as_slice(), ReadOptions::new().lenient(true));
    input.read::<Summed>().unwrap();
    assert!(matches!(input.warnings(), [warning] if warning.to_string().starts_with("Summed.1 at 0x1: wrong")));
    input.read::<Summed>().unwrap();
    assert_eq!(input.warnings(), []);
}

#[test]
fn bytes_after_a_value_are_never_lost() {
    #[derive(Debug, PartialEq, Schema)]
    enum Token {
        #[schema(magic = b"AB")]
        Word,
        #[schema(other)]
        Letter(u8),
    }
    let mut input = StreamReader::new(&b"AXY"[..]);
    assert_eq!(input.read::<Token>().unwrap(), Token::Letter(b'A'));
    assert_eq!(input.into_parts().0, b"XY");
    let error = ReadOptions::new().read_from::<Token>(&b"AXY"[..]).unwrap_err();
    assert!(error.to_string().contains("looks past its own end"), "{error}");
}

#[test]
fn a_value_that_cannot_be_written_gives_the_stream_nothing() {
    let mut sink = Vec::new();
    let result = WriteOptions::new().write_to(&Short(vec![0; 256]), &mut sink);
    assert!(matches!(result, Err(StreamError::Unwritable(_))) && sink.is_empty());
    let full = WriteOptions::new().write_to(&Short(vec![0; 2]), &mut [0; 2][..]).unwrap_err();
    assert_eq!(io::Error::from(full).kind(), io::ErrorKind::WriteZero);
}

#[test]
fn a_long_pipe_takes_the_memory_of_one_buffer() {
    #[derive(Schema)]
    #[schema(big)]
    struct Borrowed<'a>(#[schema(prefix = u64)] &'a [u8]);

    let (source, mut sink) = io::pipe().unwrap();
    let lens = || (0..20_000).map(|index| index % 1000);
    let sender =
        thread::spawn(move || lens().try_for_each(|len| WriteOptions::new().write_to(&Long(vec![7; len]), &mut sink)));
    let (mut input, mut expected) = (StreamReader::new(source), lens());
    let cost = allocation_counter::measure(|| {
        while input.wait().unwrap() {
            if let Some(Borrowed(bytes)) = input.try_read().unwrap() {
                assert_eq!(Some(bytes.len()), expected.next());
            }
        }
    });
    sender.join().unwrap().unwrap();
    assert_eq!(expected.next(), None);
    assert!(cost.bytes_max < 100_000, "{cost:?}");
}

#[test]
fn a_server_answers_while_the_socket_stays_open() {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let client = TcpStream::connect(listener.local_addr().unwrap()).unwrap();
    client.set_read_timeout(Some(Duration::from_secs(60))).unwrap();
    let server = thread::spawn(move || {
        let socket = listener.accept()?.0;
        StreamReader::new(&socket)
            .records::<Long>()
            .try_for_each(|request| WriteOptions::new().write_to(&Long(request?.0.repeat(2)), &socket))
    });
    for len in [0, 1, 300_000] {
        WriteOptions::new().write_to(&Long(vec![7; len]), &client).unwrap();
        assert_eq!(ReadOptions::new().read_from::<Long>(&client).unwrap().value, Long(vec![7; 2 * len]));
    }
    drop(client);
    server.join().unwrap().unwrap();
}
