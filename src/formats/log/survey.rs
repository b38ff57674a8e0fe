//! A look at a table's first lines: its separator, its header, and where its rows begin.

use super::cells::{BLANKS, DecimalMark, Rows, Value, is_comment, split};
use super::{Column, Layout, date, header};
use crate::formats::{Fault, limits};

/// How far down the rows have to begin.
const MOST_OPENING_LINES: usize = 400;
/// How many rows the guesses are made from.
const SAMPLED_ROWS: usize = 200;
/// Of those that find as many numbers, the earlier wins: a decimal comma looks like a separator.
const SEPARATORS: [u8; 5] = [b';', b'\t', b'|', b',', BLANKS];

pub(super) struct Survey<'a> {
    pub separator: u8,
    pub decimal_mark: DecimalMark,
    /// The lines above the rows.
    pub preamble: &'a str,
    /// Empty if there is no header.
    pub names: Vec<String>,
    /// The header's line, or else the first row's.
    pub line: usize,
    /// How many cells a row has, without empty ones at its end.
    pub width: usize,
    pub sample: Vec<Vec<&'a str>>,
    pub rows: Rows<'a>,
}

/// A line, without its end.
struct Line<'a> {
    text: &'a str,
    offset: usize,
}

impl<'a> Survey<'a> {
    pub fn of(text: &'a str) -> Result<Self, Fault> {
        let lines = opening_lines(text)?;
        let filled = || lines.iter().filter(|line| !is_comment(line.text));
        let typical = |separator: u8| {
            let counts = filled().map(|line| count_numbers(&split(line.text, separator)));
            commonest(counts.filter(|&count| count > 0))
        };
        let separator = SEPARATORS.into_iter().rev().max_by_key(|&s| typical(s)).unwrap_or(b',');
        // Under no header, tabs that come in runs only pad.
        let is_padded = filled().all(|line| {
            line.text.is_empty()
                || (line.text.contains("\t\t")
                    && line.text.starts_with(|c: char| c.is_ascii_digit()))
        });
        let separator = if separator == b'\t' && is_padded { BLANKS } else { separator };
        let numbers = typical(separator);
        let is_full = |line: &Line<'_>| {
            let found = count_numbers(&split(line.text, separator));
            !is_comment(line.text) && found > 0 && 4 * found >= 3 * numbers
        };
        let first_full = lines.iter().position(is_full).ok_or_else(|| {
            Fault::new(format!(
                "there are no rows of numbers in the first {MOST_OPENING_LINES} lines"
            ))
        })?;
        let widths = lines.iter().filter(|line| is_full(line));
        let width = commonest(widths.map(|line| trimmed(split(line.text, separator)).len()));

        limits::COLUMNS.check(width)?;
        let header = find_header(&lines[..first_full], separator, width);
        let after_header = header.as_ref().map_or(0, |header| header.0 + 1);
        // A row that is mostly empty, or broken, must not pass for a title.
        let is_row = |line: &Line<'_>| {
            let cells = split(line.text, separator);
            let is_word =
                |cell: &&str| !is_numeric(cell) && DecimalMark::Either.read(cell) == Value::Text;
            let is_title = header.is_none() && cells.len() < width && cells.iter().any(is_word);
            count_numbers(&cells) > 0
                && cells.len() > 1
                && !is_title
                && !is_comment(line.text)
                && (header.is_some() || is_numeric(cells[0]))
        };
        let first = (after_header..first_full).find(|&at| is_row(&lines[at])).unwrap_or(first_full);
        let (line, mut names) = header.unwrap_or((first, Vec::new()));
        if let Some(below) = lines.get(line + 1).filter(|_| line + 1 < first) {
            add_units(&mut names, &split(below.text, separator));
        }

        limits::COLUMNS.check(names.len())?;
        let (preamble, body) = text.split_at(lines[first].offset);
        let rows = Rows::new(body, separator, first + 1);
        let (mut ahead, mut cells) = (rows.clone(), Vec::new());
        let sample: Vec<Vec<&str>> =
            std::iter::from_fn(|| ahead.next_into(&mut cells).map(|_| cells.clone()))
                .take(SAMPLED_ROWS)
                .collect();
        let decimal_mark = decimal_mark(&sample);
        Ok(Self { separator, decimal_mark, preamble, names, line: line + 1, width, sample, rows })
    }

    /// Whether this is a table and not some other text that has numbers in it.
    pub fn looks_like_a_table(&self) -> bool {
        let alike = self.sample.iter().filter(|row| row.len() >= self.width).count();
        let is_numbers = self.sample.first().is_some_and(|row| 2 * count_numbers(row) > self.width);
        header::names_a_pose(&self.names)
            || (self.width >= 3 && is_numbers && 2 * alike >= self.sample.len())
    }

    /// The output of `sample` has a clip's own times. Any other table counts from its first row.
    pub fn has_own_times(&self, layout: &Layout) -> bool {
        let name = layout.place_of(Column::Node).and_then(|place| self.names.get(place));
        name.is_some_and(|name| name.eq_ignore_ascii_case("node"))
    }

    /// How many columns there are, with or without values.
    pub fn column_count(&self) -> usize {
        self.width.max(self.names.len())
    }

    /// A column's name, or else its number.
    pub fn label(&self, column: usize) -> String {
        match self.names.get(column).filter(|name| !name.is_empty()) {
            Some(name) if self.names.iter().filter(|other| *other == name).count() == 1 => {
                name.clone()
            }
            _ => format!("{}", column + 1),
        }
    }

    pub fn labels(&self, columns: impl IntoIterator<Item = usize>) -> String {
        columns.into_iter().map(|column| self.label(column)).collect::<Vec<_>>().join(", ")
    }

    pub fn cells(&self, column: usize) -> impl Iterator<Item = &'a str> {
        self.sample.iter().filter_map(move |row| row.get(column).copied())
    }

    pub fn numbers(&self, column: usize) -> impl Iterator<Item = f64> {
        self.cells(column).filter_map(|cell| self.decimal_mark.read(cell).number())
    }

    /// The usual step from one row to the next that differs from it.
    pub fn usual_step(&self, column: usize) -> Option<f64> {
        let mut numbers: Vec<f64> = self.numbers(column).collect();
        numbers.sort_by(f64::total_cmp);
        median(numbers.windows(2).map(|pair| pair[1] - pair[0]).filter(|&step| step > 0.0))
    }

    /// The usual length of the vector that some columns make, in rows where it has one.
    pub fn usual_length(&self, columns: &[usize]) -> Option<f64> {
        let length = |row: &Vec<&str>| {
            let square =
                |&column: &usize| Some(self.decimal_mark.read(row.get(column)?).number()?.powi(2));
            columns.iter().map(square).sum::<Option<f64>>().map(f64::sqrt)
        };
        median(self.sample.iter().filter_map(length).filter(|&length| length > 0.0))
    }

    pub fn is_unit(&self, columns: &[usize]) -> bool {
        self.usual_length(columns).is_some_and(|length| (length - 1.0).abs() < 0.02)
    }
}

fn opening_lines(text: &str) -> Result<Vec<Line<'_>>, Fault> {
    const ENOUGH_BYTES: usize = 1 << 20;
    let (mut lines, mut offset) = (Vec::new(), 0);
    while offset < text.len().min(ENOUGH_BYTES) && lines.len() < MOST_OPENING_LINES {
        let rest = &text[offset..];
        let length =
            rest.bytes().position(|byte| matches!(byte, b'\n' | b'\r')).unwrap_or(rest.len());
        limits::LINE
            .check(length)
            .map_err(|fault| fault.at(format!("line {}", lines.len() + 1)))?;
        lines.push(Line { text: &rest[..length], offset });
        offset += length + if rest[length..].starts_with("\r\n") { 2 } else { 1 };
    }
    Ok(lines)
}

fn is_numeric(cell: &str) -> bool {
    DecimalMark::Either.read(cell).number().is_some() || date::parse(cell).is_some()
}

fn count_numbers(cells: &[&str]) -> usize {
    cells.iter().filter(|cell| is_numeric(cell)).count()
}

fn trimmed<T: AsRef<str>>(mut cells: Vec<T>) -> Vec<T> {
    cells.truncate(cells.iter().rposition(|cell| !cell.as_ref().is_empty()).map_or(0, |at| at + 1));
    cells
}

/// Of counts that are as common, the largest.
fn commonest(counts: impl Iterator<Item = usize>) -> usize {
    let mut counts: Vec<usize> = counts.collect();
    counts.sort_unstable();
    counts.chunk_by(|a, b| a == b).max_by_key(|same| same.len()).map_or(0, |same| same[0])
}

fn median(values: impl Iterator<Item = f64>) -> Option<f64> {
    let mut values: Vec<f64> = values.collect();
    values.sort_by(f64::total_cmp);
    values.get(values.len().saturating_sub(1) / 2).copied()
}

/// The last line that names a pose's columns, or else the last plain line with a word for each
/// column. A header in a comment may have another separator than the rows.
fn find_header(lines: &[Line<'_>], separator: u8, width: usize) -> Option<(usize, Vec<String>)> {
    let readings = || {
        lines.iter().enumerate().rev().flat_map(move |(index, line)| {
            [separator, b',', b';', b'\t', BLANKS]
                .map(|separator| (index, names(line.text, separator)))
        })
    };
    let is_plain_words = |(index, names): &(usize, Vec<String>)| {
        !is_comment(lines[*index].text)
            && names.len() == width
            && !names.iter().any(|name| is_numeric(name))
    };
    let is_header = |names: &[String]| {
        let is_whole = |name: &String| name.contains('(') == name.contains(')');
        names.iter().all(is_whole)
            && !names.iter().any(|name| is_numeric(name))
            && header::names_a_pose(names)
    };
    // A title is likelier to be a few words than to have the rows' own separator.
    let is_near = |(index, names): &(usize, Vec<String>)| {
        let own = separator != BLANKS && lines[*index].text.contains(char::from(separator));
        own && names.len() + 1 >= width && is_header(names)
    };
    (readings().find(|(_, names)| names.len() == width && is_header(names)))
        .or_else(|| readings().find(is_near))
        .or_else(|| readings().step_by(5).find(is_plain_words))
}

fn names(line: &str, separator: u8) -> Vec<String> {
    let mut names: Vec<String> = Vec::new();
    let bare = line.trim_start_matches(['#', '%', '/', ' ']);
    // As in `# columns: time x y z`.
    let label = bare
        .split_once(": ")
        .filter(|(label, _)| is_comment(line) && label.chars().all(char::is_alphabetic));
    for cell in split(label.map_or(bare, |split| split.1), separator) {
        match names.last_mut() {
            Some(name) if separator == BLANKS && cell.starts_with(['[', '(']) => {
                name.extend([" ", cell]);
            }
            _ => names.push(cell.trim_start_matches(['#', '%']).trim().to_owned()),
        }
    }
    trimmed(names)
}

/// Some loggers give the units a line of their own.
fn add_units(names: &mut [String], below: &[&str]) {
    if below.len() + 1 >= names.len() {
        for (name, unit) in names.iter_mut().zip(below).filter(|(_, unit)| !unit.is_empty()) {
            *name = format!("{name} [{}]", unit.trim_matches(['[', ']', '(', ')']));
        }
    }
}

fn decimal_mark(sample: &[Vec<&str>]) -> DecimalMark {
    let with = |mark: char| {
        let is_fraction =
            |cell: &&&str| cell.contains(mark) && DecimalMark::Either.read(cell).number().is_some();
        sample.iter().flatten().filter(is_fraction).count()
    };
    match (with('.'), with(',')) {
        (0, 0) => DecimalMark::Either,
        (points, commas) if commas > points => DecimalMark::Comma,
        _ => DecimalMark::Point,
    }
}
