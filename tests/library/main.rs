//! The library, through its public interface.

mod axes;
mod baked;
mod bvh;
mod causes;
mod compare;
mod curves;
mod diagnose;
mod explain;
mod export;
#[cfg(feature = "fbx")]
mod fbx;
mod gltf;
mod hierarchy;
mod limits;
mod log_evidence;
mod log_sources;
mod logs;
mod meshes;
mod mutation;
mod pasting;
mod presentation;
mod printouts;
mod properties;
#[cfg(all(feature = "ulog", feature = "bags"))]
mod recordings;
#[cfg(all(feature = "ulog", feature = "bags"))]
mod recordings_damaged;
mod references;
mod released;
mod repair;
mod rotations;
mod samples;
#[cfg(unix)]
mod saving;
mod scene_file;
mod transforms;

use std::path::Path;

use poselab::formats::{self, Opened};
use poselab::glam::{DQuat, DVec3};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// Compares by angle, blind to q and −q. It is written out here so as not to trust the library's.
#[track_caller]
fn assert_same_rotation(actual: DQuat, expected: DQuat, radians: f64) {
    assert!((actual.length() - 1.0).abs() < 1e-12, "{actual} is not of unit length");
    let difference = actual * expected.normalize().conjugate();
    let angle = 2.0 * difference.xyz().length().atan2(difference.w.abs());
    assert!(
        angle <= radians,
        "{actual} is {angle:e} rad from {expected}; the tolerance is {radians:e}"
    );
}

#[track_caller]
fn assert_close(actual: &[f64], expected: &[f64], tolerance: f64) {
    let close = actual.len() == expected.len()
        && actual.iter().zip(expected).all(|(a, e)| (a - e).abs() <= tolerance);
    assert!(close, "{actual:?} is not within {tolerance:e} of {expected:?}");
}

#[track_caller]
fn assert_mentions(message: &str, parts: &[&str]) {
    assert!(
        parts.iter().all(|part| message.contains(part)),
        "{message:?} should mention {parts:?}"
    );
}

fn table<T: serde::de::DeserializeOwned>(name: &str) -> Vec<T> {
    let text = std::fs::read_to_string(Path::new("tests/data").join(name)).unwrap();
    serde_json::from_str(&text).unwrap()
}

/// Opens these bytes as a file of that name.
fn open(name: &str, content: impl AsRef<[u8]>) -> Result<Opened, String> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join(name), content).unwrap();
    formats::open(folder.path().join(name)).map_err(|error| error.to_string())
}

fn seeded() -> ProptestConfig {
    ProptestConfig {
        rng_seed: RngSeed::Fixed(2026),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

fn vectors(reach: f64) -> impl Strategy<Value = DVec3> {
    prop::array::uniform3(-reach..reach).prop_map(DVec3::from_array)
}

fn quaternions() -> impl Strategy<Value = DQuat> {
    vectors(3.5).prop_map(DQuat::from_scaled_axis)
}
