//! Holds the keys that were read against the changed ones, row by row.

use std::collections::{BTreeSet, HashSet};

use glam::DVec3;

use super::PlacedRow;
use crate::animation::{Key, Keyable};
use crate::rotation::Orientation;
use crate::scene::{Channels, FlawKind, Scene};

/// What is to become of one body's cells in a row.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Fate {
    Kept,
    Dropped,
    Changed { rotation: Option<Orientation>, position: Option<DVec3>, scale: Option<DVec3> },
}

const NONE: u32 = u32::MAX;

/// What a row has become in the changed scene.
#[derive(Clone, Copy)]
struct NewKeys {
    /// Of its rotation's key, its position's and its scale's, or [`NONE`].
    indices: [u32; 3],
    /// Whether any differs from what the row holds.
    differs: bool,
}

pub(super) struct Fates<'a> {
    rows: &'a [PlacedRow],
    new: Vec<&'a Channels>,
    /// For each row.
    keys: Vec<NewKeys>,
    sorted: BTreeSet<u32>,
    /// Whether some new keys have no row.
    pub has_strays: bool,
}

impl<'a> Fates<'a> {
    pub fn of(rows: &'a [PlacedRow], scenes: [&'a Scene; 2]) -> Self {
        let [old, new] = scenes.map(|scene| scene.clips.first().map(|clip| &clip.channels));
        let old: Vec<&Channels> = old.into_iter().flat_map(|it| it.values()).collect();
        let new = old
            .iter()
            .enumerate()
            .map(|(node, &old)| new.and_then(|it| it.get(&node)).unwrap_or(old));
        let mut fates = Self {
            rows,
            new: new.collect(),
            keys: vec![NewKeys { indices: [NONE; 3], differs: false }; rows.len()],
            sorted: BTreeSet::new(),
            has_strays: false,
        };
        let mut by_node = vec![Vec::new(); old.len()];
        rows.iter().enumerate().for_each(|(at, row)| by_node[row.node as usize].push(at));
        for (node, mut own) in by_node.into_iter().enumerate() {
            // The same order as the keys were put in.
            own.sort_by(|&a, &b| rows[a].time.total_cmp(&rows[b].time));
            fates.note(node, &own, old[node]);
        }
        fates
    }

    fn note(&mut self, node: usize, own: &[usize], old: &Channels) {
        let new = self.new[node];
        let unmatched = self.pair(own, 0, old.rotation.keys(), new.rotation.keys());
        self.pair(own, 1, old.translation.keys(), new.translation.keys());
        self.pair(own, 2, old.scale.keys(), new.scale.keys());
        let gets_sorted = old.flaws.is_unsorted() && !new.flaws.is_unsorted();
        self.sorted.extend(gets_sorted.then_some(node as u32));

        let times = |of: &Channels, test: fn(FlawKind) -> bool| -> HashSet<u64> {
            of.flaws.iter().filter(|flaw| test(flaw.kind)).map(|flaw| flaw.time.to_bits()).collect()
        };
        let straightened =
            &times(old, FlawKind::is_bent_matrix) - &times(new, FlawKind::is_bent_matrix);
        let (still_empty, mut filled) = (times(new, FlawKind::is_empty_row), 0);
        for &at in own {
            let PlacedRow { time, gives, .. } = self.rows[at];
            if gives != [false; 3] {
                self.keys[at].differs |=
                    !straightened.is_empty() && straightened.contains(&time.to_bits());
            } else if still_empty.contains(&time.to_bits()) {
                // Any index keeps the row, and none is looked up while nothing differs.
                self.keys[at].indices = [0; 3];
            } else if old.rotation.index_at(time).is_none() {
                let found = [
                    new.rotation.index_at(time),
                    new.translation.index_at(time),
                    new.scale.index_at(time),
                ];
                let indices = found.map(|index| index.map_or(NONE, |index| index as u32));
                self.keys[at] = NewKeys { indices, differs: true };
                filled += 1;
            }
        }
        self.has_strays |= unmatched > filled;
    }

    /// Pairs keys by their times, and says how many new ones have no old one.
    fn pair<T: Keyable>(
        &mut self,
        own: &[usize],
        track: usize,
        old: &[Key<T>],
        new: &[Key<T>],
    ) -> usize {
        let (rows, mut next, mut paired) = (self.rows, 0, 0);
        for (index, (&at, key)) in
            own.iter().filter(|&&at| rows[at].gives[track]).zip(old).enumerate()
        {
            next += new[next..].iter().take_while(|new| new.time < key.time).count();
            let Some(partner) = new.get(next).filter(|new| new.time == key.time) else { continue };
            let sharing = |keys: &[Key<T>]| {
                keys.iter().take(1000).take_while(|it| it.time == key.time).count()
            };
            let differs = partner.value != key.value;
            // Of keys at one time, this one went if some did, and what is left is a later one.
            let is_it = || {
                let sharers = &old[index..][..sharing(&old[index..])];
                let like = sharers.iter().position(|it| partner.value.coincides_with(&it.value));
                matches!(like, None | Some(0)) || sharers.len() <= sharing(&new[next..])
            };
            if !differs || is_it() {
                self.keys[at].indices[track] = next as u32;
                self.keys[at].differs |= differs;
                next += 1;
                paired += 1;
            }
        }
        new.len() - paired
    }

    pub fn change_nothing(&self) -> bool {
        self.sorted.is_empty() && (0..self.rows.len()).all(|row| self.at(row) == Fate::Kept)
    }

    pub fn is_sorted(&self, node: u32) -> bool {
        self.sorted.contains(&node)
    }

    pub fn at(&self, row: usize) -> Fate {
        let new = self.new[self.rows[row].node as usize];
        match self.keys[row] {
            NewKeys { indices: [NONE, NONE, NONE], .. } => Fate::Dropped,
            NewKeys { differs: false, .. } => Fate::Kept,
            NewKeys { indices: [rotation, position, scale], .. } => Fate::Changed {
                rotation: new.rotation.keys().get(rotation as usize).map(|key| key.value),
                position: new.translation.keys().get(position as usize).map(|key| key.value),
                scale: new.scale.keys().get(scale as usize).map(|key| key.value),
            },
        }
    }
}
