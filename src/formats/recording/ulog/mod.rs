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
use super::input::Input;
use crate::formats::notices::counted;
use crate::formats::{Fault, Progress, limits};

const HEADER_BYTES: u64 = 16;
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
    let mut feed = Feed::of(input.rest(HEADER_BYTES));
    let (mut damaged, mut is_lost): (Vec<u64>, bool) = (Vec::new(), false);
    while !feed.is_at_end() {
        let start = feed.position;
        progress.reached_byte(start, input.length)?;
        let Some(&[low, high, letter]) = feed.peek(3) else { break };
        let size = 3 + usize::from(u16::from_le_bytes([low, high]));
        if let Some(next) = reader.appended.pop_if(|next| start + size as u64 > *next) {
            feed.skip(next.saturating_sub(start));
            continue;
        }
        let Some(message) = feed.peek(size).or(is_lost.then_some(&[])) else { break };
        let body = message.get(3..).filter(|_| letter == b'D' || !is_lost);
        match body.and_then(|body| reader.message(letter, Bytes(body))) {
            Some(outcome) => {
                outcome?;
                feed.skip(size as u64);
                is_lost = false;
            }
            // The next byte may be the start of a data message that fits its format.
            None => {
                damaged.extend((!std::mem::replace(&mut is_lost, true)).then_some(start));
                feed.skip(1);
            }
        }
    }
    if feed.has_failed {
        return Err(Fault::new("it cannot be read").at(format!("byte {}", feed.position)));
    } else if !feed.is_at_end() && !is_lost {
        reader.notices.push(format!(
            "It is cut short at byte {}, and opens as far as it is whole.",
            feed.position
        ));
    }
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
