//! A ROS 2 bag in SQLite: a table of topics, one of messages, and since Iron one of definitions.

use std::collections::HashMap;

use super::catalog::Channel;
use super::harvest::Harvest;
use super::reading::{Damage, Reading};
use super::sqlite::{Cell, Database, cells};
use crate::formats::Fault;
use crate::formats::recording::feed::LARGEST_PIECE;
use crate::formats::recording::input::Input;
use crate::formats::recording::message::Schema;

pub fn read(
    reading: &Reading<'_>,
    journal: Option<&Input>,
    harvest: &mut Harvest,
) -> Result<Damage, Fault> {
    let mut database = Database::open(reading, journal)?;
    let mut tables = HashMap::new();
    for_each_whole(&mut database, Some(1), |_, [_, name, _, root]| {
        if let Cell::Integer(root) = root {
            tables.insert(name.text(), root as u32);
        }
        Ok(())
    })?;
    let table = |name: &str| tables.get(name).copied();
    let messages = table("messages").filter(|_| table("topics").is_some()).ok_or_else(|| {
        Fault::new(
            "it is an SQLite database without the tables of a ROS 2 bag, topics and messages",
        )
    })?;

    let mut schemas = HashMap::new();
    for_each_whole(&mut database, table("message_definitions"), |_, [_, name, language, text]| {
        let schema =
            Schema { name: name.text(), language: language.text(), definition: text.text().into() };
        schemas.insert(name.text(), schema);
        Ok(())
    })?;
    let mut channels = HashMap::new();
    for_each_whole(&mut database, table("topics"), |id, [_, topic, kind, encoding]| {
        let bare = Schema { name: kind.text(), ..Schema::default() };
        let channel =
            Channel::new(topic.text(), schemas.get(&bare.name).unwrap_or(&bare), &encoding.text());
        harvest.count(&channel, Default::default());
        channels.insert(id, channel);
        harvest.check()
    })?;

    database.for_each(messages, |database, row| {
        let Some((channel, logged)) = cells(row.start).and_then(|cells| match cells {
            [_, Cell::Integer(topic), Cell::Integer(logged)] => {
                Some((channels.get(&topic)?, logged))
            }
            _ => None,
        }) else {
            harvest.strays += 1;
            return Ok(());
        };
        let bytes = database.bytes(row, channel.decoder().map_or(0, |it| it.most_bytes()));
        let message =
            if let Some([_, _, _, Cell::Bytes(data)]) = cells(&bytes) { data } else { &[] };
        harvest.take(channel, logged, message, reading.budget);
        harvest.check()
    })?;
    Ok(database.damage)
}

/// Hands over each row's id and first four cells, if there is such a table.
fn for_each_whole(
    database: &mut Database<'_>,
    table: Option<u32>,
    mut take: impl FnMut(i64, [Cell<'_>; 4]) -> Result<(), Fault>,
) -> Result<(), Fault> {
    let Some(table) = table else { return Ok(()) };
    database.for_each(table, |database, row| {
        cells(&database.bytes(row, LARGEST_PIECE)).map_or(Ok(()), |cells| take(row.id, cells))
    })
}
