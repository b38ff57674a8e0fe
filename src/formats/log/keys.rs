//! Turns each row into keys, and keeps count of those that it has to skip or mend.

use std::collections::HashMap;

use glam::{DMat3, DVec3};

use super::clock::Clock;
use super::plan::{BodyColumns, Plan};
use super::remark::{Remark, Remarks};
use super::rewrite::PlacedRow;
use super::rows::{self, Judge};
use super::source::Inverse;
use super::table::Survey;
use super::table::cells::{Rows, Value, is_copy};
use super::{Column, parts};
use crate::animation::Key;
use crate::formats::limits::{self, LARGEST_NUMBER};
use crate::formats::node_keys::Keys;
use crate::formats::notices::NOTICED_REPAIR;
use crate::formats::samples::unguard_name;
use crate::formats::text::{excerpt, offset_in};
use crate::formats::timestamp::Stamp;
use crate::formats::{Fault, Progress};

use crate::rotation::quaternion::nearest_sign;
use crate::rotation::{Orientation, Reading, Representation, RotationError};
use crate::scene::{Channels, Flaw, FlawKind, Lateness, Spelling};

pub(super) struct Table {
    pub nodes: Vec<(String, Channels)>,
    /// Empty unless they were asked for.
    pub rows: Vec<PlacedRow>,
    pub origin_ns: i64,
    pub notices: Vec<String>,
}

/// What all the rows of a table are read by.
pub(super) struct Reader<'a> {
    pub survey: &'a Survey<'a>,
    pub plan: &'a Plan,
    judge: Judge<'a>,
    /// The column that says whose a row is.
    node_column: Option<usize>,
    notes_rows: bool,
}

/// What some rows have given.
#[derive(Default)]
pub(super) struct Gathered {
    nodes: Vec<Keys>,
    indices: HashMap<String, usize>,
    rows: Vec<PlacedRow>,
    /// The time that the others are counted from, and the earliest that has been kept.
    pub origin: Option<Stamp>,
    earliest: Option<(f64, Stamp)>,
    /// About lines that are no rows, and about rows.
    skipped: Remarks,
    remarks: Remarks,
    /// Why the first row that holds no rotation holds none.
    first_refusal: Option<Fault>,
}

/// A way through some rows.
struct Pass<'a> {
    survey: &'a Survey<'a>,
    plan: &'a Plan,
    reader: &'a Reader<'a>,
    clock: Clock,
    /// The rows' text, and where that starts in the survey's.
    text: &'a str,
    offset: usize,
    /// The text of the row before the one that is being read, and of that one.
    texts: [&'a str; 2],
    found: Gathered,
}

/// Such a form must not seem to flip the sign, so each row takes the one nearer the row before.
pub(super) fn has_no_sign(form: Representation) -> bool {
    matches!(
        form,
        Representation::Matrix | Representation::AxisAngle | Representation::RotationVector
    )
}

impl<'a> Reader<'a> {
    pub fn new(survey: &'a Survey<'a>, plan: &'a Plan) -> Self {
        let node_column = plan.layout.place_of(Column::Node);
        Self { survey, plan, judge: Judge::new(survey, plan), node_column, notes_rows: false }
    }

    /// Notes where each key's row is, too.
    pub fn noting_rows(self) -> Self {
        Self { notes_rows: true, ..self }
    }

    /// Reads `most` rows at most.
    pub fn table(&self, most: usize, progress: &Progress) -> Result<Table, Fault> {
        let (rows, bytes) = (&self.survey.rows, self.survey.rows.text.as_bytes());
        let read_from = |origin: Option<Stamp>| {
            let in_parts = || parts::read(self, (bytes, bytes.len()), origin, progress);
            let in_one_go = || self.read(rows.clone(), self.start(origin, 0), (most, progress));
            (most == usize::MAX).then(in_parts).flatten().map_or_else(in_one_go, Ok)
        };
        let gathered = read_from(self.plan.origin())?;
        let Some(origin) = self.earlier_origin(&gathered) else {
            return gathered.into_table(self.plan);
        };
        // Shifting the times now would round them twice.
        drop(gathered);
        read_from(Some(origin))?.into_table(self.plan)
    }

    /// What times have to be counted from, if the first row turned out not to be the earliest.
    pub fn earlier_origin(&self, gathered: &Gathered) -> Option<Stamp> {
        gathered.earliest.filter(|(time, _)| *time < 0.0 && !self.plan.keeps_times).map(|it| it.1)
    }

    /// Nothing yet, with room for so many rows.
    pub fn start(&self, origin: Option<Stamp>, room: usize) -> Gathered {
        let keys = |body: &BodyColumns| Keys {
            name: body.name.clone(),
            rotation: Vec::with_capacity(if body.rotation.is_some() { room } else { 0 }),
            translation: Vec::with_capacity(if body.position != [None; 3] { room } else { 0 }),
            ..Keys::default()
        };
        let nodes =
            self.plan.bodies.iter().filter(|_| self.node_column.is_none()).map(keys).collect();
        Gathered { nodes, origin, ..Gathered::default() }
    }

    pub fn read(
        &self,
        rows: Rows<'_>,
        found: Gathered,
        limits: (usize, &Progress),
    ) -> Result<Gathered, Fault> {
        let Self { survey, plan, .. } = *self;
        let mut pass = Pass {
            survey,
            plan,
            reader: self,
            clock: plan.clock,
            text: rows.text,
            offset: offset_in(survey.text, survey.rows.text) + rows.bytes_before,
            texts: [""; 2],
            found,
        };
        let take = |cells: &[&str], index: usize, line: usize| pass.row(cells, index, line);
        let skipped = rows::for_each(rows, &self.judge, limits, take)?;
        Ok(Gathered { skipped, ..pass.found })
    }
}

impl Pass<'_> {
    /// Fills in the numbers that have a column, and says whether none of those is missing.
    fn numbers(
        &self,
        cells: &[&str],
        places: &[Option<usize>],
        numbers: &mut [f64],
    ) -> Result<bool, Fault> {
        let mut is_whole = true;
        for (number, place) in numbers.iter_mut().zip(places) {
            let Some(place) = *place else { continue };
            let cell = cells.get(place).copied().unwrap_or_default();
            match self.survey.decimal_mark.read(cell) {
                Value::Number(value) => *number = value,
                Value::Missing => is_whole = false,
                Value::Text => {
                    let cause = format!(
                        "{} is not a plain number within ±{LARGEST_NUMBER:e}",
                        excerpt(cell)
                    );
                    return Err(
                        Fault::new(cause).at(format!("column {}", self.survey.label(place)))
                    );
                }
            }
        }
        Ok(is_whole)
    }

    fn row(&mut self, cells: &[&str], index: usize, line: usize) -> Result<(), Fault> {
        let (text, last) = (self.text, cells[cells.len() - 1]);
        self.texts =
            [self.texts[1], &text[offset_in(text, cells[0])..offset_in(text, last) + last.len()]];
        let stamp = self.clock.read(cells, index, self.survey.decimal_mark).map_err(|fault| {
            let column = self.clock.place().map(|place| self.survey.label(place));
            fault.at(format!("column {}", column.unwrap_or_default()))
        })?;
        (0..self.plan.bodies.len()).try_for_each(|body| self.pose(cells, body, stamp, line))
    }

    fn pose(
        &mut self,
        cells: &[&str],
        body: usize,
        stamp: Option<Stamp>,
        line: usize,
    ) -> Result<(), Fault> {
        let columns = &self.plan.bodies[body];
        let places = columns.rotation.as_ref().map_or(&[][..], |it| &it.places);
        let (mut numbers, mut position, mut scale) = ([0.0; 9], [0.0; 3], [1.0; 3]);
        let has_rotation = self.numbers(cells, places, &mut numbers)?;
        let has_position = self.numbers(cells, &columns.position, &mut position)?;
        let has_scale = self.numbers(cells, &columns.scale, &mut scale)?;
        let Some(stamp) = stamp.filter(|_| has_rotation) else {
            self.found
                .remarks
                .add(if has_rotation { Remark::NoTime } else { Remark::NoRotation }, line);
            return Ok(());
        };
        let (node, numbers) = (self.node(cells, body)?, &mut numbers[..places.len()]);
        let reading = match columns
            .rotation
            .as_ref()
            .map(|it| Ok((it.form, it.read(numbers)?)))
            .transpose()
        {
            Ok(reading) => reading,
            Err(error) => {
                let time = self.refuse(node, stamp, line, error);
                self.note_row(node, body, time, [false; 3]);
                return Ok(());
            }
        };

        let time = self.note_time(node, stamp, line);
        let rotation =
            reading.map(|(form, reading)| self.turn(node, time, line, form, reading, numbers));
        let mut position = DVec3::from(position);
        if self.plan.inverse == Inverse::Pose {
            position = -rotation.map_or(position, |inverse| inverse.quat() * position);
        }
        if !(has_position && has_scale) {
            self.found.remarks.add(Remark::NoPosition, line);
        }
        let is_moved = has_position && columns.position != [None; 3];
        let is_scaled = has_scale && columns.scale != [None; 3];
        if is_moved {
            self.found.nodes[node].translation.push(Key::new(time, position));
        }
        if is_scaled {
            self.found.nodes[node].scale.push(Key::new(time, scale.into()));
        }
        let rate =
            columns.gyro.as_ref().and_then(|places| self.survey.decimal_mark.length(cells, places));
        self.found.nodes[node].gyro.extend(rate.map(|rate| (time, rate as f32)));
        self.note_row(node, body, time, [rotation.is_some(), is_moved, is_scaled]);
        Ok(())
    }

    fn note_row(&mut self, node: usize, body: usize, time: f64, gives: [bool; 3]) {
        if self.reader.notes_rows {
            let offset = self.offset + offset_in(self.text, self.texts[1]);
            self.found.rows.push(PlacedRow {
                offset,
                time,
                node: node as u32,
                body: body as u16,
                gives,
            });
        }
    }

    /// Adds a rotation's key, and gives what it holds.
    fn turn(
        &mut self,
        node: usize,
        time: f64,
        line: usize,
        form: Representation,
        reading: Reading,
        numbers: &[f64],
    ) -> Orientation {
        let keys = &mut self.found.nodes[node];
        if reading.repair.is_some_and(|repair| repair.size() > NOTICED_REPAIR) {
            self.found.remarks.add(Remark::Repaired, line);
            let matrix =
                (numbers.len() == 9).then(|| FlawKind::of_matrix(DMat3::from_rows_slice(numbers)));
            keys.flaws.extend(matrix.map(|kind| Flaw { time, kind }));
        }
        let mut rotation = if self.plan.inverse == Inverse::No {
            reading.orientation
        } else {
            reading.orientation.inverse()
        };
        if let Some(before) = keys.rotation.last().filter(|_| has_no_sign(form)) {
            rotation = nearest_sign(rotation.quat(), before.value.quat()).into();
        }
        keys.rotation.push(Key::new(time, rotation));
        rotation
    }

    fn node(&mut self, cells: &[&str], body: usize) -> Result<usize, Fault> {
        let Some(place) = self.reader.node_column else { return Ok(body) };
        let mut name =
            unguard_name(&cells.get(place).unwrap_or(&"body").replace("\"\"", "\"")).to_owned();
        if self.plan.bodies.len() > 1 {
            name = format!("{name}/{}", self.plan.bodies[body].name);
        }
        limits::NODES.check(self.found.nodes.len())?;
        Ok(*self.found.indices.entry(name).or_insert_with_key(|name| {
            self.found.nodes.push(Keys { name: name.clone(), ..Keys::default() });
            self.found.nodes.len() - 1
        }))
    }

    fn refuse(&mut self, node: usize, stamp: Stamp, line: usize, error: RotationError) -> f64 {
        self.found.remarks.add(Remark::NotARotation, line);
        let kind = match error {
            RotationError::Reflection(_) => FlawKind::Reflection,
            RotationError::Singular => FlawKind::Singular,
            _ => FlawKind::Length(0.0),
        };
        let time = self.found.origin.map_or(0.0, |origin| stamp.since(origin).max(0.0));
        self.found.nodes[node].flaws.push(Flaw { time, kind });
        self.found.first_refusal.get_or_insert_with(|| {
            Fault::question(error, "if the columns hold something else, list them with --layout")
                .at(format!("line {line}"))
        });
        time
    }

    fn note_time(&mut self, node: usize, stamp: Stamp, line: usize) -> f64 {
        let time = stamp.since(*self.found.origin.get_or_insert(stamp));
        if self.found.earliest.is_none_or(|(earliest, _)| time < earliest) {
            self.found.earliest = Some((time, stamp));
        }
        self.found.nodes[node].first.get_or_insert(time);
        if let Some(before) =
            self.found.nodes[node].latest.replace(time).filter(|&before| time <= before)
        {
            let how = if is_copy(self.texts) { Lateness::Copied } else { Lateness::Misplaced };
            let kind = FlawKind::NotLater { by: before - time, line: Some(line), how };
            self.found.nodes[node].flaws.push(Flaw { time, kind });
            self.found
                .remarks
                .add(if time < before { Remark::OutOfOrder } else { Remark::SameTime }, line);
        }
        time
    }
}

impl Gathered {
    /// Takes on the rows that follow, unless they do not simply go on from these.
    pub fn append(&mut self, later: Self) -> Option<()> {
        self.skipped.is_empty().then_some(())?;
        self.nodes.iter_mut().zip(later.nodes).try_for_each(|(keys, more)| keys.append(more))?;
        self.rows.extend(later.rows);
        let both = self.earliest.into_iter().chain(later.earliest);
        self.earliest = both.min_by(|a, b| a.0.total_cmp(&b.0));
        self.first_refusal = self.first_refusal.take().or(later.first_refusal);
        self.skipped = later.skipped;
        self.remarks.append(later.remarks);
        Some(())
    }

    pub fn into_table(self, plan: &Plan) -> Result<Table, Fault> {
        let notices: Vec<String> =
            self.skipped.sentences().chain(self.remarks.sentences()).collect();
        let mut rotations = plan.bodies.iter().flat_map(|body| &body.rotation);
        let spelling = Spelling {
            lacks_scalar: rotations.any(|it| it.missing_scalar().is_some()),
            is_guessed_radians: plan.is_guessed_radians,
        };
        // Nodes with no keys are left out, which moves the others up.
        let (mut nodes, mut indices, mut rows) = (Vec::new(), Vec::new(), self.rows);
        for (name, channels) in self.nodes.into_iter().map(|keys| keys.into_channels(spelling)) {
            indices.push(channels.time_range().map(|_| nodes.len() as u32));
            nodes.extend(channels.time_range().map(|_| (name, channels)));
        }
        rows.retain_mut(|row| {
            let Some(index) = indices[row.node as usize] else { return false };
            row.node = index;
            true
        });
        if nodes.is_empty() {
            let nothing = || Fault::new(format!("no row holds a pose. {}", notices.join(" ")));
            return Err(self.first_refusal.unwrap_or_else(nothing));
        }
        Ok(Table { nodes, rows, origin_ns: self.origin.map_or(0, Stamp::epoch_ns), notices })
    }
}
