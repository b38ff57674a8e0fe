//! How much a file may hold. Each limit is far above real use, and is checked before the memory
//! for what it counts is taken.

use super::Fault;

pub(super) struct Limit {
    pub most: usize,
    of: &'static str,
}

pub(super) const NODES: Limit = Limit { most: 1_000_000, of: "nodes" };
pub(super) const KEYS: Limit = Limit { most: 20_000_000, of: "keys or rows" };

impl Limit {
    pub fn check(&self, count: usize) -> Result<(), Fault> {
        if count <= self.most {
            return Ok(());
        }
        Err(Fault::new(format!("it has more than the limit of {} {}", self.most, self.of)))
    }
}
