//! The codec for tokio.

use crate::support::{Long, Short, TERABYTE, hex, too_long};
use byteloom::stream::{Codec, StreamError};
use byteloom::{ByteOrder, Limits, ReadOptions, Schema};
use futures_util::{SinkExt, StreamExt};
use std::time::Duration;
use tokio::net::{TcpListener, TcpStream};
use tokio_util::bytes::BytesMut;
use tokio_util::codec::{Decoder, Encoder, Framed, FramedRead};

#[test]
fn case_50_the_codec_gives_each_message_as_soon_as_it_is_whole() {
    let (mut codec, mut buffer) = (Codec::<Short>::new(), BytesMut::new());
    let outcomes = [1, 7, 1, 8].map(|byte| {
        buffer.extend([byte]);
        codec.decode(&mut buffer).unwrap()
    });
    assert_eq!(outcomes, [None, Some(Short(vec![7])), None, Some(Short(vec![8]))]);
    assert_eq!(too_long(Codec::<Long>::new().decode(&mut BytesMut::from(&hex(TERABYTE)[..]))).1, 16 << 20);
}

#[tokio::test]
async fn case_50_the_codec_tells_a_clean_end_from_a_cut() {
    let frames = |bytes: &'static [u8]| FramedRead::new(bytes, Codec::<Short>::new()).collect::<Vec<_>>();
    assert!(matches!(frames(&[1, 7]).await[..], [Ok(_)]));
    assert!(matches!(frames(&[1, 7, 2, 8]).await[..], [Ok(_), Err(StreamError::Cut { start: 2, .. })]));
}

#[test]
fn options_and_parameters_hold_both_ways() {
    #[derive(Debug, PartialEq, Schema)]
    #[schema(params(len: u8), carry(_1))]
    struct Step(#[schema(count = len)] Vec<u16>, u8);

    let options = ReadOptions::new().byte_order(ByteOrder::Little).limits(Limits::new().with_message_size(5));
    let (mut codec, mut buffer) = (Codec::<Step, Step, u8>::with_options(options, 1), BytesMut::new());
    let steps = || [Step(vec![7], 2), Step(vec![8, 9], 3)];
    steps().into_iter().for_each(|step| codec.encode(step, &mut buffer).unwrap());
    assert_eq!(too_long(codec.encode(Step(vec![0; 3], 0), &mut buffer)), (7, 5));
    assert_eq!(buffer, hex("0700 02 0800 0900 03"));
    assert_eq!([(); 2].map(|()| codec.decode(&mut buffer).unwrap().unwrap()), steps());
}

#[tokio::test]
async fn a_framed_server_answers_while_the_socket_stays_open() {
    let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
    let socket = TcpStream::connect(listener.local_addr().unwrap()).await.unwrap();
    let server = tokio::spawn(async move {
        let mut framed = Framed::new(listener.accept().await?.0, Codec::<Short, Long>::new());
        while let Some(request) = framed.next().await {
            framed.send(Long(request?.0.repeat(1000))).await?;
        }
        Ok::<_, StreamError>(())
    });
    let mut client = Framed::new(socket, Codec::<Long, Short>::new());
    for len in [0, 1, 255] {
        client.send(Short(vec![7; len])).await.unwrap();
        let answer = tokio::time::timeout(Duration::from_secs(60), client.next()).await.unwrap();
        assert_eq!(answer.unwrap().unwrap(), Long(vec![7; 1000 * len]));
    }
    drop(client);
    server.await.unwrap().unwrap();
}
