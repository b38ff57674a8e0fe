//! Mends that change how rotations are written, and none of the rotations. Each says how many keys
//! it changed.

use crate::animation::Key;
use crate::diagnose::{changes_triple, flips_sign, may_be_typed, wrapped_angle};
use crate::rotation::{EulerAngles, Orientation};
use crate::scene::Channels;

/// The first key keeps its sign, unless it is out of step with nearly all the rest.
pub(super) fn signs(channels: &mut Channels) -> usize {
    let keys = channels.rotation.keys();
    let mut is_negated = vec![false; keys.len()];
    for (at, pair) in keys.array_windows().enumerate() {
        is_negated[at + 1] =
            is_negated[at] != flips_sign(pair) && pair[1].value.written_angles().is_none();
    }
    let count = |is_negated: &[bool]| is_negated.iter().filter(|&&it| it).count();
    let has_angles = || keys.iter().any(|key| key.value.written_angles().is_some());
    if 10 * count(&is_negated) > 9 * keys.len() && !has_angles() {
        is_negated.iter_mut().for_each(|it| *it = !*it);
    }
    for at in (0..is_negated.len()).filter(|&at| is_negated[at]) {
        negate(&mut channels.rotation.keys_mut()[at]);
    }
    count(&is_negated)
}

fn negate(key: &mut Key<Orientation>) {
    key.value = (-key.value.written_quat()).into();
    if let Some(tangents) = &mut key.tangents {
        (tangents.arriving, tangents.leaving) = (-tangents.arriving, -tangents.leaving);
    }
}

pub(super) fn angles(channels: &mut Channels) -> usize {
    let changed = continuous_angles(channels.rotation.keys());
    for &(at, angles) in &changed {
        channels.rotation.keys_mut()[at].value = angles.into();
    }
    changed.len()
}

pub(super) fn would_pass_for_degrees(channels: &Channels) -> bool {
    let passes_a_turn =
        |(_, angles): &(usize, EulerAngles)| angles.degrees.abs().max_element() > 360.0;
    channels.spelling.is_guessed_radians
        && continuous_angles(channels.rotation.keys()).iter().any(passes_a_turn)
}

/// The keys that have to change, with their new angles.
fn continuous_angles(keys: &[Key<Orientation>]) -> Vec<(usize, EulerAngles)> {
    let mut changed: Vec<(usize, EulerAngles)> = Vec::new();
    let mut is_twin = false;
    for (at, pair) in keys.array_windows::<2>().enumerate() {
        let both = pair[0].value.written_angles().zip(pair[1].value.written_angles());
        let Some((from, to)) = both.filter(|(from, to)| from.convention == to.convention) else {
            is_twin = false;
            continue;
        };
        let before = changed.last().filter(|last| last.0 == at).map_or(from, |last| last.1);
        is_twin ^= changes_triple(pair).is_some();
        // Keys that were typed keep their steps, whole turns and all, unless one is a plain wrap.
        let is_typed = may_be_typed(pair) && wrapped_angle(pair).is_none();
        let new = match is_twin {
            true => to.twin().unwrapped(before),
            false if is_typed => {
                EulerAngles { degrees: to.degrees + (before.degrees - from.degrees), ..to }
            }
            false => to.unwrapped(before),
        };
        changed.extend((new != to).then_some((at + 1, new)));
    }
    changed
}
