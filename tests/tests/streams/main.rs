//! Partial input, pipes and sockets. Tests named `case_NN_` are acceptance cases.

mod bridge;
mod partial;
mod readers;
mod support;
mod tokio_codec;
mod trickles;
