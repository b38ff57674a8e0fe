use glam::{DQuat, DVec3};

use super::hierarchy::Channel;
use crate::animation::{Key, Track};
use crate::formats::words::{Words, parse_number};
use crate::formats::{Fault, Progress, limits};
use crate::rotation::{Axis, EulerAngles, EulerConvention, EulerFrame, Orientation};
use crate::scene::{Channels, Clip, Node};

#[derive(Default)]
pub(super) struct Frames {
    seconds_each: f64,
    /// How many numbers make one.
    width: usize,
    numbers: Vec<f64>,
}

/// The two lines above the frames.
pub(super) struct Heading {
    pub promised: usize,
    /// Where that count ends in the text.
    pub count_end: usize,
    pub seconds_each: f64,
}

impl Heading {
    pub fn read(words: &mut Words<'_>) -> Result<Self, Fault> {
        words.expect("Frames")?;
        words.accept(":");
        let (promised, count_end) = (words.count("the number of frames")?, words.offset());
        if !words.accept("FrameTime") {
            words.expect("Frame")?;
            words.expect("Time")?;
        }
        words.accept(":");
        let seconds_each = words.number("the seconds that a frame lasts")?;
        if seconds_each <= 0.0 && promised > 1 {
            return Err(words.expected("a frame time above zero"));
        }
        Ok(Self { promised, count_end, seconds_each })
    }
}

pub(super) fn read_frames(
    words: &mut Words<'_>,
    text: &str,
    width: usize,
    notices: &mut Vec<String>,
    progress: &Progress,
) -> Result<Frames, Fault> {
    if words.is_at_end() {
        notices.push("The file has no frames, so the skeleton is shown at rest.".to_owned());
        return Ok(Frames::default());
    }
    let Heading { promised, seconds_each, .. } = Heading::read(words)?;

    // Where the current frame's first line ends, how many numbers it has, and which frame that is.
    let mut first_line = (0, 0, 0);
    let (mut numbers, mut on_line) = (Vec::new(), 0);
    while !words.is_at_end() {
        let word = words.next();
        // A file that is cut short may be cut in the middle of a number.
        if words.offset() == text.len() && numbers.len() + 1 < promised.saturating_mul(width) {
            break;
        }
        numbers.push(
            parse_number(word)
                .filter(|_| width > 0)
                .ok_or_else(|| words.expected(if width > 0 { "a number" } else { "no numbers" }))?,
        );
        on_line += 1;
        if !words.is_at_line_end() {
            continue;
        }
        progress.reached(words.offset(), 2 * text.len())?;
        limits::KEYS.check(numbers.len() / 3)?;
        // A frame may be wrapped over several lines, but no line runs on into the next frame.
        let count = std::mem::take(&mut on_line);
        let begun = (numbers.len() - count) % width;
        if begun == 0 {
            first_line = (words.offset(), count, (numbers.len() - count) / width + 1);
        }
        if begun + count > width && (begun > 0 || count % width > 0) {
            let (end, count, frame) = first_line;
            let cause =
                format!("expected {width} numbers for frame {frame}, but the line has {count}");
            return Err(Fault::new(cause).at(words.place_of(end)));
        }
    }
    let found = numbers.len().checked_div(width).unwrap_or(promised);
    if found < promised {
        notices.push(format!(
            "The file is cut short: {found} of its {promised} frames are there, and are played."
        ));
    } else if numbers.len() > promised * width {
        notices.push(format!("The file says that it has {promised} frames, but all {found} that are there are played."));
    }
    Ok(Frames { seconds_each, width, numbers })
}

pub(super) fn clip(
    frames: &Frames,
    nodes: &mut [Node],
    channels: &[Vec<Channel>],
    notices: &mut Vec<String>,
    progress: &Progress,
) -> Result<Option<Clip>, Fault> {
    let animated = channels.iter().filter(|channels| !channels.is_empty()).count();
    limits::KEYS.check(frames.numbers.len() / frames.width.max(1) * animated)?;
    let (mut clip, mut column, joints) = (Clip::new("motion"), 0, nodes.len());

    for (index, (node, channels)) in nodes.iter_mut().zip(channels).enumerate() {
        progress.reached(joints + index, 2 * joints)?;
        let axes = turning_axes(channels);
        let convention = convention(&axes);
        node.euler = convention.unwrap_or_default();

        let (mut translation, mut rotation, mut scale) = (Vec::new(), Vec::new(), Vec::new());
        for (number, frame) in frames.numbers.chunks_exact(frames.width.max(1)).enumerate() {
            let time = number as f64 * frames.seconds_each;
            let (mut position, mut stretch, mut degrees) = (None, None, Vec::new());
            for (&channel, &value) in channels.iter().zip(&frame[column..]) {
                match channel {
                    // A position channel replaces that part of the OFFSET.
                    Channel::Position(axis) => {
                        position.get_or_insert(node.pose.translation)[axis.index()] = value
                    }
                    Channel::Scale(axis) => stretch.get_or_insert(DVec3::ONE)[axis.index()] = value,
                    Channel::Rotation(_) => degrees.push(value),
                }
            }
            translation.extend(position.map(|value| Key::new(time, value)));
            scale.extend(stretch.map(|value| Key::new(time, value)));
            rotation.extend(
                (!axes.is_empty())
                    .then(|| Key::new(time, orientation(convention, &axes, &degrees))),
            );
        }
        column += channels.len();
        let (translation, rotation, scale) =
            (Track::new(translation), Track::new(rotation), Track::new(scale));
        let tracks = Channels { translation, rotation, scale, ..Channels::default() };
        if tracks.time_range().is_some() {
            clip.channels.insert(index, tracks);
        }
    }
    keep_offsets(&mut clip, nodes, channels, notices);
    Ok((!clip.channels.is_empty()).then_some(clip))
}

/// Some exporters give every joint position channels, and leave them zero to mean no shift. In
/// such a file the root's zeros mean the same; in any other they put it at the origin.
fn keep_offsets(
    clip: &mut Clip,
    nodes: &[Node],
    channels: &[Vec<Channel>],
    notices: &mut Vec<String>,
) {
    // What is left of zero after the exporter's arithmetic, as a share of the OFFSET.
    const NOISE: f64 = 1e-3;
    let is_collapsed = |node: &usize| {
        let (keys, offset) =
            (clip.channels[node].translation.keys(), nodes[*node].pose.translation);
        // An axis with no channel has the OFFSET's own number.
        let has_channel = |axis: &Axis| channels[*node].contains(&Channel::Position(*axis));
        let size = |position: DVec3| {
            Axis::ALL
                .iter()
                .filter(|it| has_channel(it))
                .map(|it| position[it.index()].abs())
                .sum::<f64>()
        };
        !keys.is_empty() && keys.iter().all(|key| size(key.value) < NOISE * size(offset))
    };
    let collapsed: Vec<usize> = clip.channels.keys().copied().filter(is_collapsed).collect();
    if collapsed.iter().any(|&node| nodes[node].parent.is_some()) {
        for node in &collapsed {
            clip.channels.entry(*node).or_default().translation = Track::default();
        }
        clip.channels.retain(|_, channels| channels.time_range().is_some());
        notices.push(format!(
            "Position channels that are zero throughout are passed over, so {} of the joints keep their OFFSET.",
            collapsed.len()
        ));
    }
}

pub(super) fn turning_axes(channels: &[Channel]) -> Vec<Axis> {
    let axis = |channel: &Channel| match channel {
        Channel::Rotation(axis) => Some(*axis),
        _ => None,
    };
    channels.iter().filter_map(axis).collect()
}

/// The turns are intrinsic, in the order listed. Axes that a joint lacks follow, at zero.
pub(super) fn convention(axes: &[Axis]) -> Option<EulerConvention> {
    let missing = Axis::ALL.into_iter().filter(|axis| !axes.contains(axis));
    let all: Vec<Axis> = axes.iter().copied().chain(missing).take(axes.len().max(3)).collect();
    EulerConvention::new(EulerFrame::Intrinsic, all.try_into().ok().filter(|_| !axes.is_empty())?)
}

pub(super) fn orientation(
    convention: Option<EulerConvention>,
    axes: &[Axis],
    degrees: &[f64],
) -> Orientation {
    match convention {
        Some(convention) => EulerAngles::new(
            convention,
            DVec3::from_array(std::array::from_fn(|index| {
                degrees.get(index).copied().unwrap_or(0.0)
            })),
        )
        .into(),
        None => axes
            .iter()
            .zip(degrees)
            .map(|(axis, &degrees)| axis.turn(degrees))
            .product::<DQuat>()
            .into(),
    }
}
