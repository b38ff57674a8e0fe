//! Writes changed keys into a log's own text.
//!
//! `fates` says what is to become of each row, `extent` finds it in the file, and `cells` changes
//! its numbers. Whatever lies between the rows is copied.

mod cells;
mod extent;
mod fates;

use std::ops::Range;

use self::cells::Speller;
use self::extent::Extents;
use self::fates::{Fate, Fates};
use super::plain::Plain;
use super::plan::Plan;
use super::table::Survey;
use super::table::cells::{is_comment, is_copy};
use super::{Column, LogOptions};
use crate::formats::text::Text;
use crate::formats::{Fault, Opened, Progress};
use crate::parallel;
use crate::rotation::quaternion::angle_between;
use crate::scene::{Channels, Flaw, FlawKind, Lateness, Scene};

const ROWS_A_PART: usize = 8192;
/// In a log of fewer bytes, a few rows more or less can change how the rest is judged.
const SHORT: usize = 100_000;

/// How a log was read, and where each key came from.
pub(in crate::formats) struct Places {
    pub(super) plan: Plan,
    pub(super) options: LogOptions,
    /// In the file's order. A row with several bodies is listed for each.
    pub(super) rows: Vec<PlacedRow>,
}

pub(super) struct PlacedRow {
    /// Of its first cell, in the plain table.
    pub offset: usize,
    pub time: f64,
    pub node: u32,
    pub body: u16,
    /// Whether it gave a key of rotation, of position and of scale. An empty row gives none.
    pub gives: [bool; 3],
}

/// `scenes` are the one that was read from the text, and the changed one.
pub(in crate::formats) fn rewrite(
    text: &str,
    places: &Places,
    scenes: [&Scene; 2],
    is_trimmed: bool,
    notices: &mut Vec<String>,
    progress: &Progress,
) -> Result<String, Fault> {
    let plain = Plain::of(text.into())?;
    let survey = Survey::of(&plain)?;
    let fates = Fates::of(&places.rows, scenes);
    if fates.has_strays {
        notices.push("Keys at times that no row has are left out.".to_owned());
    }
    if fates.change_nothing() && !is_trimmed {
        return Ok(text.to_owned());
    }
    let rows = rows_of(&places.rows);
    let rewriter = Rewriter {
        text,
        extents: Extents::new(text, &plain, &survey, &places.rows).ok_or_else(refusal)?,
        speller: Speller::new(&survey, &places.plan),
        order: order(places, &rows, &fates),
        placed: &places.rows,
        rows,
        fates,
        is_trimmed,
    };
    let new = rewriter.whole(progress)?;
    if !plain.lines.is_empty() {
        prove(&new, places, scenes[1])?;
    } else if new.len() < SHORT {
        let unreadable =
            || Some(format!("It no longer opens: {}.", read_back(&new, places).err()?));
        notices.extend(other_reading(&new, places).or_else(unreadable));
    } else if places.plan.layout.rotation().is_some_and(|form| form.has_angles()) {
        notices.extend(other_reading(&new, places));
    }
    Ok(new)
}

/// A row that is written twice may come next to its twin only once they are sorted.
pub(super) fn mark_distant_copies(
    table: &str,
    rows: &[PlacedRow],
    nodes: &mut [(String, Channels)],
) {
    let unsorted: Vec<bool> = nodes.iter().map(|node| node.1.flaws.is_unsorted()).collect();
    let mut rows: Vec<&PlacedRow> = rows.iter().filter(|row| unsorted[row.node as usize]).collect();
    rows.sort_by(|a, b| a.node.cmp(&b.node).then(a.time.total_cmp(&b.time)));
    let lines = |[a, b]: [&PlacedRow; 2]| [a, b].map(|row| extent::line_around(table, row.offset));
    for &[a, b] in rows.array_windows().filter(|[a, b]| (a.node, a.time) == (b.node, b.time)) {
        let [first, second] = lines([a, b]);
        if second.start > first.end + 2 && is_copy([&table[first], &table[second]]) {
            let kind = FlawKind::NotLater { by: 0.0, line: None, how: Lateness::Copied };
            nodes[b.node as usize].1.flaws.extend([Flaw { time: b.time, kind }]);
        }
    }
}

/// Each row of the file, as its bodies' places in the list.
fn rows_of(placed: &[PlacedRow]) -> Vec<Range<u32>> {
    let mut end = 0;
    let range = |bodies: &[PlacedRow]| {
        end += bodies.len() as u32;
        end - bodies.len() as u32..end
    };
    placed.chunk_by(|a, b| a.offset == b.offset).map(range).collect()
}

/// Which row goes in the place of each. Bodies that take turns are each sorted among their own.
fn order(places: &Places, rows: &[Range<u32>], fates: &Fates<'_>) -> Vec<usize> {
    let mut order: Vec<usize> = (0..rows.len()).collect();
    let first = |row: usize| &places.rows[rows[row].start as usize];
    let takes_turns = places.plan.layout.place_of(Column::Node).is_some();
    let owner = |row: &usize| if takes_turns { first(*row).node } else { 0 };
    let mut slots: Vec<usize> =
        (0..rows.len()).filter(|&row| fates.is_sorted(first(row).node)).collect();
    slots.sort_by_key(owner);
    for slots in slots.chunk_by(|a, b| owner(a) == owner(b)) {
        let mut sorted = slots.to_vec();
        sorted.sort_by(|&a, &b| first(a).time.total_cmp(&first(b).time));
        slots.iter().zip(sorted).for_each(|(&slot, row)| order[slot] = row);
    }
    order
}

struct Rewriter<'a> {
    text: &'a str,
    extents: Extents<'a>,
    speller: Speller<'a>,
    placed: &'a [PlacedRow],
    rows: Vec<Range<u32>>,
    order: Vec<usize>,
    fates: Fates<'a>,
    is_trimmed: bool,
}

impl Rewriter<'_> {
    fn bodies(&self, row: usize) -> impl Iterator<Item = (&PlacedRow, Fate)> + Clone {
        self.rows[row].clone().map(|at| (&self.placed[at as usize], self.fates.at(at as usize)))
    }

    fn is_dropped(&self, row: usize) -> bool {
        self.bodies(row).all(|(_, fate)| fate == Fate::Dropped)
    }

    fn offset(&self, row: usize) -> usize {
        self.placed[self.rows[row].start as usize].offset
    }

    fn whole(&self, progress: &Progress) -> Result<String, Fault> {
        let count = self.rows.len();
        let is_kept = |slot: &usize| !self.is_dropped(self.order[*slot]);
        let kept = (0..count).find(is_kept).zip((0..count).rfind(is_kept));
        let (first, last) = kept.ok_or_else(|| Fault::new("none of its rows would be left"))?;
        let parts: Vec<Range<usize>> = (0..count)
            .step_by(ROWS_A_PART)
            .map(|start| start..count.min(start + ROWS_A_PART))
            .collect();
        let mut whole = String::with_capacity(self.text.len() + self.text.len() / 16);
        whole += &self.text[..self.extents.of(self.offset(0)).start];
        let taken = parallel::in_order(
            &parts,
            |slots| Some(self.part(slots.clone(), first..last)),
            |part| {
                whole += &part;
                progress.reached(whole.len(), self.text.len()).ok()
            },
        );
        taken.map(|()| whole).ok_or_else(|| Fault::new("it was cancelled"))
    }

    /// Some rows, each with what follows it up to the next.
    fn part(&self, slots: Range<usize>, kept: Range<usize>) -> String {
        let (mut part, mut cells) = (String::new(), Vec::new());
        let mut own = self.extents.of(self.offset(slots.start));
        for slot in slots {
            let next = (slot + 1 < self.rows.len()).then(|| self.extents.of(self.offset(slot + 1)));
            let next = next.unwrap_or(self.text.len()..self.text.len());
            let (row, mut after) =
                (self.order[slot], self.text.get(own.end..next.start).unwrap_or_default());
            if self.is_dropped(row) {
                after = after.strip_prefix('\r').unwrap_or(after);
                after = after.strip_prefix('\n').unwrap_or(after);
            } else {
                let extent = if row == slot { own } else { self.extents.of(self.offset(row)) };
                self.write_row(row, extent, &mut cells, &mut part);
            }
            // Rows with no pose go with the part that is cut off. Its comments stay.
            let is_cut_off = self.is_trimmed && !kept.contains(&slot) && self.extents.is_plain();
            let stays = |line: &&str| is_comment(line) || line.trim().is_empty();
            match is_cut_off {
                true => part.extend(after.split_inclusive('\n').filter(stays)),
                false => part += after,
            }
            own = next;
        }
        part
    }

    fn write_row<'t>(
        &'t self,
        row: usize,
        extent: Range<usize>,
        cells: &mut Vec<&'t str>,
        out: &mut String,
    ) {
        let mut copied = extent.start;
        if self.bodies(row).any(|(_, fate)| fate != Fate::Kept) {
            self.extents.split(self.offset(row), cells);
            let mut edits = Vec::new();
            for (placed, fate) in self.bodies(row) {
                self.speller.edit(placed, fate, cells, &mut edits);
            }
            let found = self.extents.cells_in_file(&extent, cells);
            let placed = edits.into_iter().filter_map(|(cell, new)| Some((found(cell)?, new)));
            let mut edits: Vec<(Range<usize>, String)> = placed.collect();
            edits.sort_by_key(|(place, _)| place.start);
            for (place, new) in edits {
                out.extend([self.text.get(copied..place.start).unwrap_or_default(), &new]);
                copied = place.end;
            }
        }
        *out += &self.text[copied..extent.end];
    }
}

/// A log that is no plain table has its numbers found by their text, so the result is read back.
fn prove(text: &str, places: &Places, wanted: &Scene) -> Result<(), Fault> {
    let is_same = |(a, b): (&Channels, &Channels)| {
        let (turns, moves) =
            ([a, b].map(|it| it.rotation.keys()), [a, b].map(|it| it.translation.keys()));
        (turns[0].len(), moves[0].len(), a.flaws.is_unsorted())
            == (turns[1].len(), moves[1].len(), b.flaws.is_unsorted())
            && turns[0]
                .iter()
                .zip(turns[1])
                .all(|(a, b)| angle_between(a.value.quat(), b.value.quat()) < 0.02)
            && moves[0]
                .iter()
                .zip(moves[1])
                .all(|(a, b)| a.value.distance(b.value) <= 0.02 * b.value.length().max(1.0))
    };
    let holds = read_back(text, places).is_ok_and(|Opened { scene, .. }| {
        scene.clips[0].channels.values().zip(wanted.clips[0].channels.values()).all(is_same)
    });
    holds.then_some(()).ok_or_else(refusal)
}

fn read_back(text: &str, places: &Places) -> Result<Opened, Fault> {
    super::read(Text { content: text.into(), notice: None }, &places.options, &Progress::default())
}

fn refusal() -> Fault {
    Fault::new(
        "it is no plain table, and these changes cannot be made in its own text; write it as one with `poselab sample -o`, and mend that",
    )
}

/// Angles' units are told by their size, which a mend may have changed.
fn other_reading(text: &str, places: &Places) -> Option<String> {
    let plain = Plain::of(text.into()).ok()?;
    let plan = Plan::decided(&plain, &Survey::of(&plain).ok()?, &places.options);
    let reading = &places.plan.reading;
    (!plan.is_ok_and(|plan| plan.reading == *reading)).then(|| {
        format!("Its new numbers no longer show how it is to be read, so open it with {reading}.")
    })
}
