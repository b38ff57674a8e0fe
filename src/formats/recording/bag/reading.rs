//! One file while it is read, and what was wrong with it.

use super::unpack::Budget;
use crate::formats::notices::counted;
use crate::formats::recording::input::{Input, cut_short_notice};
use crate::formats::{Fault, Progress};

pub struct Reading<'a> {
    pub input: &'a Input,
    pub budget: &'a Budget,
    share: Share<'a>,
}

/// One file's part in the progress of a bag that has `count` of them.
#[derive(Clone, Copy)]
pub struct Share<'a> {
    pub progress: &'a Progress,
    pub index: usize,
    pub count: usize,
}

impl<'a> Reading<'a> {
    pub fn new(input: &'a Input, budget: &'a Budget, share: Share<'a>) -> Self {
        Self { input, budget, share }
    }

    /// Fails if the work is to stop.
    pub fn reached(&self, byte: u64) -> Result<(), Fault> {
        let Share { progress, index, count } = self.share;
        let length = self.input.length;
        progress.reached_byte(index as u64 * length + byte.min(length), count as u64 * length)?;
        self.budget.check()
    }
}

#[derive(Default)]
pub struct Damage {
    pub lacks_index: bool,
    /// The byte at which whole records end.
    pub cut_at: Option<u64>,
    /// The byte from which nothing makes sense.
    pub lost_from: Option<u64>,
    /// Where each chunk or page starts that was skipped, and what one is called.
    pub skipped: Vec<u64>,
    pub piece: &'static str,
}

impl Damage {
    pub fn notices(&self) -> Vec<String> {
        let end = match (self.cut_at, self.lost_from) {
            (_, Some(byte)) => Some(format!(
                "It is damaged at byte {byte}, and has no index by which to find the rest. It is read as far as that."
            )),
            (Some(byte), _) => Some(cut_short_notice(byte)),
            _ => self.lacks_index.then(|| {
                "It has no index, as after a crash, so it was read from end to end.".to_owned()
            }),
        };
        let skipped = self.skipped.iter().min().map(|first| {
            let (verb, which) =
                if self.skipped.len() == 1 { ("is", "") } else { ("are", "the first ") };
            format!(
                "{} {verb} damaged and skipped, {which}at byte {first}.",
                counted(self.skipped.len(), self.piece)
            )
        });
        end.into_iter().chain(skipped).collect()
    }
}
