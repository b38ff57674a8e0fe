use fearless_simd::Level;
use glam::{DVec3, Mat4, dvec3};

use super::{BakedClip, Cursor, LocalPoses};
use crate::animation::{Key, Track};
use crate::transform::{Operation, Step};

/// Every set of vector instructions that this processor can run. Users' may have only the narrowest.
fn levels() -> Vec<Level> {
    let widest = Level::new();
    let mut levels = vec![widest];
    #[cfg(target_arch = "x86_64")]
    {
        levels.extend(widest.as_avx2().map(Level::Avx2));
        levels.extend(widest.as_sse4_2().map(Level::Sse4_2));
        levels.extend(widest.as_sse2().map(Level::Sse2));
    }
    levels.push(Level::baseline());
    levels
}

#[test]
fn every_vector_width_agrees_with_f64() {
    // More nodes than one block holds, with branches, a step, and keys of all three kinds.
    let mut scene = crate::formats::open("assets/wave.bvh").unwrap().scene;
    scene.nodes[2].steps.push(Step::from(Operation::Rotate { axis: DVec3::X, degrees: 40.0 }));
    scene.clips[0].channels.entry(1).or_default().scale =
        Track::new(vec![Key::new(0.0, DVec3::ONE), Key::new(3.0, dvec3(0.5, 1.5, 2.0))]);
    let mut baked = BakedClip::new(&scene, &scene.clips[0]).unwrap();
    for level in levels() {
        baked.level = level;
        let (mut cursor, mut poses) = (Cursor::default(), LocalPoses::default());
        let mut world = vec![Mat4::NAN; baked.node_count()];
        for time in (0..200).map(|frame| f64::from(frame) / 59.3) {
            baked.sample(time, &mut cursor, &mut poses);
            baked.compose(&mut poses, Mat4::IDENTITY, &mut world);
            for (exact, fast) in scene.evaluate(scene.clips.first(), time).nodes.iter().zip(&world)
            {
                for column in 0..4 {
                    let (exact, fast) = (exact.world_from_local.col(column), fast.col(column));
                    let error = exact.distance(fast.as_dvec4()) / exact.length();
                    assert!(error < 1e-5, "{level:?} is off by {error:e} at {time} s");
                }
            }
        }
    }
}
