//! How many messages a topic has, and over what time.

use crate::formats::Topic;

#[derive(Clone, Copy, Default)]
pub struct Tally {
    pub count: u64,
    /// When the first was recorded, and the last, in nanoseconds.
    pub times: [i64; 2],
}

impl Tally {
    pub fn one(time: i64) -> Self {
        Self { count: 1, times: [time; 2] }
    }

    pub fn add(&mut self, more: Self) {
        self.times = match (self.count, more.count) {
            (_, 0) => self.times,
            (0, _) => more.times,
            _ => [self.times[0].min(more.times[0]), self.times[1].max(more.times[1])],
        };
        self.count = self.count.saturating_add(more.count);
    }

    pub fn topic(self, name: String, kind: String) -> Topic {
        let seconds = self.times[1].saturating_sub(self.times[0]) as f64 / 1e9;
        let rate = (self.count > 1 && seconds > 0.0).then(|| (self.count - 1) as f64 / seconds);
        Topic { name, kind, count: self.count, rate, frame: None, nodes: Vec::new() }
    }
}
