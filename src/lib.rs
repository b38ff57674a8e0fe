//! Rotations, poses, interpolation and scenes in f64: the maths of the poselab workbench.
//!
//! Axes are right-handed with Y up, vectors are columns (`p′ = M p`), and quaternions are
//! Hamilton's. A transform's name reads as a chain: `world_from_local * local_point`.
//!
//! With `default-features = false` the library builds without any GPU or window code.

// What one feature shares with another is unused without it. The whole build finds dead code.
#![cfg_attr(
    not(all(feature = "app", feature = "ulog", feature = "bags", feature = "fbx")),
    allow(dead_code)
)]
// A browser has no command line, for which some names are exported.
#![cfg_attr(target_family = "wasm", allow(unused_imports))]
#![warn(missing_docs)]

pub use glam;

pub mod animation;
#[cfg(feature = "app")]
#[doc(hidden)]
pub mod app;
pub mod baked;
pub mod compare;
pub mod diagnose;
pub mod formats;
mod parallel;
pub mod repair;
pub mod rotation;
pub mod scene;
pub mod transform;

#[cfg(doctest)]
#[doc = include_str!("../docs/library.md")]
struct Manual;
