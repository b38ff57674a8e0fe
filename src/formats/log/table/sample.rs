//! Rows to weigh readings on. A sensor may lie still at first, so they come from all over the file.

use super::Survey;
use super::cells::Rows;

const FIRST_ROWS: usize = 160;
/// Rates are judged from neighbouring rows, so the others are taken in runs.
const RUNS: usize = 32;
const ROWS_IN_A_RUN: usize = 14;

#[derive(Clone)]
pub struct Row<'a> {
    pub cells: Vec<&'a str>,
    /// NaN where a cell is no number.
    pub numbers: Vec<f64>,
    /// Rows with the same run are neighbours in the file.
    pub run: usize,
}

#[derive(Clone)]
pub struct Sample<'a> {
    pub rows: Vec<Row<'a>>,
}

pub fn median(values: impl Iterator<Item = f64>) -> Option<f64> {
    let mut values: Vec<f64> = values.collect();
    values.sort_by(f64::total_cmp);
    values.get(values.len().saturating_sub(1) / 2).copied()
}

impl Row<'_> {
    pub fn number(&self, column: usize) -> Option<f64> {
        self.numbers.get(column).copied().filter(|number| !number.is_nan())
    }

    /// The length of the vector that some columns make, unless one is empty or all are zero.
    pub fn length(&self, columns: &[usize]) -> Option<f64> {
        let squares = columns.iter().map(|&column| Some(self.number(column)?.powi(2)));
        squares.sum::<Option<f64>>().map(f64::sqrt).filter(|&length| length > 0.0)
    }
}

impl<'a> Sample<'a> {
    /// Where the runs after the first start, among so many bytes of rows.
    pub fn later_places(bytes: usize) -> impl Iterator<Item = usize> {
        (1..RUNS).map(move |run| run * (bytes / RUNS))
    }

    pub fn of(survey: &Survey<'a>) -> Self {
        let (mut sample, mut ahead, mut run) = (Self { rows: Vec::new() }, survey.rows.clone(), 0);
        sample.take(survey, &mut ahead, FIRST_ROWS, run);
        for (index, place) in Self::later_places(ahead.text.len()).enumerate() {
            match survey.passages.get(index) {
                Some(passage) => (ahead, run) = (survey.rows.further(passage, 0, 0), run + 1),
                None => run += usize::from(ahead.jump_to(place)),
            }
            sample.take(survey, &mut ahead, ROWS_IN_A_RUN, run);
        }
        sample
    }

    fn take(&mut self, survey: &Survey<'a>, rows: &mut Rows<'a>, count: usize, run: usize) {
        let number = |cell: &&str| survey.decimal_mark.read(cell).number().unwrap_or(f64::NAN);
        for _ in 0..count {
            let mut cells = Vec::new();
            if rows.next_into(&mut cells).is_none() {
                return;
            }
            let numbers: Vec<f64> = cells.iter().map(number).collect();
            if survey.is_a_whole_row(&cells) && numbers.iter().any(|number| !number.is_nan()) {
                self.rows.push(Row { cells, numbers, run });
            }
        }
    }

    pub fn numbers(&self, column: usize) -> impl Iterator<Item = f64> {
        self.rows.iter().filter_map(move |row| row.number(column))
    }

    pub fn varies(&self, column: usize) -> bool {
        let first = self.numbers(column).next();
        self.numbers(column).any(|number| Some(number) != first)
    }

    pub fn usual_length(&self, columns: &[usize]) -> Option<f64> {
        median(self.rows.iter().filter_map(|row| row.length(columns)))
    }

    /// The rows that have the same in a column as the first has.
    pub fn of_first_value_in(&self, column: usize) -> Self {
        let is_same = |row: &&Row<'a>| row.cells.get(column) == self.rows[0].cells.get(column);
        Self { rows: self.rows.iter().filter(is_same).cloned().collect() }
    }
}
