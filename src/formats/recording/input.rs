//! Reads any part of a file that may be larger than memory, from any thread.

use std::io::{self, Read, Seek, SeekFrom};
use std::ops::Range;
use std::path::Path;
use std::sync::{Mutex, PoisonError};

use crate::formats::disk::Source;
use crate::formats::{Fault, files};

/// In bytes. Fewer zeros than this may be the end of the last message.
const BLANK_END: u64 = 1024;

pub struct Input {
    file: Mutex<Box<dyn Source>>,
    pub length: u64,
}

impl Input {
    pub fn open(path: &Path) -> Result<Self, Fault> {
        Self::new(files::open(path)?)
    }

    pub fn new(mut file: Box<dyn Source>) -> Result<Self, Fault> {
        let length = file.seek(SeekFrom::End(0)).map_err(files::unreadable)?;
        Ok(Self { file: Mutex::new(file), length })
    }

    /// After a loss of power, a file may have its full length and only zeros in its last blocks.
    /// It is then taken to be cut short where they start.
    pub fn without_blank_end(self) -> Self {
        const STRIDE: u64 = 1 << 16;
        let (mut length, mut block) = (self.length, Vec::new());
        while length > 0 {
            let start = length.saturating_sub(STRIDE);
            block.clear();
            if self.part(start..length).read_to_end(&mut block).is_err() {
                break;
            }
            let last_written = block.iter().rposition(|&byte| byte != 0);
            length = start + last_written.map_or(0, |at| at as u64 + 1);
            if last_written.is_some() {
                break;
            }
        }
        if self.length - length < BLANK_END { self } else { Self { length, ..self } }
    }

    /// As much of a range as the file has.
    pub fn part(&self, range: Range<u64>) -> Part<'_> {
        let end = range.end.min(self.length);
        Part { input: self, range: range.start.min(end)..end }
    }

    pub fn rest(&self, start: u64) -> Part<'_> {
        self.part(start..self.length)
    }

    pub fn array<const N: usize>(&self, start: u64) -> Option<[u8; N]> {
        let mut bytes = [0; N];
        self.rest(start).read_exact(&mut bytes).ok().map(|()| bytes)
    }
}

pub struct Part<'a> {
    input: &'a Input,
    pub range: Range<u64>,
}

impl Part<'_> {
    pub fn length(&self) -> u64 {
        self.range.end - self.range.start
    }
}

impl Read for Part<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let wanted = self.length().min(buffer.len() as u64) as usize;
        let mut file = self.input.file.lock().unwrap_or_else(PoisonError::into_inner);
        file.seek(SeekFrom::Start(self.range.start))?;
        let count = file.read(&mut buffer[..wanted])?;
        self.range.start += count as u64;
        Ok(count)
    }
}

pub fn cut_short_notice(byte: u64) -> String {
    format!("It is cut short at byte {byte}, and is read as far as it is whole.")
}
