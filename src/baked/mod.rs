//! Fast playback in f32, within 1e-5 rad of what [`Scene::evaluate`] gives in f64.
//!
//! A clip is baked once into frames that all its nodes share, close enough together that slerp
//! and straight lines between them follow its own modes. Playing is then two stages, each into a
//! buffer that the caller keeps: [`BakedClip::sample`] and [`BakedClip::compose`].
//!
//! ```
//! use poselab::baked::{BakedClip, Cursor, LocalPoses};
//! use poselab::glam::Mat4;
//!
//! let scene = poselab::formats::open("assets/wave.bvh")?.scene;
//! let baked = BakedClip::new(&scene, &scene.clips[0])?;
//! let (mut cursor, mut poses) = (Cursor::default(), LocalPoses::default());
//! let mut world = vec![Mat4::IDENTITY; baked.node_count()];
//!
//! baked.sample(0.5, &mut cursor, &mut poses);
//! baked.compose(&mut poses, Mat4::IDENTITY, &mut world);
//!
//! let exact = scene.evaluate(scene.clips.first(), 0.5).nodes[3].world_from_local;
//! assert!(world[3].as_dmat4().abs_diff_eq(exact, 1e-4));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod bake;
mod compose;
mod poses;
mod sample;

use fearless_simd::{Level, dispatch};
use glam::Mat4;

pub use self::bake::BakeError;
use self::poses::Block;
pub use self::poses::LocalPoses;
use crate::scene::{Clip, Scene};

/// A scene's tree and one of its clips, laid out for playing. Colours are left out.
#[derive(Clone, Debug)]
pub struct BakedClip {
    /// At least two, in order. Two frames at one time are a cut.
    times: Vec<f64>,
    /// Frame after frame, each with `blocks_a_frame` of them.
    blocks: Vec<Block>,
    blocks_a_frame: usize,
    links: Vec<Link>,
    /// For the few nodes that have steps: the parent, and the steps' product.
    steps: Vec<(u32, Mat4)>,
    period: Option<f64>,
    /// The widest vector instructions that this processor has.
    level: Level,
}

/// What a node hangs from. A parent's index past the end stands for none.
#[derive(Clone, Copy, Debug)]
enum Link {
    /// The node before it, whose matrix is still in the registers. Most joints of a limb are so.
    Previous,
    Parent(u32),
    /// An index into `steps`.
    Stepped(u32),
}

/// Where one player was last, so that steady play needs no search. Any cursor gives the same poses.
#[derive(Clone, Copy, Debug, Default)]
pub struct Cursor(usize);

impl BakedClip {
    /// Bakes a clip as its modes and loop have it played.
    pub fn new(scene: &Scene, clip: &Clip) -> Result<Self, BakeError> {
        bake::bake(scene, clip)
    }

    /// How many nodes the scene has.
    pub fn node_count(&self) -> usize {
        self.links.len()
    }

    /// Gives every node its local pose at a time. It allocates only to make `poses` fit.
    pub fn sample(&self, time: f64, cursor: &mut Cursor, poses: &mut LocalPoses) {
        let (frame, u) = self.locate(time, cursor);
        let (from, to) = self.blocks[frame * self.blocks_a_frame..].split_at(self.blocks_a_frame);
        let blended = poses.fitted(self.blocks_a_frame);
        dispatch!(self.level, simd => sample::blend(simd, from, to, u, blended));
    }

    /// Writes every node's world matrix. The roots hang from `world_from_scene`.
    ///
    /// # Panics
    /// If `world` has fewer matrices than there are nodes, or `poses` is from a smaller scene.
    pub fn compose(&self, poses: &mut LocalPoses, world_from_scene: Mat4, world: &mut [Mat4]) {
        let world = &mut world[..self.links.len()];
        dispatch!(self.level, simd => compose::compose(simd, self, poses, &world_from_scene, world));
    }

    /// The frame at or before a time, and how far it is from there to the next.
    fn locate(&self, time: f64, Cursor(frame): &mut Cursor) -> (usize, f32) {
        let (times, last) = (&self.times, self.times.len() - 2);
        let time = match self.period {
            Some(period) if !(times[0]..times[0] + period).contains(&time) => {
                times[0] + (time - times[0]).rem_euclid(period)
            }
            _ => time,
        };
        let holds =
            |frame: &usize| *frame <= last && times[*frame] <= time && time < times[frame + 1];
        let search = || times.partition_point(|&key| key <= time).saturating_sub(1).min(last);
        *frame = (*frame..*frame + 3).find(holds).unwrap_or_else(search);
        let (start, end) = (times[*frame], times[*frame + 1]);
        (*frame, if time >= end { 1.0 } else { ((time - start) / (end - start)).max(0.0) as f32 })
    }
}
