//! Tells a table's rows from what else stands among them: messages, broken lines and a footer.

use super::plan::Plan;
use super::remark::{Remark, Remarks};
use super::table::Survey;
use super::table::cells::{Rows, Value, decimals, is_numeric};
use crate::formats::notices::NOTICED_REPAIR;
use crate::formats::{Fault, Progress, limits};

/// With more than one broken row in this many, the table is not what it was taken for.
const FEWEST_ROWS_TO_A_BROKEN_ONE: usize = 4;

/// Lines that are no rows, since the last that was one.
#[derive(Default)]
struct Strays {
    /// Each one's line, and its count of cells if it starts as a row does.
    lines: Vec<(usize, Option<usize>)>,
    /// What is wrong with the first that has a row's width, should rows go on after it.
    fault: Option<Fault>,
}

/// Hands each row to `take`, with its index and its line.
pub fn for_each(
    mut rows: Rows<'_>,
    judge: &Judge<'_>,
    (most, progress): (usize, &Progress),
    mut take: impl FnMut(&[&str], usize, usize) -> Result<(), Fault>,
) -> Result<Remarks, Fault> {
    let (survey, mut cells, mut index) = (judge.survey, Vec::new(), 0);
    let (mut remarks, mut strays, mut broken) = (Remarks::default(), Strays::default(), Vec::new());
    while let Some(line) = rows.next_into(&mut cells).filter(|_| index < most) {
        if index % 1024 == 0 {
            progress.reached(rows.offset, rows.text.len())?;
            limits::KEYS.check(index)?;
        }
        let starts_with_a_word = judge.starts_with_a_word(&cells);
        // In a later part of a long table, the rows before are in other parts.
        let follows_a_row = index > 0 || rows.bytes_before > 0;
        if judge.is_header(&cells) {
            continue;
        } else if starts_with_a_word && follows_a_row && judge.is_another_header(&cells) {
            remarks.add(Remark::OtherTable, line);
            strays = Strays::default();
            break;
        } else if !judge.is_usable(&cells) {
            strays.lines.push((line, (!starts_with_a_word).then_some(cells.len())));
        } else if follows_a_row && rows.stops_dead() && judge.has_lost_digits(&cells) {
            remarks.add(Remark::CutShort, line);
        } else {
            match take(&cells, index, line).map_err(|fault| fault.at(format!("line {line}"))) {
                Err(fault) if starts_with_a_word && follows_a_row => {
                    strays.lines.push((line, None));
                    strays.fault.get_or_insert(fault);
                    continue;
                }
                outcome => strays.fault.take().map_or(outcome, Err)?,
            }
            for (line, count) in strays.lines.drain(..) {
                remarks.add(if count.is_some() { Remark::Broken } else { Remark::Message }, line);
                broken.extend(count.map(|count| (line, count)));
            }
            index += 1;
        }
    }
    let is_a_footer = strays.lines.len() > 1
        || strays.lines.iter().any(|(_, count)| count.is_none_or(|it| it > survey.width));
    strays.lines.iter().for_each(|&(line, _)| {
        remarks.add(if is_a_footer { Remark::Footer } else { Remark::CutShort }, line)
    });
    match broken
        .first()
        .filter(|_| broken.len() * FEWEST_ROWS_TO_A_BROKEN_ONE > broken.len() + index)
    {
        Some((line, count)) => Err(Fault::new(format!(
            "there are {count} cells for {} columns",
            survey.column_count()
        ))
        .at(format!("line {line}"))),
        None => Ok(remarks),
    }
}

pub struct Judge<'a> {
    survey: &'a Survey<'a>,
    plan: &'a Plan,
    /// Whether a row's first cell is a number or a date.
    starts_with_numbers: bool,
    /// The cells that a row needs, if many rows leave out or add some at the end.
    needed: Option<usize>,
    /// Where the first rotation starts. A row that ends before it has none.
    rotation: usize,
}

impl<'a> Judge<'a> {
    pub fn new(survey: &'a Survey<'a>, plan: &'a Plan) -> Self {
        let (mut rows, mut cells) = (survey.rows.clone(), Vec::new());
        let first = std::iter::from_fn(|| {
            rows.next_into(&mut cells)
                .map(|_| is_numeric(cells[0]) && !survey.is_a_whole_row(&cells))
        });
        let odd: Vec<bool> = first.take(200).collect();
        let is_ragged = odd.iter().filter(|&&odd| odd).count() > (odd.len() / 10).max(2);
        let last = plan
            .bodies
            .iter()
            .flat_map(|body| body.places())
            .chain(plan.layout.marks().map(|it| it.0))
            .max();
        let rotations = plan
            .bodies
            .iter()
            .flat_map(|body| &body.rotation)
            .flat_map(|it| it.places.iter().flatten());
        Self {
            survey,
            plan,
            starts_with_numbers: survey.cells(0).any(is_numeric),
            needed: last.filter(|_| is_ragged).map(|last| last + 1),
            rotation: rotations.copied().min().unwrap_or(0),
        }
    }

    fn starts_with_a_word(&self, cells: &[&str]) -> bool {
        let is_a_word = || {
            cells[0]
                .trim_start_matches(['-', '=', '*', '[', '<', ' '])
                .chars()
                .next()
                .is_none_or(char::is_alphabetic)
                && self.survey.decimal_mark.read(cells[0]) == Value::Text
        };
        !cells[0].starts_with(|c: char| c.is_ascii_digit())
            && is_a_word()
            && (self.starts_with_numbers || !cells.iter().any(|cell| is_numeric(cell)))
    }

    fn is_usable(&self, cells: &[&str]) -> bool {
        self.survey.is_a_whole_row(cells)
            || self.needed.is_some_and(|needed| cells.len() >= needed)
            || (cells.len() <= self.rotation && self.needed.is_some() && is_numeric(cells[0]))
    }

    /// Logs that were joined end to end have their header again.
    fn is_header(&self, cells: &[&str]) -> bool {
        self.survey.header.len() > 1
            && cells.iter().zip(&self.survey.header).all(|(cell, name)| cell == name)
    }

    /// A row of words over as many columns, which starts a table of something else.
    fn is_another_header(&self, cells: &[&str]) -> bool {
        let words = cells.iter().filter(|cell| !cell.is_empty());
        let is_ours =
            words.clone().zip(&self.survey.header).all(|(cell, name)| name.contains(cell));
        self.survey.is_a_whole_row(cells)
            && words.clone().count() > 2
            && !is_ours
            && !words.clone().any(|cell| is_numeric(cell))
    }

    /// Whether the file's very last number is broken, is shorter than its column's fixed width,
    /// or spoils a quaternion in a table of good ones.
    fn has_lost_digits(&self, cells: &[&str]) -> bool {
        let (place, survey) = (cells.len() - 1, self.survey);
        let Some(body) = self.plan.bodies.iter().find(|body| body.places().any(|it| it == place))
        else {
            return false;
        };

        let others =
            || survey.cells(place).take(survey.sample.len().saturating_sub(1)).map(decimals);
        let is_fixed = (others().count() >= 5 || others().min() >= Some(3))
            && others().min() == others().max();
        let places: Vec<usize> =
            body.rotation.iter().flat_map(|it| it.places.iter().flatten().copied()).collect();
        let is_unit = |row: &[&str]| {
            let length = survey.decimal_mark.length(row, &places);
            length.is_none_or(|it| (it - 1.0).abs() <= NOTICED_REPAIR)
        };
        let is_spoilt = places.len() == 4
            && places.contains(&place)
            && survey.sample.first().is_some_and(|row| is_unit(row))
            && !is_unit(cells);
        cells[place] == "-"
            || survey.decimal_mark.read(cells[place]) == Value::Text
            || ((is_fixed || is_spoilt) && Some(decimals(cells[place])) < others().min())
    }
}
