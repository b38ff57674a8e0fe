//! Puts jumps into words, by their cause.

use std::collections::BTreeMap;
use std::ops::Range;

use super::LONGEST_REST;
use super::steps::Steps;
use crate::diagnose::report::{Event, Report, rough};
use crate::diagnose::{Cause, Finding, Kind, Part, Severity, Spot};
use crate::scene::{Channels, Clip, FlawKind, Scene};

/// All that jumps at one moment.
pub(super) struct Incident {
    pub cause: Cause,
    /// The largest turn first.
    pub touches: Vec<Touch>,
    pub is_warning: bool,
    pub comes_back: bool,
    /// The degrees that the gyro felt.
    pub felt: Option<f64>,
    pub repeats: usize,
    /// Whether the estimator says that it was reset there.
    pub is_announced: bool,
}

/// One track's part in an incident.
pub(super) struct Touch {
    spot: Spot,
    size: f64,
    /// When the first of its steps ends, and the last.
    first_time: f64,
    last_time: f64,
    /// That of the first key that is off, or else of the first after the jump.
    worst_time: f64,
    seconds: f64,
    around: f64,
}

impl Touch {
    pub fn new(track: &Steps<'_>, steps: Range<usize>, size: f64, comes_back: bool) -> Self {
        // The keys between the steps are the odd ones, or else those between them and an end.
        let keys = match comes_back {
            true => steps.start + 1..steps.end,
            false if steps.end == track.count() => steps.start + 1..steps.end + 1,
            false => 0..steps.end,
        };
        let is_at_start = !comes_back && steps.end <= LONGEST_REST;
        Self {
            worst_time: track.time(if is_at_start { 0 } else { steps.start + 1 }),
            spot: Spot { node: track.node, part: track.part, keys },
            size,
            first_time: track.time(steps.start + 1),
            last_time: track.time(steps.end),
            seconds: track.time(steps.end) - track.time(steps.start),
            around: track.size_around(steps),
        }
    }
}

impl Incident {
    pub fn new(cause: Cause, mut touches: Vec<Touch>) -> Self {
        touches.sort_by(|a, b| a.spot.part.cmp(&b.spot.part).then(b.size.total_cmp(&a.size)));
        Self {
            cause,
            touches,
            is_warning: true,
            comes_back: false,
            felt: None,
            repeats: 1,
            is_announced: false,
        }
    }

    /// An estimator's own word settles the cause.
    fn with_resets(mut self, resets: &BTreeMap<usize, Vec<f64>>) -> Self {
        let is_announced = |touch: &Touch| {
            let times = resets.get(&touch.spot.node).map_or(&[][..], Vec::as_slice);
            let first = times.partition_point(|&time| time < touch.last_time - touch.seconds);
            times.get(first).is_some_and(|&time| time <= touch.last_time)
        };
        self.is_announced =
            self.cause != Cause::TwoDevices && self.touches.iter().any(is_announced);
        self.cause = if self.is_announced { Cause::Reset } else { self.cause };
        self
    }

    fn node_count(&self) -> usize {
        let mut nodes: Vec<usize> = self.touches.iter().map(|touch| touch.spot.node).collect();
        nodes.sort_unstable();
        nodes.dedup();
        nodes.len()
    }

    /// With no full stop.
    fn sentence(&self, scene: &Scene) -> String {
        let Touch { spot, size, seconds, around, last_time, .. } = &self.touches[0];
        let (verb, unit) = match spot.part {
            Part::Rotation => ("turns", "°"),
            Part::Translation => ("moves", " units"),
            Part::Scale => ("changes scale by", ""),
        };
        let (size, count) = (format!("{}{unit}", rough(*size)), self.node_count());
        let leap = match count {
            1 => format!("it {verb} {size}"),
            _ => format!(
                "{count} nodes jump at once, and {} {verb} {size}",
                scene.nodes[spot.node].name
            ),
        };
        let time = match *seconds {
            0.0 => "at once".to_owned(),
            seconds => format!("in {} s", rough(seconds)),
        };
        let back = if self.comes_back && !self.is_announced { " and straight back" } else { "" };
        let gyro = self.felt.map(|felt| format!(", and the gyro feels {}° at most", rough(felt)));
        let whole = format!(
            "{leap} {time}{back}, where the steps around it are {}{unit}{}",
            rough(*around),
            gyro.unwrap_or_default()
        );
        match (self.cause, spot.keys.len()) {
            (Cause::RestPose, 1) => {
                format!("the motion starts, after a first frame that is a rest pose: {leap}")
            }
            (Cause::RestPose, frames) => {
                format!("the motion starts, after {frames} frames of a rest pose: {leap}")
            }
            (Cause::DroppedFrame, 1) => {
                format!("a frame was dropped, and holds something else: {leap}{back}")
            }
            (Cause::DroppedFrame, frames) => {
                format!("{frames} frames were dropped, and hold something else: {leap}{back}")
            }
            (Cause::Cut, _) => format!("there is a cut: {leap} {time}"),
            (Cause::TwoDevices, _) => format!(
                "the rows begin to take turns between two motions, about {size} apart. They change over {} times, until {} s",
                self.repeats,
                rough(*last_time)
            ),
            (Cause::Reset, _) if self.is_announced => {
                format!("{whole}. The estimator was reset there, as its own reset counter says")
            }
            (Cause::Reset | Cause::Snap, _) => format!("{whole}. It carries on from there"),
            (Cause::Spike, _) => whole,
        }
    }
}

fn advice(cause: Cause) -> &'static str {
    match cause {
        Cause::Spike => {
            "Playback twitches there, and the smooth modes overshoot around it. It is a bad sample \
             or a lost marker, and can be replaced from its neighbours."
        }
        Cause::RestPose => {
            "Playback flashes that pose each time it starts. Converters put it there for \
             retargeting, and trackers before they have an estimate. Drop it."
        }
        Cause::DroppedFrame => {
            "The whole figure flickers there. The capture lost it for a moment, which can be \
             filled in from the frames on both sides."
        }
        Cause::Cut => {
            "Playback snaps from one pose to another, as where two takes were joined or many \
             frames were lost. Keep one side, in File > Export or with --trim, or blend \
             the two in an editor."
        }
        Cause::Reset => {
            "Playback snaps there, and what follows is in another frame than what came before, as \
             after a tracker's reset or relocalisation. Keep one side, in File > Export or with \
             --trim."
        }
        Cause::Snap => {
            "The joint pops there, as when markers are swapped or a solver changes its mind. It \
             has to be solved again, or keyed by hand."
        }
        Cause::TwoDevices => {
            "Playback shudders between them, and no rate or filter means anything. Two devices \
             write to one stream. Give each a topic of its own, or in a table log which is which, \
             and name that column `node` in --layout."
        }
    }
}

/// Those of one cause on one node are gathered into runs, and so are those of the whole figure.
pub(super) fn report(report: &mut Report, scene: &Scene, clip: &Clip, incidents: Vec<Incident>) {
    let resets =
        BTreeMap::from_iter(clip.channels.iter().map(|(&node, it)| (node, reset_times(it))));
    let incidents: Vec<Incident> =
        incidents.into_iter().map(|it| it.with_resets(&resets)).collect();
    let mut groups = BTreeMap::<(Cause, Option<usize>), Vec<&Incident>>::new();
    for incident in incidents.iter().filter(|incident| !incident.touches.is_empty()) {
        let is_shared = matches!(incident.cause, Cause::DroppedFrame | Cause::Cut);
        let node =
            (!is_shared || incident.node_count() == 1).then_some(incident.touches[0].spot.node);
        groups.entry((incident.cause, node)).or_default().push(incident);
    }
    for ((cause, _), group) in groups {
        let lead = group[0].touches[0].spot.node;
        report.turn_to(lead, clip.channels.get(&lead));
        let events = group.into_iter().map(|incident| {
            let Touch { first_time, size, .. } = incident.touches[0];
            Event::new(first_time, size, incident.is_warning).with(incident)
        });
        report.add_detailed(
            Kind::Jump,
            events,
            advice(cause),
            |event| event.detail.sentence(scene),
            |finding, worst, run| fill_in(finding, worst.detail, run),
        );
    }
}

/// In order.
fn reset_times(channels: &Channels) -> Vec<f64> {
    let resets = channels.flaws.iter().filter(|flaw| matches!(flaw.kind, FlawKind::Reset));
    let mut times: Vec<f64> = resets.map(|flaw| flaw.time).collect();
    times.sort_by(f64::total_cmp);
    times
}

fn fill_in(finding: &mut Finding, worst: &Incident, run: &[Event<&Incident>]) {
    let counts = |incident: &&Incident| incident.is_warning || finding.severity == Severity::Note;
    let touches = run.iter().map(|event| event.detail).filter(counts).flat_map(|it| &it.touches);
    finding.spots = touches.map(|touch| touch.spot.clone()).collect();
    finding.node = worst.touches[0].spot.node;
    finding.cause = Some(worst.cause);
    let spots = worst.touches.iter().map(|touch| &touch.spot).chain(&finding.spots);
    let nodes: Vec<usize> = spots.map(|spot| spot.node).collect();
    finding.touch(nodes);
    if matches!(worst.cause, Cause::RestPose | Cause::Spike) {
        finding.worst_time = worst.touches[0].worst_time;
    }
    if worst.cause == Cause::TwoDevices {
        finding.count = worst.repeats;
        finding.end_time = worst.touches[0].last_time;
    }
}
