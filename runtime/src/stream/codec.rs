//! Framing for tokio.

use super::StreamError;
use super::sequence::Sequence;
use crate::{Error, ErrorKind, ReadOptions, Schema, WriteOptions};
use alloc::vec::Vec;
use core::{fmt, marker::PhantomData};
use tokio_util::bytes::{Buf, BytesMut};
use tokio_util::codec::{Decoder, Encoder};

/// A `tokio_util` codec that receives `In` and sends `Out`. `P` is the parameters of both.
///
/// The limits and the byte order hold both ways, so it sends no message that it would refuse for its size. `carry`
/// passes from each message to the next in the same direction.
pub struct Codec<In, Out = In, P = ()> {
    incoming: Sequence,
    incoming_params: P,
    outgoing_params: P,
    warnings: Vec<Error>,
    messages: PhantomData<fn(Out) -> In>,
}

impl<In, Out> Codec<In, Out> {
    /// Reads strictly, with the default limits.
    pub fn new() -> Self {
        Self::with_options(ReadOptions::new(), ())
    }
}

impl<In, Out> Default for Codec<In, Out> {
    fn default() -> Self {
        Self::new()
    }
}

impl<In, Out, P: Clone> Codec<In, Out, P> {
    /// With `options`, and the parameters of the messages: `()` if they have none.
    pub fn with_options(options: ReadOptions, params: P) -> Self {
        Self {
            incoming: Sequence::new(options),
            incoming_params: params.clone(),
            outgoing_params: params,
            warnings: Vec::new(),
            messages: PhantomData,
        }
    }

    /// What a lenient read of the last message went past.
    pub fn warnings(&self) -> &[Error] {
        &self.warnings
    }
}

impl<In: for<'de> Schema<'de, Params = P>, Out, P: Clone> Codec<In, Out, P> {
    fn receive(&mut self, bytes: &mut BytesMut, ended: bool) -> Result<Option<In>, StreamError> {
        if bytes.is_empty() || (!ended && bytes.len() < self.incoming.wanted()) {
            return Ok(None);
        }
        let start = self.incoming.position;
        let Some(decoded) = self.incoming.next::<In>(bytes, ended, self.incoming_params.clone())? else {
            return Ok(None);
        };
        if decoded.size == 0 {
            return Err(self.incoming.endless(In::__NAME));
        }
        bytes.advance(decoded.size);
        self.warnings = decoded.warnings;
        decoded.value.__carry(&mut self.incoming_params).map_err(|error| StreamError::Invalid { start, error })?;
        Ok(Some(decoded.value))
    }
}

impl<In: for<'de> Schema<'de, Params = P>, Out, P: Clone> Decoder for Codec<In, Out, P> {
    type Item = In;
    type Error = StreamError;

    fn decode(&mut self, bytes: &mut BytesMut) -> Result<Option<In>, StreamError> {
        self.receive(bytes, false)
    }

    fn decode_eof(&mut self, bytes: &mut BytesMut) -> Result<Option<In>, StreamError> {
        self.receive(bytes, true)
    }
}

impl<'de, In, Out: Schema<'de, Params = P>, P: Clone> Encoder<Out> for Codec<In, Out, P> {
    type Error = StreamError;

    fn encode(&mut self, message: Out, sink: &mut BytesMut) -> Result<(), StreamError> {
        let ReadOptions { limits, order, .. } = self.incoming.options;
        let options = WriteOptions::new().limits(limits);
        let options = order.map_or(options, |order| options.byte_order(order));
        let bytes = options.write_with(&message, self.outgoing_params.clone()).map_err(StreamError::Unwritable)?;
        if bytes.len() > limits.message_size {
            let kind = ErrorKind::TooLong { size: bytes.len(), max: limits.message_size };
            return Err(StreamError::Unwritable(Error::from(kind).rooted(Out::__NAME)));
        }
        message.__carry(&mut self.outgoing_params).map_err(StreamError::Unwritable)?;
        sink.extend_from_slice(&bytes);
        Ok(())
    }
}

impl<In, Out, P> fmt::Debug for Codec<In, Out, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Codec").field("position", &self.incoming.position).finish_non_exhaustive()
    }
}
