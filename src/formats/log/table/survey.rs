//! A look at a table's first lines: its separator, its header, and where its rows begin.

use super::cells::{BLANKS, DecimalMark, Rows, Value, is_comment, is_numeric, split, trimmed};
use super::header;
use super::sample::median;
use crate::formats::log::names::groups::name_a_pose;
use crate::formats::log::names::{self, Name, OWNER_MARK};
use crate::formats::log::plain::Plain;
use crate::formats::samples::OWN_COLUMNS;
use crate::formats::{Fault, limits};

/// How far down the rows have to begin.
const MOST_OPENING_LINES: usize = 400;
/// How many rows the guesses are made from.
const SAMPLED_ROWS: usize = 200;
/// Of those that find as many numbers, the earlier wins: a decimal comma looks like a separator.
const SEPARATORS: [u8; 5] = [b';', b'\t', b'|', b',', BLANKS];

pub struct Survey<'a> {
    /// All of it, of which every cell is a part.
    pub text: &'a str,
    pub separator: u8,
    pub decimal_mark: DecimalMark,
    /// The file's first lines as they were, and those of them that are above the rows.
    pub opening: &'a str,
    pub preamble: &'a str,
    /// Empty if there is no header.
    pub header: Vec<String>,
    /// The same, taken apart.
    pub names: Vec<Name>,
    /// The header's line, or else the first row's.
    pub line: usize,
    /// How many cells a row has, without empty ones at its end.
    pub width: usize,
    pub sample: Vec<Vec<&'a str>>,
    pub rows: Rows<'a>,
    /// If the text is only a file's start, some lines from each of the sample's later places.
    pub passages: &'a [String],
}

/// A line, without its end.
struct Line<'a> {
    text: &'a str,
    offset: usize,
}

impl<'a> Survey<'a> {
    pub fn of(plain: &'a Plain<'a>) -> Result<Self, Fault> {
        let text = &*plain.text;
        let lines = opening_lines(text)?;
        let (separator, numbers) = likeliest_separator(&lines);
        let is_full = |line: &Line<'_>| {
            let found = count_numbers(&split(line.text, separator));
            !is_comment(line.text) && found > 0 && 4 * found >= 3 * numbers
        };
        // A header's upper rows may hold numbers too, such as the ids of bodies.
        let is_above_a_header = |at: usize| {
            let is_header =
                |line: &Line<'_>| header::is_header(&header::names(line.text, separator));
            split(lines[at].text, separator).first() == Some(&"")
                && lines[at..].iter().take(5).any(is_header)
        };
        let first_full = (0..lines.len())
            .find(|&at| is_full(&lines[at]) && !is_above_a_header(at))
            .ok_or_else(|| {
                Fault::new(format!(
                    "there are no rows of numbers in the first {MOST_OPENING_LINES} lines"
                ))
            })?;
        let widths = lines.iter().filter(|line| is_full(line));
        let width = commonest(widths.map(|line| trimmed(split(line.text, separator)).len()));

        limits::COLUMNS.check(width)?;
        let above: Vec<&str> = lines[..first_full].iter().map(|line| line.text).collect();
        let header = header::find(&above, separator, width);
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
                && (is_numeric(cells[0]) || (header.is_some() && cells.len() >= width))
        };
        let first = (after_header..first_full).find(|&at| is_row(&lines[at])).unwrap_or(first_full);
        let (line, mut header) = header.unwrap_or((first, Vec::new()));
        limits::COLUMNS.check(header.len())?;
        if !header.is_empty() {
            header::add_upper_rows(&mut header, &above[..line], separator, width);
        }
        if let Some(below) = lines.get(line + 1).filter(|_| line + 1 < first) {
            header::add_units(&mut header, &split(below.text, separator));
        }

        let rows = Rows::new(&text[lines[first].offset..], separator, first + 1, &plain.lines);
        let (mut ahead, mut cells) = (rows.clone(), Vec::new());
        let sample: Vec<Vec<&str>> =
            std::iter::from_fn(|| ahead.next_into(&mut cells).map(|_| cells.clone()))
                .take(SAMPLED_ROWS)
                .filter(|row| row.len() >= width && count_numbers(row) > 0)
                .collect();
        let in_file = |index: usize| plain.lines.get(index).copied().unwrap_or(index + 1);
        let before_rows =
            plain.opening.split_inclusive('\n').take(in_file(first) - 1).map(str::len).sum();
        Ok(Self {
            text,
            separator,
            decimal_mark: decimal_mark(&sample),
            opening: &plain.opening,
            preamble: if plain.lines.is_empty() {
                &text[..lines[first].offset]
            } else {
                &plain.opening[..before_rows]
            },
            names: names::parse(&header),
            header,
            line: in_file(line),
            width,
            sample,
            rows,
            passages: &[],
        })
    }

    /// Whether this is a table and not some other text that has numbers in it.
    pub fn looks_like_a_table(&self) -> bool {
        let (mut ahead, mut cells) = (self.rows.clone(), Vec::new());
        let rows = std::iter::from_fn(|| ahead.next_into(&mut cells)).take(SAMPLED_ROWS).count();
        let is_numbers = self.sample.first().is_some_and(|row| 2 * count_numbers(row) > self.width);
        name_a_pose(&self.header)
            || (self.width >= 3 && is_numbers && 2 * self.sample.len() >= rows)
    }

    /// How many more cells the rows have than the header has names.
    pub fn unnamed_cells(&self) -> usize {
        if self.header.is_empty() { 0 } else { self.width.saturating_sub(self.header.len()) }
    }

    /// With a cell too many or too few, there is no telling which column the others are in.
    pub fn is_a_whole_row(&self, cells: &[&str]) -> bool {
        cells.len() >= self.width
            && cells.iter().skip(self.column_count()).all(|cell| cell.is_empty())
    }

    /// How many columns there are, with or without values.
    /// Our own names leave nothing to assume.
    pub fn is_our_own(&self) -> bool {
        !self.header.is_empty()
            && self.header.iter().all(|name| OWN_COLUMNS.contains(&&*name.to_lowercase()))
    }

    pub fn column_count(&self) -> usize {
        self.width.max(self.header.len())
    }

    /// A column's name without its body's, or else its number.
    pub fn label(&self, column: usize) -> String {
        match self.header.get(column).filter(|name| !name.is_empty()) {
            Some(name) if self.header.iter().filter(|other| *other == name).count() == 1 => {
                name.rsplit(OWNER_MARK).next().unwrap_or(name).to_owned()
            }
            _ => format!("{}", column + 1),
        }
    }

    pub fn cells(&self, column: usize) -> impl Iterator<Item = &'a str> {
        self.sample.iter().filter_map(move |row| row.get(column).copied())
    }

    /// Whether the sample has every row.
    pub fn is_sampled_whole(&self) -> bool {
        self.sample.len() < SAMPLED_ROWS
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

/// The separator that finds the most numbers in a typical line, and how many those are.
fn likeliest_separator(lines: &[Line<'_>]) -> (u8, usize) {
    let filled = || lines.iter().filter(|line| !is_comment(line.text));
    let typical = |separator: u8| {
        let counts = filled().map(|line| count_numbers(&split(line.text, separator)));
        commonest(counts.filter(|&count| count > 0))
    };
    // The first stands for all those that no line has.
    let is_tried = |&separator: &u8| {
        [SEPARATORS[0], BLANKS].contains(&separator)
            || filled().any(|line| line.text.as_bytes().contains(&separator))
    };
    let tried = SEPARATORS.into_iter().rev().filter(is_tried).map(|it| (it, typical(it)));
    let (separator, numbers) = tried.max_by_key(|it| it.1).unwrap_or_default();
    // Under no header, tabs that come in runs only pad.
    let is_padded = filled().all(|line| {
        line.text.is_empty()
            || (line.text.contains("\t\t") && line.text.starts_with(|c: char| c.is_ascii_digit()))
    });
    if separator == b'\t' && is_padded { (BLANKS, typical(BLANKS)) } else { (separator, numbers) }
}

fn count_numbers(cells: &[&str]) -> usize {
    cells.iter().filter(|cell| is_numeric(cell)).count()
}

/// Of counts that are as common, the largest.
fn commonest(counts: impl Iterator<Item = usize>) -> usize {
    let mut counts: Vec<usize> = counts.collect();
    counts.sort_unstable();
    counts.chunk_by(|a, b| a == b).max_by_key(|same| same.len()).map_or(0, |same| same[0])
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
