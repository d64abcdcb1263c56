//! Partial input, pipes, sockets and lazy fields. Tests named `case_NN_` are acceptance cases.

mod bridge;
mod lazy_laws;
mod lazy_reading;
mod lazy_serde;
mod lazy_writing;
mod partial;
mod readers;
mod support;
mod tokio_codec;
mod trickles;
