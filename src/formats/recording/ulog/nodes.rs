//! Gathers each topic's samples, and gives each attitude the position that goes with it.

use std::collections::HashMap;

use super::layout::Layout;
use crate::formats::recording::contents::Contents;
use crate::formats::recording::stream::{Sample, Stream};
use crate::formats::recording::tally::Tally;
use crate::formats::{Format, Topic};
use crate::scene::Up;

const MAIN: &str = "vehicle_attitude";

pub struct Subscription {
    kind: String,
    instance: u8,
    layout: Option<Layout>,
    tally: Tally,
    samples: Vec<Sample>,
    resets: Option<f64>,
}

impl Subscription {
    pub fn new(kind: &str, instance: u8, layout: Option<Layout>) -> Self {
        Self {
            kind: kind.to_owned(),
            instance,
            layout,
            tally: Tally::default(),
            samples: Vec::new(),
            resets: None,
        }
    }

    /// Says whether it kept a sample. A message of the wrong size is none of its own.
    pub fn take(&mut self, message: &[u8]) -> Option<bool> {
        let Some(layout) = &self.layout else { return Some(false) };
        layout.sizes.contains(&message.len()).then_some(())?;
        self.tally.add(Tally::one(layout.logged(message).unwrap_or(0)));
        if !(layout.has_attitude() || layout.has_position()) {
            return Some(false);
        }
        let (sample, resets) = layout.sample(message)?;
        let is_reset = self.resets.replace(resets).is_some_and(|before| before != resets);
        // A topic that was never published is logged once, with zeros.
        self.samples.extend((sample.stamp > 0).then_some(Sample { is_reset, ..sample }));
        Some(true)
    }

    fn name(&self) -> String {
        match self.instance {
            0 => self.kind.clone(),
            instance => format!("{}_{instance}", self.kind),
        }
    }

    fn has_attitude(&self) -> bool {
        self.samples.iter().any(|sample| sample.turn().is_some())
    }

    fn has_position(&self) -> bool {
        self.samples.iter().any(|sample| sample.position.is_some())
    }

    /// The kinds and instances of the topics that could hold this attitude's position.
    fn partners(&self) -> [(String, u8); 2] {
        ["local_position", "position"].map(|it| (self.kind.replace("attitude", it), self.instance))
    }
}

pub fn contents(mut all: Vec<Subscription>, mut notices: Vec<String>) -> Contents {
    all.retain(|it| it.tally.count > 0);
    all.sort_by_cached_key(|it| (!it.kind.starts_with(MAIN), it.kind.clone(), it.instance));
    let mut topics: Vec<(Topic, Vec<usize>)> =
        all.iter().map(|it| (it.tally.topic(it.name(), it.kind.clone()), Vec::new())).collect();
    let places: HashMap<(String, u8), usize> =
        all.iter().map(|it| (it.kind.clone(), it.instance)).zip(0..).collect();
    let mut streams = Vec::new();
    let mut leads: Vec<usize> = (0..all.len()).filter(|&at| all[at].has_attitude()).collect();
    if leads.is_empty() {
        leads.extend((0..all.len()).filter(|&at| all[at].has_position()));
    }
    for lead in leads {
        let is_setpoint = all[lead].kind.ends_with("_setpoint");
        let mut stream = Stream { name: all[lead].name(), is_setpoint, ..Stream::default() };
        let partner = all[lead]
            .partners()
            .iter()
            .filter_map(|key| places.get(key).copied())
            .filter(|&at| !all[at].has_attitude() && all[at].has_position())
            .min();
        if let Some(partner) = partner.filter(|_| !all[lead].has_position()) {
            stream.positions = std::mem::take(&mut all[partner].samples);
            topics[partner].1.push(streams.len());
            notices.extend(streams.is_empty().then(|| {
                format!("{} has its position from {}.", stream.name, all[partner].name())
            }));
        }
        stream.samples = std::mem::take(&mut all[lead].samples);
        topics[lead].1.push(streams.len());
        streams.push(stream);
    }
    if !streams.is_empty() {
        notices.push("Its axes are north, east and down, and it is shown with Z down.".to_owned());
    }
    Contents { format: Format::Ulog, streams, chosen: 0, topics, up: Up::NegativeZ, notices }
}
