//! An MCAP file. Each record is a byte for its kind, its length, and its content.

use std::borrow::Cow;
use std::collections::HashMap;
use std::sync::Arc;

use super::catalog::Channel;
use super::chunks::{self, Chunk, Record, Sieve};
use super::harvest::Harvest;
use super::reading::{Damage, Reading};
use crate::formats::Fault;
use crate::formats::recording::bytes::Bytes;
use crate::formats::recording::feed::Feed;
use crate::formats::recording::message::Schema;
use crate::formats::recording::tally::Tally;

const MAGIC: [u8; 8] = *b"\x89MCAP0\r\n";
const FOOTER_BYTES: u64 = 1 + 8 + 20 + 8;

const FOOTER: u8 = 2;
const SCHEMA: u8 = 3;
const CHANNEL: u8 = 4;
const MESSAGE: u8 = 5;
const CHUNK: u8 = 6;
const CHUNK_INDEX: u8 = 8;
const STATISTICS: u8 = 11;
const DATA_END: u8 = 15;

pub fn read(reading: &Reading<'_>, all: &mut Harvest) -> Result<Damage, Fault> {
    if reading.input.array(0) != Some(MAGIC) {
        return Err(Fault::new("it is not of MCAP's version 0, or was copied as if it were text"));
    }
    let Some(Summary { sieve, starts, counts }) = summary(reading) else {
        let damage = chunks::in_sequence(reading, step, MAGIC.len() as u64, all)?;
        let is_closed =
            reading.input.array(reading.input.length - MAGIC.len() as u64) == Some(MAGIC);
        return Ok(Damage { lacks_index: damage.lacks_index || !is_closed, ..damage });
    };
    let mut harvest = Harvest::default();
    let damage = chunks::by_index(reading, step, &sieve.catalog, starts, &mut harvest)?;
    // What is skipped was counted only in the chunks that had to be read.
    for topic in
        harvest.topics.iter_mut().filter(|it| it.channel.decoder().is_none() && !counts.is_empty())
    {
        topic.tally = Tally::default();
    }
    for (id, channel) in &sieve.catalog.channels {
        let stated = counts.get(id).filter(|_| channel.decoder().is_none());
        harvest.count(channel, stated.copied().unwrap_or_default());
    }
    all.append(harvest).map(|()| damage)
}

struct Summary<'a> {
    sieve: Sieve<'a>,
    /// Of the chunks that have to be read.
    starts: Vec<u64>,
    counts: HashMap<u32, Tally>,
}

/// There is none unless it is whole, and lists the chunks and all that is needed to read them.
fn summary<'a>(reading: &Reading<'a>) -> Option<Summary<'a>> {
    let end = reading.input.length.checked_sub(FOOTER_BYTES)?;
    let footer: [u8; FOOTER_BYTES as usize] = reading.input.array(end)?;
    (footer[0] == FOOTER && footer.ends_with(&MAGIC)).then_some(())?;
    let mut fields = Bytes(&footer[9..]);
    let (start, _, checksum) =
        (fields.u64().filter(|&start| start > 0)?, fields.u64()?, fields.u32()?);
    let mut feed = Feed::of(reading.input.part(start..end));
    feed.checksum = Some(Default::default());
    let mut sieve = Sieve::new(Cow::Owned(Default::default()), reading);
    let (mut chunks, mut counts) = (Vec::new(), HashMap::new());
    while !feed.is_at_end() {
        let (kind, length) = heading(&mut feed)?;
        let mut content = feed.take(length.try_into().ok()?)?;
        match kind {
            SCHEMA | CHANNEL => define(kind, content, &mut sieve)?,
            CHUNK_INDEX => {
                let (_times, start, _length) = (content.take(16)?, content.u64()?, content.u64()?);
                chunks.push((start, by_channel(content.counted()?)));
            }
            STATISTICS => {
                content.take(26)?;
                let times = [content.u64()? as i64, content.u64()? as i64];
                for (id, count) in by_channel(content.counted()?) {
                    counts.entry(id).or_insert(Tally { count, times });
                }
            }
            _ => {}
        }
    }
    let mut sum = feed.checksum?;
    sum.update(&footer[..25]);
    let is_known = |id: &u32| sieve.catalog.channels.contains_key(id);
    let is_complete = !chunks.is_empty()
        && !sieve.catalog.channels.is_empty()
        && chunks.iter().flat_map(|it| &it.1).all(|it| is_known(&it.0));
    (is_complete && [0, sum.finalize()].contains(&checksum)).then_some(())?;
    chunks.retain(|(_, ids)| ids.is_empty() || ids.iter().any(|it| sieve.catalog.is_wanted(it.0)));
    Some(Summary { sieve, starts: chunks.into_iter().map(|chunk| chunk.0).collect(), counts })
}

fn by_channel(map: &[u8]) -> Vec<(u32, u64)> {
    let mut rest = Bytes(map);
    std::iter::from_fn(|| Some((rest.u16()?.into(), rest.u64()?))).collect()
}

fn heading(feed: &mut Feed<'_>) -> Option<(u8, u64)> {
    let mut bytes = feed.take(9)?;
    bytes.u8().filter(|&kind| kind > 0).zip(bytes.u64())
}

fn define(kind: u8, mut content: Bytes<'_>, sieve: &mut Sieve<'_>) -> Option<()> {
    let id = content.u16()?;
    if kind == SCHEMA && !sieve.catalog.schemas.contains_key(&id) {
        let schema = Schema {
            name: content.text()?,
            language: content.text()?,
            definition: content.counted()?.to_vec(),
        };
        sieve.catalog.to_mut().schemas.insert(id, Arc::new(schema));
    } else if kind == CHANNEL && !sieve.catalog.channels.contains_key(&id.into()) {
        let schema = match content.u16()? {
            0 => Arc::default(),
            schema => sieve.catalog.schemas.get(&schema)?.clone(),
        };
        let channel = Channel::new(content.text()?, &schema, &content.text()?);
        sieve.catalog.to_mut().channels.insert(id.into(), channel);
    }
    Some(())
}

fn step(feed: &mut Feed<'_>, sieve: &mut Sieve<'_>) -> Option<Record> {
    let (kind, length) = heading(feed)?;
    match kind {
        MESSAGE => {
            let mut fields = feed.take(22)?;
            let (id, _sequence, logged) = (fields.u16()?, fields.u32()?, fields.u64()?);
            sieve.message(feed, id.into(), logged as i64, length.checked_sub(22)?)?;
        }
        SCHEMA | CHANNEL => define(kind, feed.take(length.try_into().ok()?)?, sieve)?,
        CHUNK => {
            let end = feed.position.checked_add(length)?;
            let mut fields = feed.take(32)?;
            let (_times, size, checksum, letters) =
                (fields.take(16)?, fields.u64()?, fields.u32()?, fields.u32()?);
            let packing =
                String::from_utf8_lossy(feed.take(letters.min(64) as usize)?.0).into_owned();
            feed.skip(8)?;
            let checksum = (checksum != 0).then_some(checksum);
            return Some(Record::Chunk(Chunk {
                packing,
                bytes: feed.position..end.max(feed.position),
                size: Some(size),
                checksum,
            }));
        }
        DATA_END | FOOTER => return Some(Record::End),
        _ => feed.skip(length)?,
    }
    Some(Record::Passed)
}
