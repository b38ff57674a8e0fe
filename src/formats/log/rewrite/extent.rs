//! Finds a row of the plain table, and its cells, in the file's own text.

use std::ops::Range;

use super::PlacedRow;
use crate::formats::log::plain::Plain;
use crate::formats::log::table::Survey;
use crate::formats::log::table::cells::Rows;
use crate::formats::text::offset_in;

pub(super) struct Extents<'a> {
    file: &'a str,
    table: &'a str,
    separator: u8,
    header: &'a [String],
    /// If the table is not the file: each row's offset in the one, and its record in the other.
    records: Vec<(usize, Range<usize>)>,
}

impl<'a> Extents<'a> {
    /// None unless each record starts on a later line than the one before. Others cannot be
    /// written one by one.
    pub fn new(
        file: &'a str,
        plain: &Plain<'_>,
        survey: &'a Survey<'a>,
        rows: &[PlacedRow],
    ) -> Option<Self> {
        let mut extents = Self {
            file,
            table: survey.text,
            separator: survey.separator,
            header: &survey.header,
            records: Vec::new(),
        };
        if !plain.lines.is_empty() {
            extents.find_records(&plain.lines, rows)?;
        }
        Some(extents)
    }

    pub fn is_plain(&self) -> bool {
        self.records.is_empty()
    }

    /// A record is a line, unless it takes all the lines up to the next for its cells to be found.
    fn find_records(&mut self, lines: &[usize], rows: &[PlacedRow]) -> Option<()> {
        let starts = |text: &str| -> Vec<usize> {
            [0].into_iter().chain(text.match_indices('\n').map(|it| it.0 + 1)).collect()
        };
        let (in_table, in_file) = (starts(self.table), starts(self.file));
        let start = |offset: usize| {
            let line = lines.get(in_table.partition_point(|&start| start <= offset) - 1);
            line.and_then(|line| in_file.get(line - 1)).copied().unwrap_or(self.file.len())
        };
        let mut offsets: Vec<usize> = rows.iter().map(|row| row.offset).collect();
        offsets.dedup();
        let is_out_of_line =
            |&[a, b]: &[usize; 2]| start(a) >= start(b) && start(b) < self.file.len();
        if offsets.array_windows().any(is_out_of_line) {
            return None;
        }
        let mut cells = Vec::new();
        for (at, &offset) in offsets.iter().enumerate() {
            let line = line_around(self.file, start(offset));
            let next =
                offsets.get(at + 1).map_or(self.file.len(), |&next| start(next)).max(line.end);
            let all = line.start..line.start + self.file[line.start..next].trim_end().len();
            self.split(offset, &mut cells);
            let found =
                |record: &Range<usize>| self.found_in(record, &cells).iter().flatten().count();
            self.records.push((offset, if found(&line) < found(&all) { all } else { line }));
        }
        Some(())
    }

    /// Of the row whose first cell is at this offset in the table, without its line's end.
    pub fn of(&self, offset: usize) -> Range<usize> {
        if let Ok(at) = self.records.binary_search_by_key(&offset, |record| record.0) {
            return self.records[at].1.clone();
        }
        let line = line_around(self.table, offset);
        if memchr::memchr(b'"', self.table[line.clone()].as_bytes()).is_none() {
            return line;
        }
        // A cell in quotes may run over several lines.
        let mut rows = Rows::new(&self.table[line.start..], self.separator, 1, &[]);
        rows.next_into(&mut Vec::new());
        line.start
            ..line.start
                + self.table[line.start..][..rows.offset].trim_end_matches(['\r', '\n']).len()
    }

    pub fn split(&self, offset: usize, cells: &mut Vec<&'a str>) {
        let start = line_around(self.table, offset).start;
        Rows::new(&self.table[start..], self.separator, 1, &[]).next_into(cells);
    }

    /// Each cell is taken to be a word of the record that spells it: one that follows its column's
    /// name, or else the next.
    fn found_in(&self, record: &Range<usize>, cells: &[&str]) -> Vec<Option<Range<usize>>> {
        let is_part = |letter: char| letter.is_alphanumeric() || "+-._".contains(letter);
        let words = self.file[record.clone()]
            .split(|letter| !is_part(letter))
            .filter(|word| !word.is_empty());
        let (words, mut next): (Vec<&str>, usize) = (words.collect(), 0);
        let mut is_taken = vec![false; words.len()];
        let find = |(column, cell): (usize, &&str)| {
            let spells_it = |&at: &usize| {
                !is_taken[at]
                    && (words[at] == *cell
                        || words[at].parse::<f64>().is_ok_and(|it| cell.parse() == Ok(it)))
            };
            let is_named = |&at: &usize| {
                at > 0 && self.header.get(column).is_some_and(|name| name.ends_with(words[at - 1]))
            };
            let mut found = (next..words.len()).chain(0..next).filter(spells_it);
            let at = found.clone().find(is_named).or_else(|| found.next())?;
            (is_taken[at], next) = (true, at + 1);
            let start = offset_in(self.file, words[at]);
            Some(start..start + words[at].len())
        };
        cells.iter().enumerate().map(find).collect()
    }

    /// Where each of a row's cells is in the file.
    pub fn cells_in_file(
        &self,
        extent: &Range<usize>,
        cells: &[&str],
    ) -> impl Fn(usize) -> Option<Range<usize>> {
        let found = (!self.is_plain()).then(|| self.found_in(extent, cells));
        move |at: usize| match &found {
            Some(found) => found.get(at)?.clone(),
            None => cells
                .get(at)
                .map(|cell| offset_in(self.table, cell)..offset_in(self.table, cell) + cell.len()),
        }
    }
}

pub(super) fn line_around(text: &str, offset: usize) -> Range<usize> {
    let start = text[..offset].rfind(['\n', '\r']).map_or(0, |end| end + 1);
    let rest = &text[offset..];
    start..offset + memchr::memchr2(b'\n', b'\r', rest.as_bytes()).unwrap_or(rest.len())
}
