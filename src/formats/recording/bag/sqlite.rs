//! Walks the rows of an SQLite table, as "Database File Format" gives them. It never writes, reads
//! only as much of a row as is asked for, and goes on past pages that are missing or damaged.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};
use std::io::Read;

use super::reading::{Damage, Reading};
use crate::formats::Fault;
use crate::formats::recording::bytes::{Bytes, big_endian};
use crate::formats::recording::input::Input;

const BRANCH: u8 = 5;
const LEAF: u8 = 13;

pub struct Database<'a> {
    reading: &'a Reading<'a>,
    page_size: usize,
    /// Without the bytes at each page's end that are kept for extensions.
    usable: usize,
    /// Where the newer copies of some pages are, in the write-ahead log that a crash leaves.
    journal: Option<(&'a Input, HashMap<u32, u64>)>,
    /// No page belongs in two places, so damage cannot lead round in a circle.
    visited: HashSet<u32>,
    pub damage: Damage,
}

pub struct Row<'a> {
    pub id: i64,
    /// The part that is in its own page.
    pub start: &'a [u8],
    size: u64,
    next_page: u32,
}

#[derive(Clone, Copy)]
pub enum Cell<'a> {
    Integer(i64),
    Bytes(&'a [u8]),
    Other,
}

fn varint(bytes: &mut Bytes<'_>) -> Option<u64> {
    let mut value = 0;
    for _ in 0..8 {
        let byte = bytes.u8()?;
        value = value << 7 | u64::from(byte & 0x7f);
        if byte < 0x80 {
            return Some(value);
        }
    }
    Some(value << 8 | u64::from(bytes.u8()?))
}

/// A row's first cells, as far as these bytes of it go.
pub fn cells<const N: usize>(row: &[u8]) -> Option<[Cell<'_>; N]> {
    let mut kinds = Bytes(row);
    let mut values = Bytes(row.get(varint(&mut kinds)? as usize..)?);
    let mut cells = [Cell::Other; N];
    for cell in &mut cells {
        *cell = match varint(&mut kinds)? {
            kind @ 1..=6 => {
                let size = [1, 2, 3, 4, 6, 8][kind as usize - 1];
                let unused = 64 - 8 * size;
                Cell::Integer((big_endian(values.take(size)?) << unused) as i64 >> unused)
            }
            // A float.
            7 => values.take(8).map(|_| Cell::Other)?,
            kind @ (8 | 9) => Cell::Integer(kind as i64 - 8),
            kind @ 12.. => {
                Cell::Bytes(values.take(((kind - 12) / 2).min(values.0.len() as u64) as usize)?)
            }
            _ => Cell::Other,
        };
    }
    Some(cells)
}

impl Cell<'_> {
    pub fn text(self) -> String {
        if let Self::Bytes(bytes) = self {
            String::from_utf8_lossy(bytes).into_owned()
        } else {
            String::new()
        }
    }
}

impl<'a> Database<'a> {
    pub fn open(reading: &'a Reading<'a>, journal: Option<&'a Input>) -> Result<Self, Fault> {
        let header: [u8; 100] =
            reading.input.array(0).ok_or_else(|| Fault::new("it is cut short in its header"))?;
        let page_size = match big_endian(&header[16..18]) {
            1 => 65_536,
            size if size >= 512 && size.is_power_of_two() => size as usize,
            size => {
                return Err(Fault::new(format!("its header is damaged: no page has {size} bytes")));
            }
        };
        let stated_length = big_endian(&header[28..32]) * page_size as u64;
        let journal = journal.and_then(|input| Some((input, committed(input, page_size)?)));
        let cut_at = Some(reading.input.length)
            .filter(|&length| length < stated_length && journal.is_none());
        Ok(Self {
            reading,
            page_size,
            usable: page_size - usize::from(header[20]),
            journal,
            visited: HashSet::new(),
            damage: Damage { piece: "page", cut_at, ..Damage::default() },
        })
    }

    fn offset(&self, page: u32) -> u64 {
        u64::from(page.saturating_sub(1)) * self.page_size as u64
    }

    fn page(&mut self, number: u32) -> Option<Vec<u8>> {
        (number > 0 && self.visited.insert(number)).then_some(())?;
        let newer =
            self.journal.as_ref().and_then(|(input, pages)| Some(input.rest(*pages.get(&number)?)));
        let mut page = vec![0; self.usable];
        newer.unwrap_or(self.reading.input.rest(self.offset(number))).read_exact(&mut page).ok()?;
        Some(page)
    }

    /// Hands over each row of the table that starts at a page, in order. The list of tables is at 1.
    pub fn for_each(
        &mut self,
        root: u32,
        mut take: impl FnMut(&mut Self, &Row<'_>) -> Result<(), Fault>,
    ) -> Result<(), Fault> {
        let mut waiting = vec![root];
        while let Some(number) = waiting.pop() {
            let (offset, page) = (self.offset(number), self.page(number));
            match page.as_ref().and_then(|page| self.contents(page, number)) {
                Some((children, rows)) => {
                    self.reading.reached(offset)?;
                    waiting.extend(children.into_iter().rev());
                    rows.iter().try_for_each(|row| take(self, row))?;
                }
                None if offset + self.page_size as u64 > self.reading.input.length => {
                    self.damage.cut_at = Some(self.reading.input.length);
                }
                None => self.damage.skipped.push(offset),
            }
        }
        Ok(())
    }

    /// The pages below a branch, or the rows of a leaf.
    fn contents<'p>(&self, page: &'p [u8], number: u32) -> Option<(Vec<u32>, Vec<Row<'p>>)> {
        let mut header = Bytes(page.get(if number == 1 { 100 } else { 0 }..)?);
        let [kind @ (BRANCH | LEAF), _, _, high, low, _, _, _] = header.array()? else {
            return None;
        };
        let last_child = header.take(if kind == BRANCH { 4 } else { 0 })?;
        let places = header.take(2 * usize::from(u16::from_be_bytes([high, low])))?.chunks(2);
        let cells = places.map(|place| page.get(big_endian(place) as usize..).map(Bytes));
        if kind == LEAF {
            return Some((Vec::new(), cells.map(|cell| self.row(cell?)).collect::<Option<_>>()?));
        }
        let children = cells.map(|cell| cell?.take(4)).chain([Some(last_child)]);
        Some((
            children.map(|child| Some(big_endian(child?) as u32)).collect::<Option<_>>()?,
            Vec::new(),
        ))
    }

    fn row<'p>(&self, mut cell: Bytes<'p>) -> Option<Row<'p>> {
        let (size, id, usable) =
            (varint(&mut cell)?, varint(&mut cell)? as i64, self.usable as u64);
        let (most, least) = (usable - 35, (usable - 12) * 32 / 255 - 23);
        if size <= most {
            return Some(Row { id, start: cell.take(size as usize)?, size, next_page: 0 });
        }
        let kept = Some(least + (size - least) % (usable - 4))
            .filter(|&kept| kept <= most)
            .unwrap_or(least);
        Some(Row {
            id,
            start: cell.take(kept as usize)?,
            size,
            next_page: big_endian(cell.take(4)?) as u32,
        })
    }

    /// About so many of a row's bytes, or fewer if it has no more or they are lost.
    pub fn bytes<'p>(&mut self, row: &Row<'p>, most: usize) -> Cow<'p, [u8]> {
        let (mut bytes, mut next) = (Cow::Borrowed(row.start), row.next_page);
        while (bytes.len() as u64) < row.size.min(most as u64)
            && let Some(page) = self.page(next)
        {
            next = big_endian(&page[..4]) as u32;
            bytes.to_mut().extend(&page[4..]);
        }
        bytes
    }
}

/// Where the log has the latest copy of each page, up to its last whole transaction.
fn committed(journal: &Input, page_size: usize) -> Option<HashMap<u32, u64>> {
    let header: [u8; 32] = journal.array(0)?;
    let word = if header[3] & 1 == 1 { u32::from_be_bytes } else { u32::from_le_bytes };
    let summed = |sums: [u32; 2], bytes: &[u8]| {
        bytes.as_chunks().0.as_chunks().0.iter().fold(sums, |[a, b], &[x, y]: &[[u8; 4]; 2]| {
            let a = a.wrapping_add(word(x)).wrapping_add(b);
            [a, b.wrapping_add(word(y)).wrapping_add(a)]
        })
    };
    let (mut sums, mut frame) = (summed([0; 2], &header[..24]), vec![0; 24 + page_size]);
    let (mut pages, mut pending, mut rest) = (HashMap::new(), Vec::new(), journal.rest(32));
    while rest.read_exact(&mut frame).is_ok() && frame[8..16] == header[16..24] {
        sums = summed(summed(sums, &frame[..8]), &frame[24..]);
        if sums.map(u32::to_be_bytes).as_flattened() != &frame[16..24] {
            break;
        }
        pending.push((big_endian(&frame[..4]) as u32, rest.range.start - page_size as u64));
        if frame[4..8] != [0; 4] {
            pages.extend(pending.drain(..));
        }
    }
    (!pages.is_empty()).then_some(pages)
}
