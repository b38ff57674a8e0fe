//! Motion that no body made, and what caused it.
//!
//! 1. `leaps` finds the steps of each track that stand out, and `figure` those of all joints at once.
//! 2. `episodes` pairs the ways out with the ways back.
//! 3. `real` drops what the gyro felt too, or what recurs as a spring does.
//! 4. What is left at one moment is one `Incident`, whose cause `telling` puts into words.

mod episodes;
mod figure;
mod leaps;
mod real;
mod steps;
mod streams;
mod telling;

use std::collections::BTreeMap;
use std::ops::Range;

pub(crate) use self::episodes::LONGEST_SPIKE;
use self::episodes::{Episode, Leap};
use self::real::Witness;
use self::steps::Steps;
use self::telling::{Incident, Touch};
use super::report::Report;
use super::{Cause, Part};
use crate::animation::{RotationMode, VectorMode};
use crate::scene::{Bounds, Channels, Clip, Scene};

/// A log with this many rows is no table of keys typed by hand.
const FEWEST_LOGGED: usize = 10;
/// A converter may repeat the rest pose for this many frames.
const LONGEST_REST: usize = 3;
/// A warning needs one of these: a size in degrees, or in a position's noise, and a multiple of the
/// steps around it. Markers slip on skin, so the first is only for a body with few tracks.
const WARNING_BARS: [(f64, f64); 3] = [(3.0, 6.0), (15.0, 4.0), (25.0, 0.0)];
const FEW_TRACKS: usize = 8;
/// Coming straight back is evidence in itself, so one key that is off need not stand out as much.
const SPIKE_STANDING: f64 = 0.6;

pub(super) fn jumps(report: &mut Report, scene: &Scene, clip: &Clip) {
    // Tracks with keys at the same times are one recording.
    let mut recordings = BTreeMap::<_, Vec<Steps<'_>>>::new();
    let reach = figure_reach(scene);
    for (&node, channels) in clip.channels.range(..scene.nodes.len()) {
        for mut track in tracks(scene, clip, node, channels) {
            if track.part == Part::Translation {
                track.unit = track.unit.max(reach / 200.0);
                track.noise = track.noise.max(track.unit);
            }
            let ends = [0, track.count()].map(|at| track.time(at).to_bits());
            recordings.entry((track.count(), ends)).or_default().push(track);
        }
    }
    let incidents = recordings.values_mut().flat_map(|tracks| {
        let mut incidents = two_devices(tracks);
        incidents.extend(Recording { scene, clip, tracks }.incidents());
        incidents
    });
    telling::report(report, scene, clip, incidents.collect());
}

fn figure_reach(scene: &Scene) -> f64 {
    let has_joints =
        (0..scene.nodes.len()).filter(|&node| scene.parent_of(node).is_some()).count() > 3;
    let offsets = scene.nodes.iter().filter(|node| has_joints && node.parent.is_some());
    Bounds::around(offsets.map(|node| node.pose.translation)).map_or(0.0, |bounds| bounds.radius())
}

fn tracks<'a>(scene: &Scene, clip: &Clip, node: usize, channels: &'a Channels) -> Vec<Steps<'a>> {
    let keys = channels.rotation.keys().len().max(channels.translation.keys().len());
    let is_recording =
        channels.is_recording() || (scene.nodes[node].is_logged() && keys >= FEWEST_LOGGED);
    // Stepped keys are meant to jump, unless they were only made to step for a look.
    let (rotation, playback, mut tracks) = (&channels.rotation, &clip.playback, Vec::new());
    if rotation.mode != RotationMode::Step
        && (is_recording || playback.rotation != Some(RotationMode::Step))
    {
        tracks.push(Steps::of((node, Part::Rotation), rotation, is_recording));
    }
    for (part, track, mode) in [
        (Part::Translation, &channels.translation, playback.translation),
        (Part::Scale, &channels.scale, playback.scale),
    ] {
        if track.mode != VectorMode::Step && (is_recording || mode != Some(VectorMode::Step)) {
            tracks.push(Steps::of((node, part), track, is_recording));
        }
    }
    tracks.retain(|track| track.count() > 0);
    tracks
}

/// Takes out the nodes whose rows come from two devices, as each of their steps would be a jump.
fn two_devices(tracks: &mut Vec<Steps<'_>>) -> Vec<Incident> {
    let changes = tracks.iter().filter(|track| track.is_recording);
    let mixed: Vec<(&Steps<'_>, Vec<usize>)> =
        changes.filter_map(|track| Some((track, streams::changes(track)?))).collect();
    let Some((lead, changes)) = mixed.first() else { return Vec::new() };
    let mut sizes: Vec<f64> = changes.iter().map(|&at| lead.size(at)).collect();
    sizes.sort_by(f64::total_cmp);
    let steps = changes[0]..changes[changes.len() - 1] + 1;
    let incident = Incident {
        repeats: changes.len(),
        ..Incident::new(
            Cause::TwoDevices,
            mixed
                .iter()
                .map(|it| Touch::new(it.0, steps.clone(), sizes[sizes.len() / 2], true))
                .collect(),
        )
    };
    let nodes: Vec<usize> = mixed.iter().map(|(track, _)| track.node).collect();
    tracks.retain(|track| !nodes.contains(&track.node));
    vec![incident]
}

struct Recording<'a> {
    scene: &'a Scene,
    clip: &'a Clip,
    tracks: &'a [Steps<'a>],
}

/// One track's episode, and whether it is large enough for a warning.
struct Judged<'a> {
    track: &'a Steps<'a>,
    episode: Episode,
    is_plain: bool,
    felt: Option<f64>,
}

impl Recording<'_> {
    fn incidents(&self) -> Vec<Incident> {
        let shared = figure::episodes(self.tracks);
        let mut own: Vec<Judged<'_>> = self.tracks.iter().flat_map(|it| self.judged(it)).collect();
        own.retain(|judged| {
            let steps = &judged.episode.leap.steps;
            let next = shared.partition_point(|it| it.leap.steps.end <= steps.start);
            shared.get(next).is_none_or(|it| it.leap.steps.start >= steps.end)
        });
        let moment =
            |judged: &Judged<'_>| (judged.episode.leap.steps.start, judged.episode.comes_back);
        own.sort_by_key(moment);
        let of_some = own.chunk_by(|a, b| moment(a) == moment(b)).map(|all| self.of_some(all));
        shared.iter().map(|episode| self.of_all(episode)).chain(of_some).collect()
    }

    fn is_logged(&self, track: &Steps<'_>) -> bool {
        self.scene.nodes[track.node].is_logged()
    }

    fn judged<'t>(&self, track: &'t Steps<'t>) -> Vec<Judged<'t>> {
        let episodes = episodes::of(&leaps::of(track), track.count(), |steps| track.miss(steps));
        let has_witness = track.part == Part::Rotation && !episodes.is_empty();
        let gyro = &self.clip.channels[&track.node].gyro;
        let witness = has_witness.then(|| Witness::of(track, gyro)).flatten();
        let is_joint = !self.is_logged(track) && self.scene.nodes.len() > 1;
        let judge = |episode: Episode| {
            let leap = &episode.leap;
            let felt = witness.as_ref().map(|witness| witness.degrees(leap.steps.clone()));
            let is_real = || {
                felt.map_or_else(
                    || {
                        real::is_an_outing(track, &episode)
                            || real::is_a_spring(track, &episode, is_joint)
                    },
                    |felt| felt > leap.size / 2.0,
                )
            };
            let least = if episode.is_one_key() { SPIKE_STANDING } else { 1.0 };
            // Two keys at one time, set by hand, are a cut.
            let is_meant = track.span(leap.steps.start) == 0.0 && !track.is_recording;
            // Across a gap, a wheel may have gone round any number of times.
            let is_aliased =
                track.part == Part::Rotation && track.size_around(leap.steps.clone()) > 180.0;
            (is_meant || (leap.standing >= least && !is_aliased && !is_real())).then(|| Judged {
                track,
                is_plain: !is_meant && self.is_plain(track, &episode.leap),
                felt,
                episode,
            })
        };
        episodes.into_iter().filter_map(judge).collect()
    }

    /// Whether a leap is large enough to warn of.
    fn is_plain(&self, track: &Steps<'_>, leap: &Leap) -> bool {
        let (size, ratio) =
            (leap.size / track.unit, leap.size / track.size_around(leap.steps.clone()));
        let is_of_a_few = self.tracks.len() <= FEW_TRACKS && leap.size >= 3.0 * track.noise;
        let bars = &WARNING_BARS[usize::from(!is_of_a_few)..];
        // Out of motion that is as rough as this, a leap may be only its roughest part.
        let is_abrupt = 4.0 * track.roughness_before(leap.steps.start) < leap.size;
        is_abrupt && bars.iter().any(|&(least, least_ratio)| size >= least && ratio >= least_ratio)
    }

    /// What the whole figure does.
    fn of_all(&self, Episode { leap, comes_back }: &Episode) -> Incident {
        let touched = self.tracks.iter().filter(|it| figure::stands_out(it, leap.steps.clone()));
        let touch = |track: &Steps<'_>| {
            let size = leap.steps.clone().map(|at| track.excess(at)).fold(0.0, f64::max);
            Touch::new(track, leap.steps.clone(), size, *comes_back)
        };
        let cause = match &self.tracks[0] {
            _ if *comes_back => Cause::DroppedFrame,
            _ if self.starts_at_rest(&leap.steps) => Cause::RestPose,
            track if leap.steps == (track.count() - 1..track.count()) => Cause::DroppedFrame,
            track if self.is_logged(track) => Cause::Reset,
            _ => Cause::Cut,
        };
        Incident { comes_back: *comes_back, ..Incident::new(cause, touched.map(touch).collect()) }
    }

    /// What a few tracks do at one moment.
    fn of_some(&self, all: &[Judged<'_>]) -> Incident {
        let Judged { track, episode: Episode { leap, comes_back }, felt, .. } = &all[0];
        let is_at_an_end = leap.steps.len() <= LONGEST_REST
            && track.is_recording
            && (leap.steps.start == 0 || leap.steps.end == track.count());
        let is_blank = |judged: &Judged<'_>| self.starts_blank(judged.track);
        let is_whole = || {
            self.is_logged(track)
                || 4 * self.tracks.iter().filter(|it| self.starts_blank(it)).count()
                    > 3 * self.tracks.len()
        };
        let cause = match () {
            _ if *comes_back => Cause::Spike,
            _ if self.starts_at_rest(&leap.steps) && all.iter().any(is_blank) && is_whole() => {
                Cause::RestPose
            }
            _ if is_at_an_end => Cause::Spike,
            _ if self.is_logged(track) => Cause::Reset,
            _ if track.span(leap.steps.start) == 0.0 => Cause::Cut,
            _ => Cause::Snap,
        };
        let touch = |it: &Judged<'_>| {
            Touch::new(it.track, it.episode.leap.steps.clone(), it.episode.leap.size, *comes_back)
        };
        Incident {
            is_warning: all.iter().any(|judged| judged.is_plain),
            comes_back: *comes_back,
            felt: felt.filter(|_| all.iter().all(|it| it.track.node == track.node)),
            ..Incident::new(cause, all.iter().map(touch).collect())
        }
    }

    /// Whether all that comes before some steps is one pose, held for a frame or a few.
    fn starts_at_rest(&self, steps: &Range<usize>) -> bool {
        let is_held = |track: &Steps<'_>| {
            // A figure's root may travel all the same.
            (track.part == Part::Translation && !self.is_logged(track))
                || (0..steps.start).all(|at| track.size(at) < 1e-6)
        };
        steps.end <= LONGEST_REST && self.tracks.iter().all(is_held)
    }

    /// Whether the first key holds what is written before anything is known.
    fn starts_blank(&self, track: &Steps<'_>) -> bool {
        let channels = &self.clip.channels[&track.node];
        match track.part {
            Part::Rotation => channels.rotation.keys()[0].value.quat().xyz().length() < 0.01,
            Part::Translation => channels.translation.keys()[0].value == glam::DVec3::ZERO,
            Part::Scale => false,
        }
    }
}
