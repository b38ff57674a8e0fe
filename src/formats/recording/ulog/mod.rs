//! PX4's ULog, as its documentation's "ULog File Format" gives it: a header, and then messages
//! that each start with their size and a letter.

mod layout;
mod nodes;

use std::collections::{BTreeMap, HashMap};

use self::layout::{Formats, Layout};
use self::nodes::Subscription;
use super::bytes::Bytes;
use super::contents::Contents;
use super::feed::Feed;
use super::input::{Input, cut_short_notice};
use crate::formats::notices::counted;
use crate::formats::{Fault, Progress, limits};

const HEADER_BYTES: u64 = 16;
const LONGEST_MESSAGE: u64 = 3 + u16::MAX as u64;
/// The one flag that a reader has to know: more data was appended, as after a crash.
const APPENDED: u64 = 1;

#[derive(Default)]
struct Reader {
    formats: Formats,
    /// By name and instance.
    places: BTreeMap<(String, u8), usize>,
    subscriptions: Vec<Subscription>,
    /// By the number that data messages carry.
    ids: HashMap<u16, usize>,
    /// Where appended data starts, last first. What stands before each may be cut short.
    appended: Vec<u64>,
    /// In milliseconds.
    dropouts: Vec<u16>,
    samples: usize,
    notices: Vec<String>,
}

pub(super) fn read(input: &Input, progress: &Progress) -> Result<Contents, Fault> {
    let mut reader = Reader::default();
    let (mut feed, mut damaged) = (Feed::of(input.rest(HEADER_BYTES)), Vec::new());
    // Where the bytes stopped making sense. Each later one may start a data message that fits its format.
    let mut lost: Option<u64> = None;
    while !feed.is_at_end() {
        let start = feed.position;
        progress.reached_byte(start, input.length)?;
        if reader.appended.pop_if(|next| *next <= start).is_some() {
            damaged.extend(lost.take().filter(|lost| start - lost > LONGEST_MESSAGE));
        }
        let room = reader.appended.last().map_or(u64::MAX, |next| next.saturating_sub(start));
        let message =
            next_message(&mut feed, room).filter(|message| lost.is_none() || message[2] == b'D');
        match message.and_then(|it| Some((it.len(), reader.message(it[2], Bytes(&it[3..]))?))) {
            Some((size, outcome)) => {
                outcome?;
                damaged.extend(lost.take());
                feed.skip(size as u64);
            }
            None => {
                lost.get_or_insert(start);
                feed.skip(1);
            }
        }
    }
    if feed.has_failed {
        return Err(Fault::new("it cannot be read").at(format!("byte {}", feed.position)));
    }
    damaged.extend(lost.take_if(|lost| feed.position - *lost > LONGEST_MESSAGE));
    reader.notices.extend(lost.map(cut_short_notice));
    reader.notices.extend(damaged.first().map(|first| {
        format!(
            "It is damaged in {}, first at byte {first}, and what cannot be read there is skipped.",
            counted(damaged.len(), "place")
        )
    }));
    if !reader.dropouts.is_empty() {
        let lost: f64 = reader.dropouts.iter().map(|&it| f64::from(it)).sum();
        reader.notices.push(format!(
            "The logger reports {}, of {} s in all.",
            counted(reader.dropouts.len(), "dropout"),
            lost / 1e3
        ));
    }
    Ok(nodes::contents(reader.subscriptions, reader.notices))
}

/// With its three bytes of heading, if it is whole and fits in so many.
fn next_message<'a>(feed: &'a mut Feed<'_>, room: u64) -> Option<&'a [u8]> {
    let size = 3 + usize::from(Bytes(feed.peek(2)?).u16()?);
    feed.peek(size).filter(|_| size as u64 <= room)
}

impl Reader {
    /// Nothing if it cannot be a message of this kind.
    fn message(&mut self, letter: u8, mut body: Bytes<'_>) -> Option<Result<(), Fault>> {
        match letter {
            b'D' => {
                let subscription = &mut self.subscriptions[*self.ids.get(&body.u16()?)?];
                let kept = subscription.take(body.0)?;
                return Some(limits::KEYS.add(&mut self.samples, usize::from(kept)));
            }
            b'B' => return self.flags(body),
            b'F' => self.formats.add(std::str::from_utf8(body.0).ok()?)?,
            b'A' => {
                let (instance, id) = (body.u8()?, body.u16()?);
                self.subscribe(std::str::from_utf8(body.0).ok()?, instance, id);
                return Some(limits::TOPICS.check(self.subscriptions.len()));
            }
            b'O' => self.dropouts.push(body.u16()?),
            // Information, parameters, text and marks, and whatever a later version may add.
            b'I' | b'M' | b'P' | b'Q' | b'L' | b'C' | b'S' | b'R' => {}
            _ => (letter.is_ascii_uppercase() && (1..4096).contains(&body.0.len())).then_some(())?,
        }
        Some(Ok(()))
    }

    fn flags(&mut self, mut body: Bytes<'_>) -> Option<Result<(), Fault>> {
        self.subscriptions.is_empty().then_some(())?;
        let (_optional, needed) = (body.u64()?, body.u64()?);
        if needed & !APPENDED != 0 {
            return Some(Err(Fault::new(
                "it uses a feature of ULog that is newer than this program",
            )));
        }
        self.appended = vec![body.u64()?, body.u64()?, body.u64()?];
        self.appended.retain(|&start| needed == APPENDED && start > 0);
        self.appended.reverse();
        Some(Ok(()))
    }

    fn subscribe(&mut self, name: &str, instance: u8, id: u16) {
        let place = self.places.entry((name.to_owned(), instance)).or_insert_with(|| {
            let layout = Layout::of(name, &mut self.formats);
            if let Some(fault) = layout.as_ref().err().filter(|_| self.notices.len() < 5) {
                self.notices.push(format!("{name} is left out: {fault}."));
            }
            self.subscriptions.push(Subscription::new(name, instance, layout.ok()));
            self.subscriptions.len() - 1
        });
        self.ids.insert(id, *place);
    }
}
