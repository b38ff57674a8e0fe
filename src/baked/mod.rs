//! Fast playback in f32, within 1e-5 rad of what [`Scene::evaluate`] gives in f64.
//!
//! A clip is baked once into frames that all its nodes share, close enough together that slerp
//! and straight lines between them follow its own modes. Playing is then two stages, each into a
//! buffer that the caller keeps: [`BakedClip::sample`] and [`BakedClip::compose`].
//!
//! [`Scene::evaluate`]: crate::scene::Scene::evaluate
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
mod clip;
mod compose;
mod poses;
mod sample;
#[cfg(test)]
mod tests;

pub use self::bake::BakeError;
pub use self::clip::{BakedClip, Cursor};
pub use self::poses::LocalPoses;
