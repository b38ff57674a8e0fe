//! Writes changed keys into a BVH file's own text.

use std::cell::LazyCell;
use std::collections::BTreeSet;

use super::hierarchy::{self, Channel};
use super::motion::{Heading, convention, orientation, turning_axes};
use crate::animation::{Keyable, Track};
use crate::formats::digits::Digits;
use crate::formats::words::{Words, parse_number};
use crate::formats::{Fault, Progress};
use crate::rotation::Orientation;
use crate::rotation::quaternion::angle_between;
use crate::scene::{Channels, Clip, Scene};

/// `scenes` are the one that was read from the text, and the changed one.
pub(in crate::formats) fn rewrite(
    text: &str,
    scenes: [&Scene; 2],
    notices: &mut Vec<String>,
    progress: &Progress,
) -> Result<String, Fault> {
    let [Some(old), Some(new)] = scenes.map(|scene| scene.clips.first()) else {
        return Ok(text.to_owned());
    };
    // Of the same length, so that a place in one is the same place in the other.
    let plain = text.replace('\r', "\n");
    let mut words = Words::new(&plain);
    let (_, channels) = hierarchy::read(&mut words, &mut Vec::new())?;
    let heading = Heading::read(&mut words)?;
    let (times, kept) = (old.key_times(), new.key_times());
    let is_kept = |time: &f64| kept.binary_search_by(|it| it.total_cmp(time)).is_ok();

    let (mut frames, mut unwritten) = (String::new(), BTreeSet::new());
    let start = past_line_end(text, words.offset());
    for (number, time) in times.iter().enumerate() {
        progress.reached(number, times.len())?;
        let mut copied = past_line_end(text, words.offset());
        let mut cell = |_: &Channel| (words.next(), words.offset());
        let cells: Vec<(&str, usize)> = channels.iter().flatten().map(&mut cell).collect();
        if !is_kept(time) {
            continue;
        }
        let values = channels.iter().enumerate().flat_map(|(index, channels)| {
            let (values, is_whole) = changed(index, channels, [old, new], *time);
            unwritten.extend((!is_whole).then_some(scenes[0].nodes[index].name.as_str()));
            values
        });
        let digits = LazyCell::new(|| Digits::of(cells.iter().map(|cell| cell.0)));
        for (value, &(cell, end)) in
            values.zip(&cells).filter_map(|(value, cell)| Some((value?, cell)))
        {
            if let Some(respelled) = digits.respelled(cell, parse_number(cell), value) {
                frames.extend([&text[copied..end - cell.len()], &respelled]);
                copied = end;
            }
        }
        frames += &text[copied..past_line_end(text, words.offset())];
    }

    for joint in unwritten.iter().take(5) {
        notices.push(format!(
            "{joint} lacks the channels for its new turns, so they are not written in full."
        ));
    }
    let count = times.iter().filter(|time| is_kept(time)).count();
    if kept.len() > count {
        notices.push("Keys that lie between the file's frames are left out.".to_owned());
    }
    let before_count = text[..heading.count_end].trim_end_matches(|it: char| it.is_ascii_digit());
    let above = match count == times.len() {
        true => text[..start].to_owned(),
        false => format!("{before_count}{count}{}", &text[heading.count_end..start]),
    };
    Ok(above + &frames + &text[past_line_end(text, words.offset())..])
}

/// Where the next line starts, unless this one has more on it.
fn past_line_end(text: &str, offset: usize) -> usize {
    let rest = text[offset..].trim_start_matches([' ', '\t']);
    let next = rest.trim_start_matches('\r');
    text.len() - next.strip_prefix('\n').unwrap_or(next).len()
}

/// For each of a joint's channels, its new number if its key has changed, and whether those hold the
/// whole of a new turn.
fn changed(
    index: usize,
    channels: &[Channel],
    clips: [&Clip; 2],
    time: f64,
) -> (Vec<Option<f64>>, bool) {
    fn new_value<T: Keyable>(
        tracks: [Option<&Channels>; 2],
        of: fn(&Channels) -> &Track<T>,
        time: f64,
    ) -> Option<T> {
        let [old, new] = tracks.map(|channels| {
            let track = of(channels?);
            Some(track.keys()[track.index_at(time)?].value)
        });
        new.filter(|_| new != old)
    }
    let tracks = clips.map(|clip| clip.channels.get(&index));
    let position = new_value(tracks, |it| &it.translation, time);
    let scale = new_value(tracks, |it| &it.scale, time);
    let turn = new_value(tracks, |it| &it.rotation, time);
    let (degrees, is_whole) = turn.map_or((Vec::new(), true), |turn| angles(channels, turn));
    let mut degrees = degrees.into_iter();
    let value = |channel: &Channel| match channel {
        Channel::Position(axis) => position.map(|it| it[axis.index()]),
        Channel::Scale(axis) => scale.map(|it| it[axis.index()]),
        Channel::Rotation(_) => degrees.next(),
    };
    (channels.iter().map(value).collect(), is_whole)
}

/// The numbers for a joint's rotation channels, and whether they make all of the turn.
fn angles(channels: &[Channel], turn: Orientation) -> (Vec<f64>, bool) {
    let axes = turning_axes(channels);
    let Some(convention) = convention(&axes) else { return (Vec::new(), false) };
    let degrees = turn.angles(convention).degrees.to_array()[..axes.len()].to_vec();
    let made = orientation(Some(convention), &axes, &degrees);
    (degrees, angle_between(made.quat(), turn.quat()) < 1e-5)
}
