//! The paths of work that is put off.
//!
//! When such work fails, the calls that knew its path have long returned. So it takes a numbered ticket, and each step
//! that returns notes which tickets were taken inside it.

use super::Writer;
use crate::wire::layout::Ticket;
use crate::wire::{Error, Result, Segment};
use alloc::vec::Vec;

#[derive(Default)]
pub(crate) struct Trail {
    /// How many tickets have been taken.
    pub tickets: u32,
    /// Each after those inside it.
    steps: Vec<Footprint>,
}

struct Footprint {
    first: u32,
    end: u32,
    step: Steps,
}

enum Steps {
    Field(&'static str),
    /// Neighbouring elements that took `stride` tickets each.
    Elements {
        first: usize,
        stride: u32,
    },
}

/// The latest elements of a list that took equally many tickets. Most lists are one such run.
#[derive(Default)]
pub(crate) struct ElementRun {
    first_index: usize,
    next_index: usize,
    first: u32,
    stride: u32,
}

impl Trail {
    #[inline]
    pub fn take_ticket(&mut self) -> Ticket {
        self.tickets += 1;
        Ticket(self.tickets - 1)
    }

    /// Forgets `ticket` if it is the last, since its work is done.
    #[inline]
    pub fn give_back(&mut self, ticket: Ticket) {
        if ticket.0 + 1 == self.tickets {
            self.rewind(ticket.0);
        }
    }

    #[inline]
    pub fn rewind(&mut self, tickets: u32) {
        self.tickets = tickets;
        while self.steps.pop_if(|last| last.first >= tickets).is_some() {}
        self.steps.iter_mut().rev().take_while(|step| step.end > tickets).for_each(|step| step.end = tickets);
    }

    /// Notes that the tickets from `first` on were taken inside the field `name`.
    #[inline(always)]
    pub fn note_field(&mut self, name: &'static str, first: u32) {
        if self.tickets != first {
            self.add_field(name, first);
        }
    }

    #[inline(never)]
    fn add_field(&mut self, name: &'static str, first: u32) {
        self.steps.push(Footprint { first, end: self.tickets, step: Steps::Field(name) });
    }

    /// Gives `error` the steps that have returned since `ticket` was taken.
    #[cold]
    pub fn trace(&self, ticket: Ticket, error: Error) -> Error {
        let around = self.steps.iter().filter(|step| (step.first..step.end).contains(&ticket.0));
        around.fold(error, |error, footprint| {
            error.inside(match footprint.step {
                Steps::Field(name) => Segment::Field(name),
                Steps::Elements { first, stride } => {
                    Segment::Index(first + ((ticket.0 - footprint.first) / stride) as usize)
                }
            })
        })
    }
}

impl ElementRun {
    /// Notes the tickets from `first` on, which the element at `index` took. There are some.
    #[inline(always)]
    pub fn note(&mut self, trail: &mut Trail, index: usize, first: u32) {
        if trail.tickets - first != self.stride || index != self.next_index {
            self.restart(trail, index, first);
        }
        self.next_index = index + 1;
    }

    #[cold]
    #[inline(never)]
    fn restart(&mut self, trail: &mut Trail, index: usize, first: u32) {
        self.finish(trail);
        *self = Self { first_index: index, next_index: index, first, stride: trail.tickets - first };
    }

    #[inline]
    pub fn finish(&self, trail: &mut Trail) {
        if self.stride > 0 {
            let step = Steps::Elements { first: self.first_index, stride: self.stride };
            let end = self.first + (self.next_index - self.first_index) as u32 * self.stride;
            trail.steps.push(Footprint { first: self.first, end, step });
        }
    }
}

impl Writer {
    /// Runs `write` as the field `name`, for errors now and later.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn field<T>(&mut self, name: &'static str, write: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let first = self.trail.tickets;
        let value = self.step(name, write)?;
        self.trail.note_field(name, first);
        Ok(value)
    }
}
