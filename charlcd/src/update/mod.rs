//! Decides what to send. Nothing here does I/O.
//!
//! Each driver call is a [`Job`](job::Job): a flush, some text or another direct call. A job gives
//! its writes to a [`Writer`](writer::Writer), a letter or a glyph at a time, which queues the bytes
//! and notes their effect in the [`Controller`](controller::Controller). A [`Plan`](plan::Plan) hands
//! them to the driver with their waits, after the [`setup`] if the last call did not end well.

pub mod controller;
pub mod direct;
pub mod flush;
pub mod job;
pub mod plan;
pub mod print;
pub mod writer;

mod queue;
mod registers;
mod setup;
mod shortcut;
mod slots;
