//! A ROS 1 bag, of format 2.0. Each record is a header of `name=value` fields, and then its data.

use std::borrow::Cow;

use super::catalog::Channel;
use super::chunks::{self, Chunk, Record, Sieve};
use super::harvest::Harvest;
use super::reading::{Damage, Reading};
use crate::formats::Fault;
use crate::formats::recording::bytes::Bytes;
use crate::formats::recording::feed::Feed;
use crate::formats::recording::message::Schema;
use crate::formats::recording::tally::Tally;

const OPENING: [u8; 13] = *b"#ROSBAG V2.0\n";
const LONGEST_HEADER: u32 = 1 << 16;

const MESSAGE: u8 = 2;
const BAG_HEADER: u8 = 3;
const INDEX: u8 = 4;
const CHUNK: u8 = 5;
const CHUNK_INFO: u8 = 6;
const CONNECTION: u8 = 7;

#[derive(Clone, Copy)]
struct Fields<'a>(&'a [u8]);

impl<'a> Fields<'a> {
    fn get(self, name: &str) -> Option<Bytes<'a>> {
        let mut rest = Bytes(self.0);
        let value = |field: &'a [u8]| field.strip_prefix(name.as_bytes())?.strip_prefix(b"=");
        std::iter::from_fn(|| rest.counted()).find_map(value).map(Bytes)
    }

    fn text(self, name: &str) -> Option<String> {
        Some(String::from_utf8_lossy(self.get(name)?.0).into_owned())
    }

    /// In nanoseconds.
    fn time(self, name: &str) -> Option<i64> {
        let mut bytes = self.get(name)?;
        Some(i64::from(bytes.u32()?) * 1_000_000_000 + i64::from(bytes.u32()?))
    }
}

/// A record's kind, its header, and the length of its data.
fn heading<'a>(feed: &'a mut Feed<'_>) -> Option<(u8, Fields<'a>, u64)> {
    let length = feed.take(4)?.u32().filter(|&length| length <= LONGEST_HEADER)? as usize;
    let mut bytes = feed.take(length + 4)?;
    let header = Fields(bytes.take(length)?);
    Some((header.get("op")?.u8()?, header, bytes.u32()?.into()))
}

pub fn read(reading: &Reading<'_>, all: &mut Harvest) -> Result<Damage, Fault> {
    if reading.input.array(0) != Some(OPENING) {
        return Err(Fault::new(
            "it is not of the bag format 2.0; `rosbag fix` converts older ones",
        ));
    }
    let mut feed = Feed::of(reading.input.rest(OPENING.len() as u64));
    let header = heading(&mut feed).map(|(_, header, _)| header);
    if header.and_then(|it| it.text("encryptor")).is_some_and(|it| !it.ends_with("NoEncryptor")) {
        return Err(Fault::new("it is encrypted; `rosbag decrypt` makes one that opens"));
    }
    match header.and_then(|header| index(reading, header)) {
        Some((sieve, starts)) => {
            all.append(sieve.harvest)?;
            chunks::by_index(reading, step, &sieve.catalog, starts, all)
        }
        None => chunks::in_sequence(reading, step, OPENING.len() as u64, all),
    }
}

/// The topics, with the messages counted that need not be read, and the chunks that have to be.
fn index<'a>(reading: &Reading<'a>, header: Fields<'_>) -> Option<(Sieve<'a>, Vec<u64>)> {
    let start = header.get("index_pos")?.u64().filter(|&start| start > 0)?;
    let mut feed = Feed::of(reading.input.rest(start));
    let (mut sieve, mut starts) = (Sieve::new(Cow::Owned(Default::default()), reading), Vec::new());
    for _ in 0..header.get("conn_count")?.u32()? {
        step(&mut feed, &mut sieve)?;
    }
    for channel in sieve.catalog.channels.values() {
        sieve.harvest.count(channel, Tally::default());
    }
    for _ in 0..header.get("chunk_count")?.u32()? {
        let (_, info, length) = heading(&mut feed).filter(|it| it.0 == CHUNK_INFO)?;
        let (start, times) =
            (info.get("chunk_pos")?.u64()?, [info.time("start_time")?, info.time("end_time")?]);
        let mut data = feed.take(length as usize)?;
        let counts: Vec<(u32, u32)> = std::iter::from_fn(|| data.u32().zip(data.u32())).collect();
        if counts.iter().any(|&(id, _)| sieve.catalog.is_wanted(id)) {
            starts.push(start);
            continue;
        }
        for (id, count) in counts {
            sieve
                .harvest
                .count(sieve.catalog.channels.get(&id)?, Tally { count: count.into(), times });
        }
    }
    Some((sieve, starts))
}

fn step(feed: &mut Feed<'_>, sieve: &mut Sieve<'_>) -> Option<Record> {
    let (kind, header, length) = heading(feed)?;
    match kind {
        MESSAGE => {
            let (id, logged) = (header.get("conn")?.u32()?, header.time("time")?);
            sieve.message(feed, id, logged, length)?;
        }
        CONNECTION => {
            let (id, topic) = (header.get("conn")?.u32()?, header.text("topic")?);
            let data = Fields(feed.take(length as usize)?.0);
            if !sieve.catalog.channels.contains_key(&id) {
                let definition =
                    data.get("message_definition").map_or(Vec::new(), |it| it.0.to_vec());
                let schema = Schema { name: data.text("type")?, definition, ..Schema::default() };
                sieve.catalog.to_mut().channels.insert(id, Channel::new(topic, &schema, "ros1"));
            }
        }
        CHUNK => {
            let (packing, size) = (header.text("compression")?, header.get("size")?.u32()?);
            // The lengths of the chunk that was being written in a crash were never filled in.
            let end = if length == 0 && size == 0 { u64::MAX } else { feed.position + length };
            // Some writers misstate the size of a plain chunk, which no reader needs.
            let (packing, size) = match &*packing {
                "none" => (String::new(), None),
                _ => (packing, Some(size.into())),
            };
            return Some(Record::Chunk(Chunk {
                packing,
                bytes: feed.position..end,
                size,
                checksum: None,
            }));
        }
        BAG_HEADER | INDEX | CHUNK_INFO => feed.skip(length)?,
        _ => return None,
    }
    Some(Record::Passed)
}
