//! Reads a long table in parts, on every core, as its bytes come.
//!
//! The keys are those that reading it in one go gives. This way gives up at anything out of the
//! ordinary, and leaves the telling of it to that.

use std::io::Read;

use super::Column;
use super::clock::Clock;
use super::keys::{Gathered, Reader, has_no_sign};
use super::table::cells::count;
use crate::formats::timestamp::Stamp;
use crate::formats::{Progress, limits};
use crate::parallel;

/// A part and its keys stay in the cache until they are joined to the others.
const PART_BYTES: usize = 1 << 17;

/// Some whole lines.
struct Part {
    bytes: Vec<u8>,
    /// Where they start among the rows' bytes, and how many lines come before them.
    offset: usize,
    lines_before: usize,
    line_ends: usize,
}

/// `bytes` are those of all the rows, and there are `length` of them.
pub fn read(
    reader: &Reader<'_>,
    (bytes, length): (impl Read + Send, usize),
    origin: Option<Stamp>,
    progress: &Progress,
) -> Option<Gathered> {
    let (survey, plan, unwatched) = (reader.survey, reader.plan, Progress::default());
    let mut forms = plan.bodies.iter().flat_map(|body| &body.rotation);
    let rows_stand_alone = matches!(plan.clock, Clock::Number { .. })
        && plan.layout.place_of(Column::Node).is_none()
        && !forms.any(|it| has_no_sign(it.form));
    if !rows_stand_alone || length < 4 * PART_BYTES {
        return None;
    }
    let first_row = reader.read(survey.rows.clone(), reader.start(origin, 0), (1, &unwatched));
    let origin = Some(first_row.ok()?.origin?);

    let gather = |part: Option<Part>| {
        let Part { bytes, offset, lines_before, line_ends } = part?;
        let text = str::from_utf8(&bytes).ok().filter(|_| is_a_row_a_line(&bytes, line_ends))?;
        let (rows, start) =
            (survey.rows.further(text, offset, lines_before), reader.start(origin, line_ends + 1));
        let gathered = reader.read(rows, start, (usize::MAX, &unwatched)).ok()?;
        Some((gathered, offset + bytes.len(), lines_before + line_ends))
    };
    let (mut whole, mut done) = (None::<Gathered>, 0);
    parallel::in_order(cut(bytes), gather, |(part, end, lines)| {
        progress.reached(end, length).and(limits::KEYS.check(lines)).ok()?;
        done = end;
        // Room that is never written to costs nothing, but moving the keys to more would.
        let room =
            ((1.25 * lines as f64 * length as f64 / end as f64) as usize).min(limits::KEYS.most);
        whole.get_or_insert_with(|| reader.start(origin, room)).append(part)
    })?;
    whole.filter(|_| done == length)
}

/// Quotes may hold line ends, a lone return is one, and a zero byte is no text.
fn is_a_row_a_line(bytes: &[u8], line_ends: usize) -> bool {
    memchr::memchr3(b'"', b'\r', 0, bytes).is_none()
        || (memchr::memchr2(b'"', 0, bytes).is_none() && count(bytes, b'\r') == line_ends)
}

/// A part is missing where the bytes cannot be read, or a line is longer than a part.
fn cut(mut source: impl Read) -> impl Iterator<Item = Option<Part>> {
    let (mut rest, mut offset, mut lines_before) = (Vec::new(), 0, 0);
    std::iter::from_fn(move || {
        let mut bytes = std::mem::take(&mut rest);
        bytes.reserve_exact(PART_BYTES);
        let end = match source.by_ref().take(PART_BYTES as u64).read_to_end(&mut bytes) {
            Ok(PART_BYTES) => memchr::memrchr(b'\n', &bytes).map(|at| at + 1),
            Ok(_) if bytes.is_empty() => return None,
            last => last.ok().map(|_| bytes.len()),
        };
        Some(end.map(|end| {
            rest = bytes.split_off(end);
            let part = Part { line_ends: count(&bytes, b'\n'), bytes, offset, lines_before };
            (offset, lines_before) = (offset + end, lines_before + part.line_ends);
            part
        }))
    })
}
