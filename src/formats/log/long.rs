//! Reads a long log straight from the disk, so that its text is never held beside its keys.

use std::io::{Read, Seek, SeekFrom};
use std::path::Path;

use super::evidence::units::passes_a_turn;
use super::keys::Reader;
use super::plain::Plain;
use super::plan::Plan;
use super::rotation::angle_places;
use super::table::cells::count;
use super::table::{Sample, Survey};
use super::{Layout, LogOptions, into_opened, parts};
use crate::formats::text::offset_in;
use crate::formats::{Format, Opened, Progress, files, limits, recognise, text};

/// More than a survey ever looks at, in bytes and in lines.
const START_BYTES: usize = 2 << 20;
const START_LINES: usize = 2000;
/// Several times as many as a sample takes from one place.
const PASSAGE_LINES: usize = 64;

/// The same as reading the whole text, or nothing if this is not a long and ordinary table.
pub fn read(path: &Path, options: &LogOptions, progress: &Progress) -> Option<Opened> {
    let length = usize::try_from(files::length(path).ok()?).ok()?;
    (2 * START_BYTES..=limits::BYTES.most).contains(&length).then_some(())?;
    let mut file = files::open(path).ok()?;
    let start = up_to_a_line_end(&mut file, 0, START_BYTES)?;
    let is_a_table = recognise(path, &start).is_ok_and(|format| format == Format::Table);
    let lines = count(&start, b'\n');
    (is_a_table && lines >= START_LINES).then_some(())?;
    // Only UTF-8 is the same in memory as on the disk.
    let start = str::from_utf8(&start).ok()?;
    let plain = Plain::of(text::decode(start.as_bytes()).ok()?.content).ok()?;
    let survey = Survey::of(&plain).ok()?;
    let first_row = Some(offset_in(start, survey.rows.text)).filter(|&at| at < start.len())?;

    let size = PASSAGE_LINES * START_BYTES / lines;
    let passage = |offset: usize| {
        let mut bytes = up_to_a_line_end(&mut file, first_row + offset, size)?;
        String::from_utf8(bytes.split_off(memchr::memchr(b'\n', &bytes)? + 1)).ok()
    };
    let passages: Vec<String> =
        Sample::later_places(length - first_row).map(passage).collect::<Option<_>>()?;
    let survey = Survey { passages: &passages, ..survey };
    let plan = Plan::decided(&plain, &survey, options).ok()?;
    // That no angle is large enough to be in degrees is known only from every row.
    let angles = angle_places(plan.reading.layouts().flat_map(Layout::marks));
    (angles.is_empty() || passes_a_turn(&survey, &angles)).then_some(())?;

    file.seek(SeekFrom::Start(first_row as u64)).ok()?;
    let reader = Reader::new(&survey, &plan);
    let gathered = parts::read(&reader, (file, length - first_row), plan.origin(), progress)?;
    reader.earlier_origin(&gathered).is_none().then_some(())?;
    into_opened(gathered.into_table(&plan).ok()?, &plain, &plan, options).ok()
}

fn up_to_a_line_end(file: &mut (impl Read + Seek), from: usize, most: usize) -> Option<Vec<u8>> {
    let mut bytes = Vec::with_capacity(most);
    file.seek(SeekFrom::Start(from as u64)).ok()?;
    file.take(most as u64).read_to_end(&mut bytes).ok()?;
    bytes.truncate(memchr::memrchr(b'\n', &bytes)? + 1);
    Some(bytes)
}
