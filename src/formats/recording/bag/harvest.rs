//! The poses that some messages held, by topic and body.

use std::collections::HashMap;
use std::io::Read;
use std::sync::Arc;

use super::catalog::{Channel, Style};
use super::unpack::{Budget, unpacking};
use crate::formats::recognise::ZSTD;
use crate::formats::recording::message::{Collector, Hit};
use crate::formats::recording::stream::Sample;
use crate::formats::recording::tally::Tally;
use crate::formats::{Fault, limits};

/// A longer list of poses with no names is a cloud of guesses, and no set of bodies.
pub const MOST_UNNAMED: usize = 8;
pub const MOST_BODIES: usize = 64;
const MOST_FRAMES: usize = 10_000;

#[derive(Default)]
pub struct Harvest {
    pub topics: Vec<Gathered>,
    by_name: HashMap<(String, String), usize>,
    /// By the channel's address, which is quicker. Holding the channel keeps that its own.
    by_channel: HashMap<usize, (Arc<Channel>, usize)>,
    /// Messages of topics that were never announced.
    pub strays: u64,
    samples: usize,
    collector: Collector,
    identity: Identity,
}

pub struct Gathered {
    pub channel: Arc<Channel>,
    pub tally: Tally,
    /// Messages that do not fit their definition.
    pub misfits: u64,
    /// Whether a list was longer than [`MOST_UNNAMED`].
    pub has_cloud: bool,
    pub has_too_many_bodies: bool,
    pub bodies: Vec<Body>,
    by_identity: HashMap<Identity, usize>,
}

/// What tells one of a topic's bodies from the others.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Identity {
    pub place: usize,
    pub label: Vec<u8>,
    pub id: Option<i64>,
    /// Its index in a list, if it has no other name.
    pub element: Option<usize>,
    /// Only of a frame.
    pub parent: Vec<u8>,
}

pub struct Body {
    pub identity: Identity,
    /// The frame that its first pose is given in.
    pub frame: String,
    pub is_stamped: bool,
    pub samples: Vec<Sample>,
}

impl Harvest {
    pub fn count(&mut self, channel: &Arc<Channel>, tally: Tally) {
        let topic = self.topic_of(channel);
        self.topics[topic].tally.add(tally);
    }

    /// Takes the start of a message, as long as its decoder asks for.
    pub fn take(&mut self, channel: &Arc<Channel>, logged: i64, message: &[u8], budget: &Budget) {
        let topic = self.topic_of(channel);
        let Self { topics, collector, identity, .. } = self;
        let gathered = &mut topics[topic];
        gathered.tally.add(Tally::one(logged));
        let Some(decoder) = channel.decoder() else { return };
        let mut unpacked = Vec::new();
        // ROS 2 can pack each message. What goes wrong with that shows as a misfit.
        if channel.is_cdr
            && message.starts_with(&ZSTD)
            && let Ok(source) = unpacking("zstd", message, budget)
        {
            _ = source.take(decoder.most_bytes() as u64).read_to_end(&mut unpacked);
        }
        if decoder
            .decode(if unpacked.is_empty() { message } else { &unpacked }, collector)
            .is_none()
        {
            gathered.misfits += 1;
            return;
        }
        if channel.style == Style::Path && !collector.hits.is_empty() {
            for body in &mut gathered.bodies {
                self.samples -= body.samples.drain(..).len();
            }
        }
        for hit in &collector.hits {
            identity.set(hit, collector, channel.style);
            let frame = || String::from_utf8_lossy(collector.frame(hit)).into_owned();
            if let Some(body) = gathered.body(identity, frame, hit.is_stamped) {
                body.samples.push(Sample { logged, ..hit.sample.known() });
                self.samples += 1;
            }
        }
    }

    /// Takes on what came later.
    pub fn append(&mut self, later: Self) -> Result<(), Fault> {
        self.strays += later.strays;
        for more in later.topics {
            let topic = self.topic_of(&more.channel);
            let own = &mut self.topics[topic];
            own.tally.add(more.tally);
            own.misfits += more.misfits;
            own.has_cloud |= more.has_cloud;
            own.has_too_many_bodies |= more.has_too_many_bodies;
            for Body { identity, frame, is_stamped, mut samples } in more.bodies {
                let Some(body) = own.body(&identity, || frame, is_stamped) else { continue };
                if more.channel.style == Style::Path {
                    self.samples -= body.samples.drain(..).len();
                }
                self.samples += samples.len();
                body.samples.append(&mut samples);
            }
        }
        self.check()
    }

    pub fn check(&self) -> Result<(), Fault> {
        limits::KEYS.check(self.samples)?;
        limits::TOPICS.check(self.topics.len())
    }

    /// Each publisher of a topic may have a channel of its own.
    fn topic_of(&mut self, channel: &Arc<Channel>) -> usize {
        let by_name = || {
            let name = (channel.topic.clone(), channel.kind.clone());
            let place = *self.by_name.entry(name).or_insert(self.topics.len());
            if place == self.topics.len() {
                self.topics.push(Gathered::new(channel.clone()));
            }
            (channel.clone(), place)
        };
        self.by_channel.entry(Arc::as_ptr(channel).addr()).or_insert_with(by_name).1
    }
}

impl Identity {
    /// As `==`, but without `memcmp`, which some processors take very long over on empty names.
    fn is(&self, other: &Self) -> bool {
        (self.place, self.id, self.element) == (other.place, other.id, other.element)
            && self.label.iter().eq(&other.label)
            && self.parent.iter().eq(&other.parent)
    }

    fn set(&mut self, hit: &Hit, collector: &Collector, style: Style) {
        self.place = hit.place;
        self.label.clear();
        self.parent.clear();
        (self.id, self.element) = (None, None);
        match style {
            Style::Path => {}
            Style::Frames => {
                self.label.extend(collector.label(hit));
                self.parent.extend(collector.frame(hit));
            }
            Style::Bodies => {
                self.label.extend(collector.label(hit));
                // Outside a list, an id is as likely to count the messages.
                self.id = hit.element.and(hit.id);
                self.element = hit.element.filter(|_| self.label.is_empty() && self.id.is_none());
            }
        }
    }
}

impl Gathered {
    fn new(channel: Arc<Channel>) -> Self {
        Self {
            channel,
            tally: Tally::default(),
            misfits: 0,
            has_cloud: false,
            has_too_many_bodies: false,
            bodies: Vec::new(),
            by_identity: HashMap::new(),
        }
    }

    fn body(
        &mut self,
        identity: &Identity,
        frame: impl FnOnce() -> String,
        is_stamped: bool,
    ) -> Option<&mut Body> {
        let most = if self.channel.style == Style::Frames { MOST_FRAMES } else { MOST_BODIES };
        if identity.element >= Some(MOST_UNNAMED) {
            self.has_cloud = true;
            return None;
        } else if self.bodies.first().is_some_and(|first| first.identity.is(identity)) {
            // Most topics have no other.
            return self.bodies.first_mut();
        } else if let Some(&known) = self.by_identity.get(identity) {
            return Some(&mut self.bodies[known]);
        } else if self.bodies.len() == most {
            self.has_too_many_bodies = true;
            return None;
        }
        self.by_identity.insert(identity.clone(), self.bodies.len());
        self.bodies.push(Body {
            identity: identity.clone(),
            frame: frame(),
            is_stamped,
            samples: Vec::new(),
        });
        self.bodies.last_mut()
    }
}
