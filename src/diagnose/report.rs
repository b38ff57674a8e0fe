//! Gathers single events into runs, and words them.

use std::cmp::Ordering;

use super::{Finding, Kind, Severity};
use crate::scene::Channels;

/// Events with no more than this many keys from one to the next are one run.
const RUN_KEYS: f64 = 3.5;
/// Runs of one kind on one node are joined, nearest first, until there are no more than this.
const MOST_RUNS: usize = 10;

/// One fault at one time.
#[derive(Clone, Copy)]
pub(super) struct Event<T = ()> {
    pub time: f64,
    pub size: f64,
    pub is_warning: bool,
    /// Whatever else its wording needs.
    pub detail: T,
}

impl Event {
    pub fn new(time: f64, size: f64, is_warning: bool) -> Self {
        Self { time, size, is_warning, detail: () }
    }

    pub fn with<T>(self, detail: T) -> Event<T> {
        Event { time: self.time, size: self.size, is_warning: self.is_warning, detail }
    }
}

impl<T> Event<T> {
    fn by_time(&self, other: &Self) -> Ordering {
        self.time.total_cmp(&other.time)
    }
}

#[derive(Default)]
pub(super) struct Report {
    findings: Vec<Finding>,
    node: usize,
    /// The mean time from one of that node's keys to the next.
    spacing: f64,
}

impl Report {
    /// Says which node the next events belong to.
    pub fn turn_to(&mut self, node: usize, channels: Option<&Channels>) {
        let spacing = channels.and_then(|channels| {
            let vectors = [&channels.translation, &channels.scale].map(|track| track.keys().len());
            let keys = vectors.into_iter().fold(channels.rotation.keys().len(), usize::max);
            channels.time_range().map(|(first, last)| (last - first) / (keys.max(2) - 1) as f64)
        });
        self.node = node;
        self.spacing = spacing.unwrap_or(f64::INFINITY);
    }

    /// `describe` words the worst event of each run, with no full stop.
    pub fn add<T: Copy>(
        &mut self,
        kind: Kind,
        events: impl IntoIterator<Item = Event<T>>,
        advice: &'static str,
        describe: impl Fn(&Event<T>) -> String,
    ) {
        self.add_detailed(kind, events, advice, describe, |_, _, _| ());
    }

    /// The same, and `fill_in` completes each finding from its worst event and its whole run.
    pub fn add_detailed<T: Copy>(
        &mut self,
        kind: Kind,
        events: impl IntoIterator<Item = Event<T>>,
        advice: &'static str,
        describe: impl Fn(&Event<T>) -> String,
        fill_in: impl Fn(&mut Finding, &Event<T>, &[Event<T>]),
    ) {
        let mut events: Vec<Event<T>> = events.into_iter().collect();
        events.sort_by(Event::by_time);
        let reach = self.reach(events.windows(2).map(|pair| pair[1].time - pair[0].time).collect());

        for run in events.chunk_by(|a, b| b.time - a.time <= reach) {
            // Of events that are about as bad, the first.
            let is_worse =
                |a: &Event<T>, b: &Event<T>| (a.is_warning, a.size) > (b.is_warning, b.size * 1.02);
            let worst = run
                .iter()
                .fold(&run[0], |worst, event| if is_worse(event, worst) { event } else { worst });
            let (time, end_time) = (run[0].time, run[run.len() - 1].time);
            let when = match [time, end_time].map(seconds) {
                [first, last] if first == last => "there".to_owned(),
                [first, last] => format!("from {first} to {last}"),
            };
            let extent = match run.len() {
                1 => String::new(),
                count if run.iter().all(|event| event.size == worst.size) => {
                    format!(". It happens {count} times {when}")
                }
                count => format!(". It happens {count} times {when}, and this is the worst"),
            };
            let mut finding = Finding {
                kind,
                severity: if worst.is_warning { Severity::Warning } else { Severity::Note },
                cause: None,
                node: self.node,
                nodes: vec![self.node],
                time,
                end_time,
                worst_time: worst.time,
                count: run.len(),
                size: worst.size,
                summary: format!("At {} {}{extent}.", seconds(worst.time), describe(worst)),
                advice,
                spots: Vec::new(),
            };
            fill_in(&mut finding, worst, run);
            self.findings.push(finding);
        }
    }

    /// The longest of the breaks between events that a run goes on across.
    fn reach(&self, mut breaks: Vec<f64>) -> f64 {
        breaks.sort_by(f64::total_cmp);
        breaks.iter().nth_back(MOST_RUNS - 1).map_or(0.0, |&gap| gap).max(RUN_KEYS * self.spacing)
    }

    pub fn finish(mut self) -> Vec<Finding> {
        self.findings.sort_by(|a, b| a.time.total_cmp(&b.time));
        self.findings
    }
}

pub(crate) fn seconds(time: f64) -> String {
    format!("{} s", (time * 1e3).round() / 1e3 + 0.0)
}

/// To three digits.
pub(super) fn rough(number: f64) -> String {
    let rounded: f64 = format!("{number:.2e}").parse().unwrap_or(number);
    match rounded == 0.0 || (1e-4..1e7).contains(&rounded.abs()) {
        true => format!("{}", rounded + 0.0),
        false => format!("{rounded:e}"),
    }
}
