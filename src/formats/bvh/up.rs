//! The format does not say which way is up, so the figure has to.

use glam::DVec3;

use crate::formats::branches::Branches;
use crate::scene::{Bounds, Clip, Scene, Up};

/// Enough that a fall or a roll does not decide.
const MOMENTS: u32 = 24;

/// Z if the figure stands along it in two of its rest pose, its first frame and its whole motion.
pub(super) fn judge(scene: &Scene, hips: usize) -> Up {
    let (heads, feet) =
        (named(scene, &["head", "neck"]), named(scene, &["foot", "ankle", "toe", "leg"]));
    let top = trunk(scene, hips).unwrap_or(hips);
    // Where the hips are, and the way from the feet to the head.
    let figure = |clip: Option<&Clip>, time: f64| {
        let placed = scene.evaluate(clip, time).nodes;
        let place = |node: usize| placed[node].world_from_local.w_axis.truncate();
        let middle = |nodes: &[usize], otherwise: usize| match nodes.len() {
            0 => place(otherwise),
            count => nodes.iter().map(|&node| place(node)).sum::<DVec3>() / count as f64,
        };
        (
            place(hips),
            middle(&heads, if feet.is_empty() { top } else { hips }) - middle(&feet, hips),
        )
    };
    let clip = scene.clips.first();
    let (start, end) = clip.and_then(Clip::time_range).unwrap_or_default();
    let moments: Vec<(DVec3, DVec3)> = (0..=MOMENTS)
        .map(|at| figure(clip, start + (end - start) * f64::from(at) / f64::from(MOMENTS)))
        .collect();
    let stance: DVec3 = moments.iter().map(|(_, upward)| upward.normalize_or_zero()).sum::<DVec3>()
        / moments.len() as f64;
    let is_along_z = |upward: &DVec3| upward.z > 1.5 * upward.y.abs() && upward.z > 0.5;
    let votes = [figure(None, 0.0).1.normalize_or_zero(), moments[0].1.normalize_or_zero(), stance]
        .into_iter()
        .filter(is_along_z)
        .count();

    // A figure that crawls or swims lies along Z too, but then it travels along Z, and not along Y.
    let path = Bounds::around(moments.iter().map(|&(place, _)| place))
        .map_or(DVec3::ZERO, |it| it.max - it.min);
    let travels_along_z = path.z > moments[0].1.length().max(2.0 * path.y);
    // So does an animal, whose hips are above the floor along Y.
    let is_an_animal =
        stance.y > 0.15 && moments.iter().all(|(place, _)| place.y > 2.0 * place.z.abs());
    if votes >= 2 + usize::from(travels_along_z) && !is_an_animal { Up::Z } else { Up::Y }
}

fn named(scene: &Scene, words: &[&str]) -> Vec<usize> {
    let has_word = |node: &usize| {
        let name = scene.nodes[*node].name.to_lowercase();
        words.iter().any(|word| name.contains(word))
    };
    (0..scene.nodes.len()).filter(has_word).collect()
}

/// Where names tell nothing: of the branches from the hips, the one with the most joints carries
/// the arms and the head. Gives its first fork, or else its end.
fn trunk(scene: &Scene, hips: usize) -> Option<usize> {
    let Branches { children, below } = Branches::of(scene);
    let largest = |node: &usize| children[*node].iter().copied().max_by_key(|&child| below[child]);
    let chain: Vec<usize> = std::iter::successors(largest(&hips), largest).collect();
    chain.iter().find(|&&node| children[node].len() > 1).or(chain.last()).copied()
}
