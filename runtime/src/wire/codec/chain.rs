//! Lists in which each element holds the offset of the next.

use super::elements::{Elements, write_each, write_indexed};
use super::list::{Length, ReadLength, WriteLength};
use super::{Decode, Encode};
use crate::wire::fields::offset::approach_target;
use crate::wire::input::regions::{jump, land, leave_target};
use crate::wire::output::links::{Pointer, fill_distance};
use crate::wire::output::regions::leave_piece;
use crate::wire::{Error, ErrorKind, Limit, Mark, Mode, Order, Reader, Result, Segment, Writer};
use alloc::vec::Vec;

/// Elements up to the first whose `next` field is null or absent.
#[derive(Clone, Copy, Debug)]
pub struct Chain {
    /// Whether it is a target in a region and has no size. Each element is then a target of its own.
    pub is_target: bool,
}

impl Length for Chain {}

/// Finds a loop within a few turns of it, in constant memory, by Brent's method.
struct LoopFinder {
    landmark: i128,
    steps: usize,
}

impl LoopFinder {
    fn visit(&mut self, target: i128) -> Result<i128> {
        if target == self.landmark {
            return Err(ErrorKind::Limit(Limit::Loop).into());
        }
        self.steps += 1;
        if self.steps.is_power_of_two() {
            self.landmark = target;
        }
        Ok(target)
    }
}

impl<'de, T> ReadLength<'de, T> for Chain {
    fn read<E: Decode<'de, T> + Clone>(&self, reader: &mut Reader<'de>, mode: impl Mode, codec: &E) -> Result<Vec<T>> {
        let (outer, region) = (reader.link.take(), reader.regions.ahead.filter(|_| self.is_target));
        let list = Elements::collect(reader, mode, codec, |elements, reader| {
            let mut latest = reader.position();
            let mut loops = LoopFinder { landmark: latest as i128, steps: 0 };
            elements.push(reader, |_| Ok(()))?;
            let mut link = reader.link.take();
            while let Some(target) = link {
                let (at, index) = (latest, elements.list.len() - 1);
                let blame = |error: Error| error.at(at).inside(Segment::Index(index));
                let target = loops.visit(target).map_err(blame)?;
                let mut read = |reader: &mut Reader<'de>| {
                    latest = reader.position();
                    elements.push(reader, |_| Ok(())).map(|()| link = reader.link.take())
                };
                if let Some(region) = region {
                    let visit = reader.visit(region, target).map_err(blame)?;
                    read(reader).and_then(|()| leave_target(reader, visit))?;
                } else {
                    let jump = jump(reader, target).map_err(blame)?;
                    read(reader).and_then(|()| land(reader, jump))?;
                }
            }
            Ok(())
        });
        reader.link = outer;
        list
    }
}

impl<'de, T> WriteLength<'de, T> for Chain {
    fn write<E: Encode<'de, T> + Clone>(&self, list: &[T], writer: &mut Writer, order: Order, codec: &E) -> Result<()> {
        if list.is_empty() {
            return Err(Error::ambiguous("a chain has at least one element"));
        }
        let outer = writer.link.take();
        if self.is_target && writer.is_in_kept_target() {
            writer.deeper(|writer| write_apart(list, writer, order, codec.clone()))?;
        } else {
            write_each(list, writer, order, codec, |writer, index, _| {
                let Some((pointer, base)) = take_link(writer, index + 1 < list.len())? else { return Ok(()) };
                approach_target(writer, pointer, base, None)?;
                fill_distance(writer, pointer, base, writer.mark())
            })?;
        }
        writer.link = outer;
        Ok(())
    }
}

/// The offset that must lead on from the element just written, if another follows.
fn take_link(writer: &mut Writer, has_next: bool) -> Result<Option<(Pointer, Mark)>> {
    match writer.link.take() {
        None if has_next => Err(Error::ambiguous("it has no `next` field to lead to the element after it")),
        link => Ok(link.filter(|_| has_next)),
    }
}

/// Writes each element but the first as a piece of its own.
fn write_apart<'de, T>(list: &[T], writer: &mut Writer, order: Order, mut codec: impl Encode<'de, T>) -> Result<()> {
    let mut way_here = None;
    write_indexed(list, writer, |writer, index, element| {
        let outer = way_here.take().map(|(ticket, (pointer, base))| writer.enter_sibling(ticket, pointer, base));
        codec.write(element, writer, order)?;
        way_here = take_link(writer, index + 1 < list.len())?.map(|link| (writer.trail.take_ticket(), link));
        outer.map_or(Ok(()), |outer| leave_piece(writer, outer))?;
        codec.advance(element)
    })
}
