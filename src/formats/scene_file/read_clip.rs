use std::str::FromStr;

use glam::DVec4;

use super::field::{Field, Table};
use super::reader::Reader;
use super::rows::{self, InRows};
use crate::animation::{Key, ModeError, Tangents, Track};
use crate::formats::{Fault, timestamp};
use crate::rotation::quaternion::from_wxyz;
use crate::scene::{Channels, Clip, Flaws};

impl Reader {
    pub fn clip(&mut self, table: &mut Table<'_>) -> Result<Clip, Fault> {
        let mut clip = Clip::new(table.optional("name", Field::text)?.unwrap_or("clip"));
        clip.playback.translation = table.optional("translation-mode", Field::parsed)?;
        clip.playback.rotation = table.optional("rotation-mode", Field::parsed)?;
        clip.playback.scale = table.optional("scale-mode", Field::parsed)?;
        clip.playback.color = table.optional("color-mode", Field::parsed)?;
        clip.playback.keep_signs = table.optional("keep-signs", Field::flag)?.unwrap_or(false);
        clip.time_origin_ns = table.optional("time-origin", nanoseconds)?.unwrap_or(0);
        table.list("track", |field| {
            field.table(|table| {
                let node = table.required("node", |field| self.node_index(field))?;
                match clip.channels.insert(node, self.channels(table)?) {
                    Some(_) => Err(table.fault("this clip has a track for that node already")),
                    None => Ok(()),
                }
            })
        })?;
        clip.playback.loop_period = table.optional("loop", |field| {
            let period = field.number()?;
            clip.loop_objection(period).map_or(Ok(period), |objection| Err(field.fault(objection)))
        })?;
        Ok(clip)
    }

    fn channels(&mut self, table: &mut Table<'_>) -> Result<Channels, Fault> {
        let vector = |key: &mut Table<'_>, _: f64| key.required("value", Field::vector);
        let color = |key: &mut Table<'_>, _: f64| key.required("value", Field::color);
        let wxyz = |field: Field<'_>| Ok(DVec4::from(from_wxyz(field.numbers()?)));
        Ok(Channels {
            translation: track(table, ["translation", "translation-mode"], vector, Field::vector)?,
            rotation: track(
                table,
                ["rotation", "rotation-mode"],
                |key, time| self.orientation(key, time),
                wxyz,
            )?,
            scale: track(table, ["scale", "scale-mode"], vector, Field::vector)?,
            color: track(table, ["color", "color-mode"], color, Field::vector)?,
            lead_ns: table.optional("clock-lead", nanoseconds)?.unwrap_or(0),
            flaws: Flaws::new(std::mem::take(&mut self.flaws)),
            ..Channels::default()
        })
    }
}

fn nanoseconds(field: Field<'_>) -> Result<i64, Fault> {
    timestamp::parse(field.text()?)
        .ok_or_else(|| field.fault("expected seconds with at most nine decimals"))
}

fn track<'a, T: InRows<Mode: FromStr<Err = ModeError>>>(
    table: &mut Table<'a>,
    [keys_name, mode_name]: [&'a str; 2],
    mut value: impl FnMut(&mut Table<'a>, f64) -> Result<T, Fault>,
    tangent: impl Fn(Field<'a>) -> Result<T::Tangent, Fault>,
) -> Result<Track<T>, Fault> {
    let mut latest = f64::NEG_INFINITY;
    let mut read_key = |table: &mut Table<'a>| {
        latest = table.required("time", |field| match field.number()? {
            time if time < latest => {
                Err(field.fault(format!("{time} s is earlier than the key before, at {latest} s")))
            }
            time => Ok(time),
        })?;
        let (arriving, leaving) =
            (table.optional("arriving", &tangent)?, table.optional("leaving", &tangent)?);
        let mut key = Key::new(latest, value(table, latest)?);
        // One tangent alone serves both sides.
        key.tangents = (arriving.or(leaving).zip(leaving.or(arriving)))
            .map(|(arriving, leaving)| Box::new(Tangents { arriving, leaving }));
        Ok(key)
    };
    let keys = table.optional(keys_name, |field| match field.has_rows() {
        true => field.table(rows::read),
        false => field.list(|key| key.table(&mut read_key)),
    })?;
    Ok(Track::new(keys.unwrap_or_default())
        .with_mode(table.optional(mode_name, Field::parsed)?.unwrap_or_default()))
}
