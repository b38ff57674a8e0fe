//! Splits text into rows and cells, and cells into numbers.
//!
//! Logs are looser than CSV: cells may be parted by runs of spaces, or padded outside their
//! quotes, and comments may hold anything. Cells are borrowed, so a large file is never copied.

use super::date;
use crate::formats::decimal::Decimal;
use crate::formats::limits::{self, LARGEST_NUMBER};

/// The separator that stands for any run of spaces and tabs.
pub const BLANKS: u8 = b' ';

/// The rows of a text, without its comments and empty rows.
#[derive(Clone)]
pub struct Rows<'a> {
    pub text: &'a str,
    /// How many bytes of rows come before the text.
    pub bytes_before: usize,
    separator: u8,
    /// Where the next row starts, and on which line.
    pub offset: usize,
    line: usize,
    /// The file's line for each of the text's, if it was rewritten.
    lines: &'a [usize],
}

impl<'a> Rows<'a> {
    pub fn new(text: &'a str, separator: u8, first_line: usize, lines: &'a [usize]) -> Self {
        Self { text, bytes_before: 0, separator, offset: 0, line: first_line, lines }
    }

    /// Goes on from the first line that starts after a byte, unless that is behind. The count of
    /// lines is lost. Says whether any were passed over.
    pub fn jump_to(&mut self, offset: usize) -> bool {
        let is_ahead = offset > self.offset;
        if is_ahead {
            self.offset = self.end_of_cell(offset, b'\n');
            self.pass_line_end();
        }
        is_ahead
    }

    /// The rows of a later part of the same table.
    pub fn further(&self, text: &'a str, bytes_before: usize, lines_before: usize) -> Self {
        Self { text, bytes_before, offset: 0, line: self.line + lines_before, ..*self }
    }

    /// Fills `cells` with the next row, and gives its line.
    pub fn next_into(&mut self, cells: &mut Vec<&'a str>) -> Option<usize> {
        while self.offset < self.text.len() {
            let line = self.line;
            if is_comment(&self.text[self.offset..]) {
                self.offset = self.end_of_cell(self.offset, b'\n');
                self.pass_line_end();
                continue;
            }
            self.split_line(cells);
            if cells.iter().any(|cell| !cell.is_empty()) {
                return Some(self.lines.get(line - 1).copied().unwrap_or(line));
            }
        }
        None
    }

    /// Whether the text stops here, in the middle of a line.
    pub fn stops_dead(&self) -> bool {
        self.offset == self.text.len()
            && self.text.ends_with(|last: char| last.is_alphanumeric() || "+-.".contains(last))
    }

    fn split_line(&mut self, cells: &mut Vec<&'a str>) {
        match self.split_bare_line(cells) {
            Some(end) => self.offset = end,
            None => self.split_any_line(cells),
        }
        self.pass_line_end();
    }

    /// The quick way, which gives where the line ends. It gives up at padding and quotes.
    fn split_bare_line(&self, cells: &mut Vec<&'a str>) -> Option<usize> {
        cells.clear();
        let (bytes, mut start, mut block) = (self.text.as_bytes(), self.offset, self.offset);
        while cells.len() < limits::COLUMNS.most {
            let mut marks = marks(bytes.get(block..)?.first_chunk()?, self.separator);
            while marks != 0 {
                let end = block + marks.trailing_zeros() as usize;
                if end > start || self.separator != BLANKS {
                    cells.push(&self.text[start..end]);
                }
                if bytes[end] != self.separator {
                    return matches!(bytes[end], b'\n' | b'\r').then_some(end);
                }
                (start, marks) = (end + 1, marks & (marks - 1));
            }
            block += 64;
        }
        None
    }

    fn split_any_line(&mut self, cells: &mut Vec<&'a str>) {
        cells.clear();
        loop {
            let start = self.past_padding(self.offset);
            let (cell, end) = self.quoted(start).unwrap_or_else(|| {
                let end = self.end_of_cell(start, self.separator);
                (self.text[start..end].trim_ascii_end(), end)
            });
            self.offset = end;
            // Past the limit, it is enough to know that there are too many.
            if (end > start || self.separator != BLANKS) && cells.len() <= limits::COLUMNS.most {
                cells.push(cell);
            }
            match self.text.as_bytes().get(end) {
                None | Some(b'\n' | b'\r') => return,
                Some(_) => self.offset += usize::from(self.separator != BLANKS),
            }
        }
    }

    fn past_padding(&self, mut at: usize) -> usize {
        let is_padding = |byte: u8| byte == b' ' || (byte == b'\t' && self.separator != b'\t');
        while self.text.as_bytes().get(at).is_some_and(|&byte| is_padding(byte)) {
            at += 1;
        }
        at
    }

    fn end_of_cell(&self, mut at: usize, separator: u8) -> usize {
        let (bytes, tab) = (self.text.as_bytes(), if separator == BLANKS { b'\t' } else { b'\n' });
        while at < bytes.len() {
            let byte = bytes[at];
            if byte == separator || (byte < b' ' && (byte == tab || byte == b'\n' || byte == b'\r'))
            {
                break;
            }
            at += 1;
        }
        at
    }

    /// What stands between the quotes of a cell that is wholly in quotes, and where the cell ends.
    fn quoted(&mut self, start: usize) -> Option<(&'a str, usize)> {
        if self.text.as_bytes().get(start) != Some(&b'"') {
            return None;
        }
        let mut close = start + 1 + self.text[start + 1..].find('"')?;
        while self.text[close..].starts_with("\"\"") {
            close += 2 + self.text[close + 2..].find('"')?;
        }
        let end = if self.separator == BLANKS { close + 1 } else { self.past_padding(close + 1) };
        let inside = &self.text[start + 1..close];
        (self.end_of_cell(end, self.separator) == end).then(|| {
            self.line += inside.matches('\n').count();
            (inside, end)
        })
    }

    fn pass_line_end(&mut self) {
        let rest = &self.text.as_bytes()[self.offset..];
        let length = if matches!(rest, [b'\r', b'\n', ..]) { 2 } else { 1 };
        self.offset = (self.offset + length).min(self.text.len());
        self.line += 1;
    }
}

pub fn count(bytes: &[u8], wanted: u8) -> usize {
    memchr::memchr_iter(wanted, bytes).count()
}

/// A bit for each byte that is the separator, a quote, a space or a control character.
fn marks(block: &[u8; 64], separator: u8) -> u64 {
    // This loop is vectorised, and the product moves each of eight flags into the top byte.
    let mut flags = [0; 64];
    for (flag, &byte) in flags.iter_mut().zip(block) {
        *flag = u8::from((byte <= b'"') | (byte == separator));
    }
    let bits =
        |eight: &[u8; 8]| u64::from_le_bytes(*eight).wrapping_mul(0x0102_0408_1020_4080) >> 56;
    flags.as_chunks().0.iter().rev().fold(0, |marks, eight| marks << 8 | bits(eight))
}

/// One line's cells, even if it is a comment.
pub fn split(line: &str, separator: u8) -> Vec<&str> {
    let mut cells = Vec::new();
    Rows::new(line, separator, 1, &[]).split_line(&mut cells);
    cells
}

/// A spreadsheet's `#DIV/0!` or `#N/A` is a broken cell, and not a comment.
pub fn is_comment(line: &str) -> bool {
    const BROKEN: [&str; 7] = ["#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"];
    if line.as_bytes().first().is_some_and(u8::is_ascii_digit) {
        return false;
    }
    let line = line.trim_start_matches([' ', '\t', '"']);
    (line.starts_with(['#', '%']) || line.starts_with("//"))
        && !BROKEN.iter().any(|broken| line.starts_with(broken))
}

/// Whether two rows are the same but for signs, since q and −q are the same pose.
pub fn is_copy(rows: [&str; 2]) -> bool {
    let [first, second] = rows.map(|text| text.bytes().filter(|&byte| byte != b'-'));
    first.eq(second)
}

/// What stands between a number's whole part and its fraction.
#[derive(Clone, Copy, PartialEq)]
pub enum DecimalMark {
    Point,
    Comma,
    /// The first rows hold only whole numbers.
    Either,
}

/// What a cell holds.
#[derive(Clone, Copy, PartialEq)]
pub enum Value {
    Number(f64),
    /// Nothing, or NaN.
    Missing,
    Text,
}

impl Value {
    pub fn number(self) -> Option<f64> {
        if let Self::Number(number) = self { Some(number) } else { None }
    }
}

impl DecimalMark {
    /// The other mark would be a thousands separator, so a cell that has it is not read.
    pub fn read(self, cell: &str) -> Value {
        match Decimal::parse(cell).and_then(Decimal::to_f64).filter(|_| self != Self::Comma) {
            Some(number) => Value::Number(number),
            None => self.read_any(cell),
        }
    }

    fn read_any(self, cell: &str) -> Value {
        let plain = cell.parse().ok().filter(|_| self != Self::Comma || !cell.contains('.'));
        match plain.or_else(|| self.standardised(cell)?.parse::<f64>().ok()) {
            Some(number) if number.abs() <= LARGEST_NUMBER => Value::Number(number),
            Some(number) if number.is_nan() => Value::Missing,
            None if means_nothing(cell) => Value::Missing,
            _ => Value::Text,
        }
    }

    /// The length of the vector that some of a row's cells make, if they are all numbers.
    pub fn length(self, cells: &[&str], places: &[usize]) -> Option<f64> {
        let square = |&at: &usize| Some(self.read(cells.get(at)?).number()?.powi(2));
        places.iter().map(square).sum::<Option<f64>>().map(f64::sqrt)
    }

    /// A number as Rust spells it.
    pub fn standardised(self, cell: &str) -> Option<String> {
        let cell = cell.trim().replace('−', "-");
        match self {
            Self::Point => Some(cell),
            Self::Comma if cell.contains('.') => None,
            Self::Comma | Self::Either => Some(cell.replacen(',', ".", 1)),
        }
    }
}

/// Whether a cell is a number, a date or a time.
pub fn is_numeric(cell: &str) -> bool {
    DecimalMark::Either.read(cell).number().is_some() || date::parse(cell).is_some()
}

/// How many characters follow a number's decimal mark.
pub fn decimals(cell: &str) -> usize {
    cell.split_once(['.', ',']).map_or(0, |(_, rest)| rest.len())
}

/// Without the empty cells at its end.
pub fn trimmed<T: AsRef<str>>(mut cells: Vec<T>) -> Vec<T> {
    cells.truncate(cells.iter().rposition(|cell| !cell.as_ref().is_empty()).map_or(0, |at| at + 1));
    cells
}

fn means_nothing(cell: &str) -> bool {
    const SPELLINGS: [&str; 10] =
        ["", "-", "--", "#n/a", "na", "n/a", "null", "none", "nan(ind)", "-nan(ind)"];
    // Older C libraries on Windows print `-1.#IND` and `1.#INF`.
    cell.trim_start_matches('-').starts_with("1.#")
        || SPELLINGS.iter().any(|spelling| cell.trim().eq_ignore_ascii_case(spelling))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::Rows;

    proptest! {
        #![proptest_config(ProptestConfig { cases: 5000, failure_persistence: None, ..Default::default() })]
        #[test]
        fn the_quick_way_splits_as_the_general_one_or_not_at_all(
            text in "([0-9é.-]{0,30}[,,,,,;\t \"\r\n]){12}",
            separator in prop::sample::select(&b",;\t "[..]),
        ) {
            let (mut rows, mut quick, mut general) = (Rows::new(&text, separator, 1, &[]), vec![], vec![]);
            if let Some(end) = rows.split_bare_line(&mut quick) {
                rows.split_any_line(&mut general);
                prop_assert_eq!((quick, end), (general, rows.offset));
            }
        }
    }
}
