//! Turns each row into keys, and keeps count of those that it has to skip or mend.

use std::collections::HashMap;

use glam::{DMat3, DVec3};

use super::Column;
use super::clock::Clock;
use super::plan::{BodyColumns, Plan};
use super::remark::{Remark, Remarks};
use super::rewrite::PlacedRow;
use super::rows::{self, Judge};
use super::source::Inverse;
use super::table::Survey;
use super::table::cells::{Rows, Value, is_copy};
use crate::animation::Key;
use crate::formats::digits::offset_in;
use crate::formats::limits::{self, LARGEST_NUMBER};
use crate::formats::node_keys::Keys;
use crate::formats::notices::NOTICED_REPAIR;
use crate::formats::samples::unguard_name;
use crate::formats::text::excerpt;
use crate::formats::timestamp::Stamp;
use crate::formats::{Fault, Progress};
use crate::parallel;
use crate::rotation::quaternion::nearest_sign;
use crate::rotation::{Orientation, Reading, Representation, RotationError};
use crate::scene::{Channels, Flaw, FlawKind, Lateness, Spelling};

/// A part's keys stay in the cache until they are joined to the others.
const PART_BYTES: usize = 1 << 18;

pub(super) struct Table {
    pub nodes: Vec<(String, Channels)>,
    /// Empty unless the plan asks for them.
    pub rows: Vec<PlacedRow>,
    pub origin_ns: i64,
    pub notices: Vec<String>,
}

struct Reader<'a> {
    survey: &'a Survey<'a>,
    plan: &'a Plan,
    clock: Clock,
    /// The column that says whose a row is.
    name: Option<usize>,
    nodes: Vec<Keys>,
    indices: HashMap<String, usize>,
    rows: Vec<PlacedRow>,
    /// The text of the row before the one that is being read, and of that one.
    texts: [&'a str; 2],
    /// The time that the others are counted from, and the earliest that has been kept.
    origin: Option<Stamp>,
    earliest: Option<(f64, Stamp)>,
    remarks: Remarks,
    /// Why the first row that holds no rotation holds none.
    first_refusal: Option<Fault>,
}

/// Reads `most` rows at most.
pub(super) fn read(
    survey: &Survey<'_>,
    plan: &Plan,
    most: usize,
    progress: &Progress,
) -> Result<Table, Fault> {
    let judge = Judge::new(survey, plan);
    let read_from = |origin: Option<Stamp>| {
        let in_parts =
            (most == usize::MAX).then(|| read_in_parts(survey, plan, &judge, origin, progress));
        let whole = || {
            Reader::new(survey, plan, origin).read(survey.rows.clone(), &judge, (most, progress))
        };
        in_parts.flatten().map_or_else(whole, Ok)
    };
    let own_times = plan.keeps_times.then_some(Stamp::ZERO);
    let (reader, skipped) = read_from(own_times)?;
    match reader.earliest.filter(|(time, _)| *time < 0.0 && own_times.is_none()) {
        // The first row was not the earliest. Shifting the times now would round them twice.
        Some((_, earliest)) => {
            drop(reader);
            read_from(Some(earliest))?.0.into_table(&skipped)
        }
        None => reader.into_table(&skipped),
    }
}

/// The same as reading the rows in one go, for a long table whose rows do not depend on those
/// before. It gives up at anything out of the ordinary, and leaves the telling of it to that.
fn read_in_parts<'a>(
    survey: &'a Survey<'a>,
    plan: &'a Plan,
    judge: &Judge<'_>,
    origin: Option<Stamp>,
    progress: &Progress,
) -> Option<(Reader<'a>, Remarks)> {
    let mut forms = plan.bodies.iter().flat_map(|body| &body.rotation);
    let stand_alone = matches!(plan.clock, Clock::Number { .. })
        && plan.layout.place_of(Column::Node).is_none()
        && !forms.any(|it| has_no_sign(it.form));
    if !stand_alone || survey.rows.byte_count() < 4 * PART_BYTES || parallel::cores() < 2 {
        return None;
    }
    let (parts, unwatched) = (survey.rows.parts(PART_BYTES), Progress::default());
    let opening =
        Reader::new(survey, plan, origin).read(parts.first()?.0.clone(), judge, (1, &unwatched));
    let origin = Some(opening.ok()?.0.origin?);
    let (mut whole, mut skipped, mut done, count) =
        (Reader::new(survey, plan, origin), Remarks::default(), 0, parts.len());
    whole.reserve(parts.iter().map(|part| part.1).sum());
    let read = |(rows, most): &(Rows<'a>, usize)| {
        let mut reader = Reader::new(survey, plan, origin);
        reader.reserve(*most);
        reader.read(rows.clone(), judge, (usize::MAX, &unwatched)).ok()
    };
    parallel::in_order(&parts, read, |(part, its_skipped)| {
        (skipped, done) = (its_skipped, done + 1);
        progress.reached(done, count).ok()?;
        (skipped.is_empty() || done == count).then(|| whole.append(part))?
    })?;
    Some((whole, skipped))
}

/// Such a form must not seem to flip the sign, so each row takes the one nearer the row before.
fn has_no_sign(form: Representation) -> bool {
    matches!(
        form,
        Representation::Matrix | Representation::AxisAngle | Representation::RotationVector
    )
}

impl<'a> Reader<'a> {
    fn new(survey: &'a Survey<'a>, plan: &'a Plan, origin: Option<Stamp>) -> Self {
        let name = plan.layout.place_of(Column::Node);
        let keys = |body: &BodyColumns| Keys { name: body.name.clone(), ..Keys::default() };
        Self {
            survey,
            plan,
            clock: plan.clock,
            name,
            nodes: plan.bodies.iter().filter(|_| name.is_none()).map(keys).collect(),
            indices: HashMap::new(),
            rows: Vec::new(),
            texts: [""; 2],
            origin,
            earliest: None,
            remarks: Remarks::default(),
            first_refusal: None,
        }
    }

    fn reserve(&mut self, rows: usize) {
        for (keys, columns) in self.nodes.iter_mut().zip(&self.plan.bodies) {
            keys.rotation.reserve_exact(if columns.rotation.is_some() { rows } else { 0 });
            keys.translation.reserve_exact(if columns.position != [None; 3] { rows } else { 0 });
        }
    }

    /// Gives what was skipped too.
    fn read(
        mut self,
        rows: Rows<'_>,
        judge: &Judge<'_>,
        limits: (usize, &Progress),
    ) -> Result<(Self, Remarks), Fault> {
        let skipped =
            rows::for_each(rows, judge, limits, |cells, index, line| self.row(cells, index, line))?;
        Ok((self, skipped))
    }

    /// Takes on the rows that follow, unless their times do not go on from these.
    fn append(&mut self, later: Self) -> Option<()> {
        self.nodes.iter_mut().zip(later.nodes).try_for_each(|(keys, more)| keys.append(more))?;
        self.rows.extend(later.rows);
        let both = self.earliest.into_iter().chain(later.earliest);
        self.earliest = both.min_by(|a, b| a.0.total_cmp(&b.0));
        self.first_refusal = self.first_refusal.take().or(later.first_refusal);
        self.remarks.append(later.remarks);
        Some(())
    }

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
        let (text, last) = (self.survey.text, cells[cells.len() - 1]);
        self.texts =
            [self.texts[1], &text[offset_in(text, cells[0])..offset_in(text, last) + last.len()]];
        let stamp = self.clock.read(cells, index, self.survey.decimal_mark).map_err(|fault| {
            fault.at(format!("column {}", self.survey.labels(self.clock.place())))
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
            self.remarks.add(if has_rotation { Remark::NoTime } else { Remark::NoRotation }, line);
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
            self.remarks.add(Remark::NoPosition, line);
        }
        let is_moved = has_position && columns.position != [None; 3];
        let is_scaled = has_scale && columns.scale != [None; 3];
        if is_moved {
            self.nodes[node].translation.push(Key::new(time, position));
        }
        if is_scaled {
            self.nodes[node].scale.push(Key::new(time, scale.into()));
        }
        let rate = columns.gyro.as_ref().and_then(|places| self.length(cells, places));
        self.nodes[node].gyro.extend(rate.map(|rate| (time, rate as f32)));
        self.note_row(node, body, time, [rotation.is_some(), is_moved, is_scaled]);
        Ok(())
    }

    fn length(&self, cells: &[&str], places: &[usize]) -> Option<f64> {
        let square =
            |&at: &usize| Some(self.survey.decimal_mark.read(cells.get(at)?).number()?.powi(2));
        places.iter().map(square).sum::<Option<f64>>().map(f64::sqrt)
    }

    fn note_row(&mut self, node: usize, body: usize, time: f64, gives: [bool; 3]) {
        if self.plan.notes_rows {
            let offset = offset_in(self.survey.text, self.texts[1]);
            self.rows.push(PlacedRow { offset, time, node: node as u32, body: body as u16, gives });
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
        let keys = &mut self.nodes[node];
        if reading.repair.is_some_and(|repair| repair.size() > NOTICED_REPAIR) {
            self.remarks.add(Remark::Repaired, line);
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
        let Some(place) = self.name else { return Ok(body) };
        let mut name =
            unguard_name(&cells.get(place).unwrap_or(&"body").replace("\"\"", "\"")).to_owned();
        if self.plan.bodies.len() > 1 {
            name = format!("{name}/{}", self.plan.bodies[body].name);
        }
        limits::NODES.check(self.nodes.len())?;
        Ok(*self.indices.entry(name).or_insert_with_key(|name| {
            self.nodes.push(Keys { name: name.clone(), ..Keys::default() });
            self.nodes.len() - 1
        }))
    }

    fn refuse(&mut self, node: usize, stamp: Stamp, line: usize, error: RotationError) -> f64 {
        self.remarks.add(Remark::NotARotation, line);
        let kind = match error {
            RotationError::Reflection(_) => FlawKind::Reflection,
            RotationError::Singular => FlawKind::Singular,
            _ => FlawKind::Length(0.0),
        };
        let time = self.origin.map_or(0.0, |origin| stamp.since(origin).max(0.0));
        self.nodes[node].flaws.push(Flaw { time, kind });
        self.first_refusal.get_or_insert_with(|| {
            Fault::question(error, "if the columns hold something else, list them with --layout")
                .at(format!("line {line}"))
        });
        time
    }

    fn note_time(&mut self, node: usize, stamp: Stamp, line: usize) -> f64 {
        let time = stamp.since(*self.origin.get_or_insert(stamp));
        if self.earliest.is_none_or(|(earliest, _)| time < earliest) {
            self.earliest = Some((time, stamp));
        }
        self.nodes[node].first.get_or_insert(time);
        if let Some(before) = self.nodes[node].latest.replace(time).filter(|&before| time <= before)
        {
            let how = if is_copy(self.texts) { Lateness::Copied } else { Lateness::Misplaced };
            let kind = FlawKind::NotLater { by: before - time, line: Some(line), how };
            self.nodes[node].flaws.push(Flaw { time, kind });
            self.remarks
                .add(if time < before { Remark::OutOfOrder } else { Remark::SameTime }, line);
        }
        time
    }

    fn into_table(self, skipped: &Remarks) -> Result<Table, Fault> {
        let notices: Vec<String> = skipped.sentences().chain(self.remarks.sentences()).collect();
        let mut rotations = self.plan.bodies.iter().flat_map(|body| &body.rotation);
        let spelling = Spelling {
            lacks_scalar: rotations.any(|it| it.missing_scalar().is_some()),
            is_guessed_radians: self.plan.is_guessed_radians,
        };
        let (mut nodes, mut indices, mut rows) = (Vec::new(), Vec::new(), self.rows);
        for (name, channels) in self.nodes.into_iter().map(|keys| keys.into_channels(spelling)) {
            indices.push(channels.time_range().map(|_| nodes.len() as u32));
            nodes.extend(channels.time_range().map(|_| (name, channels)));
        }
        rows.retain_mut(|row| {
            indices[row.node as usize].inspect(|&index| row.node = index).is_some()
        });
        if nodes.is_empty() {
            let nothing = || Fault::new(format!("no row holds a pose. {}", notices.join(" ")));
            return Err(self.first_refusal.unwrap_or_else(nothing));
        }
        Ok(Table { nodes, rows, origin_ns: self.origin.map_or(0, Stamp::epoch_ns), notices })
    }
}
