//! Hands out a stream's bytes in pieces. Memory is taken for bytes that arrive, and never for a
//! length that a file states. What is skipped is not kept, and is not read unless it is packed.

use std::io::Read;

use super::bytes::Bytes;
use super::input::Part;

/// The first read after a leap is short, as another leap is likely to follow.
const SHORTEST_READ: usize = 1 << 12;
const LONGEST_READ: usize = 1 << 18;
/// No message, definition or index entry that is worth holding is larger.
pub const LARGEST_PIECE: usize = 64 << 20;

pub enum Source<'a> {
    Plain(Part<'a>),
    Unpacked(Box<dyn Read + 'a>),
}

pub struct Feed<'a> {
    source: Source<'a>,
    buffer: Vec<u8>,
    /// How much of the buffer has been handed out.
    used: usize,
    next_read: usize,
    /// Counted from the file's start, or from that of what is unpacked.
    pub position: u64,
    /// Of all that has been read, if it is wanted and nothing has been leapt over.
    pub checksum: Option<crc32fast::Hasher>,
    /// Whether the source has ended, and whether with an error.
    pub has_run_out: bool,
    pub has_failed: bool,
}

impl<'a> Feed<'a> {
    pub fn new(source: Source<'a>) -> Self {
        Self {
            position: if let Source::Plain(part) = &source { part.range.start } else { 0 },
            source,
            buffer: Vec::new(),
            used: 0,
            next_read: SHORTEST_READ,
            checksum: None,
            has_run_out: false,
            has_failed: false,
        }
    }

    pub fn of(part: Part<'a>) -> Self {
        Self::new(Source::Plain(part))
    }

    pub fn is_at_end(&mut self) -> bool {
        self.held() == 0 && self.read_more().is_none()
    }

    pub fn peek(&mut self, count: usize) -> Option<&[u8]> {
        while self.held() < count {
            (count <= LARGEST_PIECE && !self.has_run_out).then_some(())?;
            self.read_more()?;
        }
        Some(&self.buffer[self.used..][..count])
    }

    pub fn take(&mut self, count: usize) -> Option<Bytes<'_>> {
        self.peek(count)?;
        self.pass(count);
        Some(Bytes(&self.buffer[self.used - count..self.used]))
    }

    pub fn skip(&mut self, mut count: u64) -> Option<()> {
        while count > self.held() as u64 {
            count -= self.held() as u64;
            self.pass(self.held());
            match &mut self.source {
                Source::Plain(part) if count > SHORTEST_READ as u64 => {
                    self.has_run_out = count > part.length();
                    if self.has_run_out {
                        return None;
                    }
                    part.range.start += count;
                    self.position += count;
                    self.next_read = SHORTEST_READ;
                    self.checksum = None;
                    return Some(());
                }
                _ => self.read_more()?,
            }
        }
        self.pass(count as usize);
        Some(())
    }

    fn held(&self) -> usize {
        self.buffer.len() - self.used
    }

    fn pass(&mut self, count: usize) {
        self.used += count;
        self.position += count as u64;
    }

    fn read_more(&mut self) -> Option<()> {
        self.buffer.drain(..std::mem::take(&mut self.used));
        let (held, wanted) = (self.buffer.len(), self.next_read);
        self.next_read = (2 * wanted).min(LONGEST_READ);
        self.buffer.resize(held + wanted, 0);
        let outcome = match &mut self.source {
            _ if self.has_failed => Ok(0),
            Source::Plain(part) => part.read(&mut self.buffer[held..]),
            Source::Unpacked(reader) => reader.read(&mut self.buffer[held..]),
        };
        self.has_failed |= outcome.is_err();
        self.buffer.truncate(held + outcome.unwrap_or(0));
        if let Some(sum) = &mut self.checksum {
            sum.update(&self.buffer[held..]);
        }
        self.has_run_out = self.buffer.len() == held;
        (!self.has_run_out).then_some(())
    }
}
