//! Measures the findings on a folder of real recordings: which files get a warning as they are, and
//! how many of the faults that are planted in them are found.
//!
//! `cargo run --example finding-rates -- FOLDER`. A log that needs a layout has it in `FILE.layout`.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use poselab::animation::{Key, Keyable, Track};
use poselab::diagnose::{Finding, Kind, Severity, check};
use poselab::formats::{self, Format, LogOptions, Opened};
use poselab::glam::{DQuat, DVec3};
use poselab::rotation::quaternion::angle_between;
use poselab::scene::{Bounds, Channels, Clip, Scene};

const TRIALS: usize = 5;

/// SplitMix64.
struct Dice(u64);

impl Dice {
    fn between(&mut self, low: f64, high: f64) -> f64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        low + (high - low) * ((z ^ (z >> 31)) as f64 / 2f64.powi(64))
    }

    fn index(&mut self, low: usize, high: usize) -> usize {
        self.between(low as f64, high as f64) as usize
    }

    fn direction(&mut self) -> DVec3 {
        DVec3::from_array([(); 3].map(|()| self.between(-1.0, 1.0))).normalize()
    }

    fn turn(&mut self) -> DQuat {
        DQuat::from_axis_angle(self.direction(), self.between(20.0, 90.0).to_radians())
    }
}

/// Where a fault goes.
struct Site<'a> {
    scene: &'a Scene,
    node: usize,
    key: usize,
    dice: &'a mut Dice,
}

/// It changes a clip, unless it does not suit the site.
type Plant = fn(&mut Clip, &mut Site<'_>) -> Option<()>;

/// Each with the kind that it should be found as, and the format that it is for.
const FAULTS: [(&str, Kind, Option<Format>, Plant); 11] = [
    ("spike of 20° to 90°", Kind::Jump, None, |clip, site| turn(clip, site, 1, 1)),
    ("three keys off by 20° to 90°", Kind::Jump, None, |clip, site| turn(clip, site, 3, 1)),
    ("reset by 20° to 90°", Kind::Jump, None, |clip, site| turn(clip, site, usize::MAX, 1)),
    ("two devices", Kind::Jump, Some(Format::Table), |clip, site| {
        site.key = 1;
        turn(clip, site, usize::MAX, 2)
    }),
    ("position off by 10% to 50% of the path", Kind::Jump, Some(Format::Table), |clip, site| {
        let track = &mut clip.channels.get_mut(&site.node)?.translation;
        let path = Bounds::around(track.keys().iter().map(|key| key.value))
            .filter(|it| it.radius() > 0.0)?;
        let shift = site.dice.direction() * site.dice.between(0.2, 1.0) * path.radius();
        (site.key < track.keys().len()).then(|| track.edit(|keys| keys[site.key].value += shift))
    }),
    ("gap of 30 rows", Kind::Gap, Some(Format::Table), |clip, site| {
        let track = &mut clip.channels.get_mut(&site.node)?.rotation;
        (site.key + 35 < track.keys().len())
            .then(|| track.edit(|keys| drop(keys.drain(site.key + 1..site.key + 31))))
    }),
    ("quaternions 2% long", Kind::NonUnit, Some(Format::Table), |clip, site| {
        let track = &mut clip.channels.get_mut(&site.node)?.rotation;
        track.edit(|keys| {
            keys[site.key..][..3]
                .iter_mut()
                .for_each(|key| key.value = (key.value.quat() * 1.02).into())
        });
        Some(())
    }),
    ("rest pose first", Kind::Jump, Some(Format::Bvh), |clip, site| {
        site.key = 0;
        rest(clip, site)
    }),
    ("dropped frame", Kind::Jump, Some(Format::Bvh), rest),
    ("cut", Kind::Jump, Some(Format::Bvh), cut),
    ("sign flip", Kind::SignFlip, Some(Format::Table), |clip, site| {
        let track = &mut clip.channels.get_mut(&site.node)?.rotation;
        track.keys()[0].value.written_angles().is_none().then_some(())?;
        track.edit(|keys| {
            keys[site.key..]
                .iter_mut()
                .for_each(|key| key.value = (-key.value.written_quat()).into())
        });
        Some(())
    }),
];

fn turn(clip: &mut Clip, site: &mut Site<'_>, count: usize, stride: usize) -> Option<()> {
    let (track, turn) = (&mut clip.channels.get_mut(&site.node)?.rotation, site.dice.turn());
    let turned = |key: &mut Key<_>| {
        key.value = (turn * poselab::rotation::Orientation::quat(&key.value)).into()
    };
    track.edit(|keys| keys[site.key..].iter_mut().take(count).step_by(stride).for_each(turned));
    Some(())
}

/// Only if the figure is not at rest there anyway.
fn rest(clip: &mut Clip, site: &mut Site<'_>) -> Option<()> {
    let pose = |channels: &Channels| {
        Some(angle_between(
            channels.rotation.keys().get(site.key + 1)?.value.quat(),
            DQuat::IDENTITY,
        ))
    };
    differs(clip.channels.values().filter_map(pose))?;
    for (&node, channels) in &mut clip.channels {
        let pose = site.scene.nodes[node].pose;
        channels.rotation.edit(|keys| {
            keys.get_mut(site.key).into_iter().for_each(|key| key.value = pose.rotation)
        });
        channels.translation.edit(|keys| {
            keys.get_mut(site.key).into_iter().for_each(|key| key.value = pose.translation)
        });
    }
    Some(())
}

/// The clip goes on from somewhere else in itself, where its pose is another.
fn cut(clip: &mut Clip, site: &mut Site<'_>) -> Option<()> {
    fn rolled<T: Keyable>(track: &mut Track<T>, from: usize, to: usize) {
        let old = track.clone();
        track.edit(|keys| {
            keys.truncate(from + old.keys().len().saturating_sub(to));
            keys.iter_mut()
                .skip(from)
                .zip(old.keys().iter().skip(to))
                .for_each(|(key, other)| key.value = other.value);
        });
    }
    let other = site.dice.index(0, clip.channels[&site.node].rotation.keys().len() - 5);
    let apart = |channels: &Channels| {
        let keys = channels.rotation.keys();
        Some(angle_between(keys.get(site.key)?.value.quat(), keys.get(other)?.value.quat()))
    };
    differs(clip.channels.values().filter_map(apart))?;
    for channels in clip.channels.values_mut() {
        rolled(&mut channels.rotation, site.key, other);
        rolled(&mut channels.translation, site.key, other);
    }
    Some(())
}

/// Two poses differ if some joint does by 20°.
fn differs(mut radians: impl Iterator<Item = f64>) -> Option<()> {
    radians.any(|angle| angle.to_degrees() >= 20.0).then_some(())
}

fn open(path: &Path) -> Result<Opened, String> {
    let mut options = LogOptions::default();
    if let Ok(layout) = std::fs::read_to_string(path.with_added_extension("layout")) {
        options.layout = Some(layout.trim().parse().map_err(|error| format!("{error}"))?);
    }
    formats::open_with(path, &options, &Default::default()).map_err(|error| error.to_string())
}

/// For each fault, how many were found and how many planted.
fn plant(
    name: &str,
    opened: &Opened,
    own: &[Finding],
    dice: &mut Dice,
    counts: &mut BTreeMap<&str, [usize; 2]>,
) {
    let (scene, clip) = (&opened.scene, &opened.scene.clips[0]);
    let turns = |channels: &Channels| {
        let keys = channels.rotation.keys();
        keys.len() >= 20 && keys.iter().any(|key| key.value != keys[0].value)
    };
    let nodes: Vec<usize> = clip.channels.iter().filter(|it| turns(it.1)).map(|it| *it.0).collect();
    let suits = |fault: &&(&str, Kind, Option<Format>, Plant)| {
        !nodes.is_empty() && fault.2.is_none_or(|it| it == opened.format)
    };
    for &(fault, kind, _, plant) in FAULTS.iter().filter(suits).flat_map(|fault| [fault; TRIALS]) {
        let node = nodes[dice.index(0, nodes.len())];
        let keys = clip.channels[&node].rotation.keys();
        let (mut site, mut spoiled) =
            (Site { scene, node, key: dice.index(5, keys.len() - 8), dice }, clip.clone());
        let Some(key) = plant(&mut spoiled, &mut site).map(|()| site.key) else { continue };
        let (from, to) = (keys[key.saturating_sub(1)].time, keys[key + 3].time);
        let is_it = |finding: &Finding| {
            finding.kind == kind
                && (finding.severity == Severity::Warning || kind == Kind::SignFlip)
                && finding.time <= to
                && from <= finding.end_time
                && !own.contains(finding)
        };
        let is_found = check(scene, Some(&spoiled)).iter().any(is_it);
        if !is_found {
            println!(
                "missed: {fault} in {name}, {} at {:.3} s",
                scene.nodes[node].name, keys[key].time
            );
        }
        let count = counts.entry(fault).or_default();
        *count = [count[0] + usize::from(is_found), count[1] + 1];
    }
}

fn main() -> std::io::Result<()> {
    let folder = std::env::args().nth(1).ok_or_else(|| std::io::Error::other("name a folder"))?;
    let mut paths: Vec<PathBuf> =
        std::fs::read_dir(folder)?.flatten().map(|entry| entry.path()).collect();
    paths.retain(|path| path.extension().is_none_or(|extension| extension != "layout"));
    paths.sort();
    let (mut counts, mut warned, mut files) = (BTreeMap::new(), 0, 0);
    for (seed, path) in (0..).zip(&paths) {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let opened = match open(path) {
            Ok(opened) if !opened.scene.clips.is_empty() => opened,
            other => {
                println!("not opened: {}", other.err().unwrap_or(name.into_owned()));
                continue;
            }
        };
        let own = check(&opened.scene, opened.scene.clips.first());
        let warnings: Vec<&Finding> =
            own.iter().filter(|it| it.severity == Severity::Warning).collect();
        for Finding { kind, node, summary, .. } in &warnings {
            println!("warning: {name}: {kind} in {}: {summary}", opened.scene.nodes[*node].name);
        }
        (warned, files) = (warned + usize::from(!warnings.is_empty()), files + 1);
        plant(&name, &opened, &own, &mut Dice(seed), &mut counts);
    }
    println!("\n{warned} of {files} files have a warning as they are.");
    counts.iter().for_each(|(fault, [found, all])| println!("{found:>5} of {all:<5} {fault}"));
    let [found, all] = [0, 1].map(|at| counts.values().map(|count| count[at]).sum::<usize>());
    println!("{found:>5} of {all:<5} in all, which is {:.1}%", 100.0 * found as f64 / all as f64);
    Ok(())
}
