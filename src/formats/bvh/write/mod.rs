//! A BVH file from any scene. Its joints are rigid, so each gets the place and the rotation that
//! its node has in the world, whatever scales and steps put it there.

mod joints;
mod rate;

use std::fmt::Write;
use std::ops::RangeInclusive;

use glam::DVec3;

use self::joints::{Joint, Rig};
use self::rate::Frames;
use crate::formats::branches::Branches;
use crate::formats::export::World;
use crate::formats::limits::{LARGEST_NUMBER, are_sane};
use crate::formats::{Fault, Progress};
use crate::rotation::EulerAngles;
use crate::scene::{Clip, Scene};

pub(in crate::formats) fn write(
    scene: &Scene,
    clip: Option<&Clip>,
    times: RangeInclusive<f64>,
    fps: Option<f64>,
    world: World,
    notices: &mut Vec<String>,
    progress: &Progress,
) -> Result<Vec<u8>, Fault> {
    let rig = Rig::new(scene, clip, world, *times.start());
    let frames = Frames::choose(&rig, times, fps, notices)?;
    let joints = rig.joints(&frames, notices, progress)?;
    check_sizes(joints.iter().flat_map(|joint| [joint.offset, joint.tip]))?;
    let mut text = "HIERARCHY\n".to_owned();
    let (listed, has_own_root) = hierarchy(scene, &joints, &mut text);
    _ = writeln!(
        text,
        "MOTION\nFrames: {}\nFrame Time: {}",
        frames.count,
        number(frames.seconds_each, 12)
    );

    let mut angles: Vec<EulerAngles> = joints.iter().map(|joint| joint.first_angles).collect();
    for (frame, time) in frames.times().enumerate() {
        progress.reached(frames.count + frame, 2 * frames.count)?;
        let poses = rig.poses(time);
        // A root that was added has a position and angles, all zero.
        let mut numbers = vec![DVec3::ZERO; if has_own_root { 0 } else { 2 }];
        for &node in &listed {
            angles[node] = angles[node].follow(poses[node].rotation).unwrapped(angles[node]);
            numbers.extend(joints[node].moves.then_some(poses[node].translation));
            numbers.push(angles[node].degrees);
        }
        check_sizes(numbers.iter().copied())?;
        text += &Vec::from_iter(numbers.into_iter().map(vector)).join(" ");
        text.push('\n');
    }
    Ok(text.into_bytes())
}

fn check_sizes(mut vectors: impl Iterator<Item = DVec3>) -> Result<(), Fault> {
    let fault =
        || Fault::new(format!("it would have a length beyond ±{LARGEST_NUMBER:e}, and not open"));
    vectors.all(|vector| are_sane(vector.as_ref())).then_some(()).ok_or_else(fault)
}

/// Gives the nodes that have channels, in their order, and whether the root is one of them.
fn hierarchy(scene: &Scene, joints: &[Joint], text: &mut String) -> (Vec<usize>, bool) {
    let Branches { children, .. } = Branches::of(scene);
    let roots: Vec<usize> =
        (0..scene.nodes.len()).rev().filter(|&node| scene.parent_of(node).is_none()).collect();
    let has_own_root = roots.len() == 1;
    // What is still to be written, the next last: a node, or else a closing brace.
    let mut due: Vec<Option<usize>> = Vec::new();
    if !has_own_root {
        *text += "ROOT scene_root\n{\n\tOFFSET 0 0 0\n\tCHANNELS 6 Xposition Yposition Zposition Zrotation Xrotation Yrotation\n";
        due.push(None);
    }
    due.extend(roots.into_iter().map(Some));
    let (mut listed, mut depth) = (Vec::new(), usize::from(!has_own_root));
    while let Some(next) = due.pop() {
        let Some(node) = next else {
            depth -= 1;
            _ = writeln!(text, "{}}}", "\t".repeat(depth.min(64)));
            continue;
        };
        let (joint, indent) = (&joints[node], "\t".repeat(depth.min(64)));
        let end_site = |text: &mut String, indent: &str, offset: DVec3| {
            _ = writeln!(
                text,
                "{indent}End Site\n{indent}{{\n{indent}\tOFFSET {}\n{indent}}}",
                vector(offset)
            );
        };
        if joint.is_end_site && children[node].is_empty() {
            end_site(text, &indent, joint.offset);
            continue;
        }
        // Some readers add position channels to the OFFSET and others replace it, but zero suits both.
        let (offset, positions) = if joint.moves {
            (DVec3::ZERO, "6 Xposition Yposition Zposition")
        } else {
            (joint.offset, "3")
        };
        let rotations =
            joint.first_angles.convention.axes().map(|axis| format!(" {axis}rotation")).concat();
        let keyword = if depth == 0 { "ROOT" } else { "JOINT" };
        _ = writeln!(text, "{indent}{keyword} {}\n{indent}{{", joint.name);
        _ = writeln!(
            text,
            "{indent}\tOFFSET {}\n{indent}\tCHANNELS {positions}{rotations}",
            vector(offset)
        );
        if children[node].is_empty() {
            end_site(text, &format!("{indent}\t"), joint.tip);
        }
        listed.push(node);
        due.extend([None].into_iter().chain(children[node].iter().copied().map(Some)));
        depth += 1;
    }
    (listed, has_own_root)
}

fn number(value: f64, decimals: usize) -> String {
    let text = format!("{value:.decimals$}");
    let text = text.trim_end_matches('0').trim_end_matches('.');
    if text == "-0" { "0" } else { text }.to_owned()
}

fn vector(value: DVec3) -> String {
    value.to_array().map(|part| number(part, 6)).join(" ")
}
