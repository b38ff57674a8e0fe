//! Reads a file of records, some of which are chunks of further records: by its index on every
//! core, or else from end to end. A damaged chunk gives nothing, and a cut one what is whole.

use std::borrow::Cow;
use std::ops::Range;

use super::catalog::Catalog;
use super::harvest::Harvest;
use super::reading::{Damage, Reading};
use super::unpack::{Budget, unpacking};
use crate::formats::recording::feed::{Feed, Source};
use crate::formats::{Fault, limits};
use crate::parallel;

/// Passes one record, and gives the sieve what it wants of it. Nothing if it is not whole.
pub type Step = fn(&mut Feed<'_>, &mut Sieve<'_>) -> Option<Record>;

pub enum Record {
    Passed,
    /// Only its heading has been passed.
    Chunk(Chunk),
    End,
}

pub struct Chunk {
    /// Empty if it is not packed.
    pub packing: String,
    pub bytes: Range<u64>,
    /// Of what is unpacked, where the file gives them.
    pub size: Option<u64>,
    pub checksum: Option<u32>,
}

pub struct Sieve<'a> {
    pub catalog: Cow<'a, Catalog>,
    pub harvest: Harvest,
    budget: &'a Budget,
}

#[derive(PartialEq)]
enum State {
    Whole,
    Cut,
    Damaged,
}

impl<'a> Sieve<'a> {
    pub fn new(catalog: Cow<'a, Catalog>, reading: &Reading<'a>) -> Self {
        Self { catalog, harvest: Harvest::default(), budget: reading.budget }
    }

    /// Passes a message's own bytes.
    pub fn message(
        &mut self,
        feed: &mut Feed<'_>,
        id: u32,
        logged: i64,
        length: u64,
    ) -> Option<()> {
        let Some(channel) = self.catalog.channels.get(&id) else {
            self.harvest.strays += 1;
            return feed.skip(length);
        };
        let wanted = channel.decoder().map_or(0, |it| length.min(it.most_bytes() as u64));
        self.harvest.take(channel, logged, feed.take(wanted as usize)?.0, self.budget);
        feed.skip(length - wanted)
    }

    /// Reads a chunk into an empty harvest.
    fn chunk(&mut self, reading: &Reading<'_>, chunk: &Chunk, step: Step) -> Result<State, Fault> {
        let part = reading.input.part(chunk.bytes.clone());
        let is_cut = part.range != chunk.bytes;
        let mut feed = Feed::new(match &*chunk.packing {
            "" => Source::Plain(part),
            packing => match unpacking(packing, part, self.budget) {
                Ok(source) => Source::Unpacked(source),
                Err(fault)
                    if packing.len() < 12
                        && packing.bytes().all(|it| it.is_ascii_alphanumeric()) =>
                {
                    return Err(fault.at(format!("byte {}", chunk.bytes.start)));
                }
                Err(_) => return Ok(State::Damaged),
            },
        });
        feed.checksum = chunk.checksum.map(|_| Default::default());
        let (start, mut is_whole) = (feed.position, true);
        while is_whole && !feed.is_at_end() {
            reading.reached(chunk.bytes.start)?;
            self.check()?;
            is_whole = matches!(step(&mut feed, self), Some(Record::Passed));
        }
        reading.reached(chunk.bytes.start)?;
        let is_as_stated = chunk.size.is_none_or(|size| size == feed.position - start)
            && feed.checksum.is_none_or(|sum| Some(sum.finalize()) == chunk.checksum);
        Ok(match () {
            _ if is_cut => State::Cut,
            _ if is_whole && is_as_stated && !feed.has_failed => State::Whole,
            _ => State::Damaged,
        })
    }

    fn check(&self) -> Result<(), Fault> {
        limits::TOPICS.check(self.catalog.channels.len())?;
        self.harvest.check()
    }
}

/// `starts` are those of the chunks that hold anything wanted.
pub fn by_index(
    reading: &Reading<'_>,
    step: Step,
    catalog: &Catalog,
    mut starts: Vec<u64>,
    all: &mut Harvest,
) -> Result<Damage, Fault> {
    starts.sort_unstable();
    starts.dedup();
    let read = |&start: &u64| {
        let mut sieve = Sieve::new(Cow::Borrowed(catalog), reading);
        let state = match step(&mut Feed::of(reading.input.rest(start)), &mut sieve) {
            Some(Record::Chunk(chunk)) => sieve.chunk(reading, &chunk, step),
            _ => Ok(State::Damaged),
        };
        Some((start, state, sieve.harvest))
    };
    let (mut damage, mut outcome) = (Damage { piece: "chunk", ..Damage::default() }, Ok(()));
    parallel::in_order(&starts, read, |(start, state, harvest)| {
        outcome = state.and_then(|state| match state {
            State::Whole => all.append(harvest),
            _ => {
                damage.skipped.push(start);
                reading.reached(start)
            }
        });
        outcome.is_ok().then_some(())
    });
    outcome.map(|()| damage)
}

pub fn in_sequence(
    reading: &Reading<'_>,
    step: Step,
    start: u64,
    all: &mut Harvest,
) -> Result<Damage, Fault> {
    let mut damage = Damage { lacks_index: true, piece: "chunk", ..Damage::default() };
    let mut sieve = Sieve::new(Cow::Owned(Catalog::default()), reading);
    let mut feed = Feed::of(reading.input.rest(start));
    while !feed.is_at_end() {
        let start = feed.position;
        reading.reached(start)?;
        sieve.check()?;
        match step(&mut feed, &mut sieve) {
            Some(Record::Passed) => {}
            Some(Record::End) => {
                damage.lacks_index = false;
                break;
            }
            Some(Record::Chunk(chunk)) => {
                all.append(std::mem::take(&mut sieve.harvest))?;
                match sieve.chunk(reading, &chunk, step)? {
                    State::Whole => all.append(std::mem::take(&mut sieve.harvest))?,
                    State::Cut => damage.cut_at = Some(reading.input.length),
                    State::Damaged => {
                        damage.skipped.push(start);
                        sieve.harvest = Harvest::default();
                    }
                }
                feed = Feed::of(reading.input.rest(chunk.bytes.end));
            }
            None => {
                if feed.has_run_out {
                    damage.cut_at = Some(start);
                } else {
                    damage.lost_from = Some(start);
                }
                break;
            }
        }
    }
    for channel in sieve.catalog.channels.values() {
        sieve.harvest.count(channel, Default::default());
    }
    all.append(sieve.harvest).map(|()| damage)
}
