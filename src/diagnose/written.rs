//! Faults in how rotations were written down, which normalising and sorting hide.

use glam::DQuat;

use super::report::{Event, Report, rough};
use super::{Cause, Kind};
use crate::animation::{Key, RotationMode};
use crate::rotation::Orientation;
use crate::rotation::quaternion::angle_between;
use crate::scene::{Channels, Flaw, FlawKind, Lateness, Node, Playback};

/// Three decimals leave a length off by up to this much.
pub(crate) const NOTED_LENGTH: f64 = 1e-3;
/// Used as it is, such a quaternion scales by 1%. Fast inverse square roots leave 0.0017.
const WRONG_LENGTH: f64 = 5e-3;

/// Two decimals leave more than is wrong otherwise.
fn allowance(q: DQuat) -> f64 {
    let is_coarse =
        q.to_array().iter().all(|part| (100.0 * part - (100.0 * part).round()).abs() < 1e-9);
    if is_coarse { 0.0095 } else { WRONG_LENGTH }
}

fn all_flaws(node: &Node, channels: Option<&Channels>) -> impl Iterator<Item = Flaw> {
    node.flaws.iter().chain(channels.into_iter().flat_map(|channels| channels.flaws.iter()))
}

pub(super) fn lengths(report: &mut Report, node: &Node, channels: Option<&Channels>) {
    let keys = channels.map_or(&[][..], |channels| channels.rotation.keys());
    let at_rest = keys.is_empty().then_some((0.0, node.pose.rotation));
    let written = keys.iter().map(|key| (key.time, key.value)).chain(at_rest);
    let mended = all_flaws(node, channels).filter_map(|flaw| match flaw.kind {
        FlawKind::Length(length) => Some((flaw.time, length)),
        _ => None,
    });
    let all = written.map(|(time, rotation)| {
        (time, rotation.written_quat().length(), Some(rotation.written_quat()))
    });
    let all = all.chain(mended.map(|(time, length)| (time, length, None)));
    report.add(
        Kind::NonUnit,
        all.filter_map(|(time, length, q)| {
            let off = (length - 1.0).abs();
            (off > NOTED_LENGTH).then(|| {
                Event::new(time, off, off > q.map_or(WRONG_LENGTH, allowance)).with(length)
            })
        }),
        "Code that does not normalise it will scale and skew whatever it turns. Normalise after \
         each update, write enough digits, and log nothing until there is an estimate.",
        |event| match event.detail {
            0.0 => "the quaternion is zero, which is no rotation, so the row is skipped".to_owned(),
            length => format!("the rotation's length is {length:.4} in place of 1"),
        },
    );
}

/// Half a turn is as far either way, and angles have no sign to flip.
pub(crate) fn flips_sign([from, to]: &[Key<Orientation>; 2]) -> bool {
    from.value.written_quat().dot(to.value.written_quat()) < -1e-6
        && to.value.written_angles().is_none()
}

pub(super) fn signs(report: &mut Report, channels: &Channels, playback: &Playback) {
    let mode = playback.rotation.unwrap_or(channels.rotation.mode);
    let goes_round = mode == RotationMode::Hermite
        || (playback.keep_signs && mode.chooses_signs() && mode != RotationMode::Step);
    let pairs = channels.rotation.keys().array_windows();
    let flips = pairs.filter(|pair| flips_sign(pair)).map(|[from, to]| {
        let turn = angle_between(from.value.quat(), to.value.quat()).to_degrees();
        Event::new(to.time, 360.0 - turn, goes_round).with(turn)
    });
    let advice = match goes_round {
        true => {
            "This mode keeps the signs, so playback goes the long way round. Negate each key whose dot product with the one before is negative."
        }
        false => {
            "Playback here takes the short way, as q and −q are the same rotation; a plain lerp, mean or filter would not. Negate each key whose dot product with the one before is negative."
        }
    };
    report.add(Kind::SignFlip, flips, advice, |event| {
        format!(
            "the quaternion changes sign, so a turn of {}° looks like {}°",
            rough(event.detail),
            rough(event.size)
        )
    });
}

pub(super) fn order(report: &mut Report, node: &Node, channels: Option<&Channels>) {
    let events = |is_a_restart: bool| {
        all_flaws(node, channels).filter_map(move |flaw| match flaw.kind {
            FlawKind::NotLater { by, line, how }
                if (how == Lateness::Restarted) == is_a_restart =>
            {
                Some(Event::new(flaw.time, by, true).with(line))
            }
            _ => None,
        })
    };
    let place =
        |line: Option<usize>| line.map_or("a key".to_owned(), |line| format!("line {line}"));
    report.add(
        Kind::TimeOrder,
        events(false),
        "The keys are sorted here. A reader that trusts their order will step back, or divide by \
         zero. Stamp each sample when it is measured, from one steady clock with enough digits.",
        |event| match event.size {
            0.0 => format!("{} has the same time as the one before it", place(event.detail)),
            by => {
                format!("{} is {} s earlier than the one before it", place(event.detail), rough(by))
            }
        },
    );
    report.add_detailed(
        Kind::TimeOrder,
        events(true),
        "Sorted by time, two takes or two devices are shuffled together, and playback shudders \
         between them. Split the file there, or count a log's rows with --rate.",
        |event| {
            format!(
                "the clock starts again: {} goes back by {} s",
                place(event.detail),
                rough(event.size)
            )
        },
        |finding, _, _| finding.cause = Some(Cause::Cut),
    );
}

pub(super) fn flaws(report: &mut Report, node: &Node, channels: Option<&Channels>) {
    let events = |size_of: fn(FlawKind) -> Option<f64>| {
        let event = move |flaw: Flaw| Some(Event::new(flaw.time, size_of(flaw.kind)?, true));
        all_flaws(node, channels).filter_map(event)
    };
    report.add(
        Kind::Shear,
        events(|kind| if let FlawKind::Skew(degrees) = kind { Some(degrees) } else { None }).map(
            |event| Event { is_warning: event.size.to_radians() > 2.0 * WRONG_LENGTH, ..event },
        ),
        "The nearest rotation is played; the matrix itself would skew what it turns. \
         Orthonormalise after each update, and write enough digits.",
        |event| format!("the rotation matrix's axes are {}° from square", rough(event.size)),
    );
    report.add(
        Kind::Mirror,
        events(|kind| matches!(kind, FlawKind::Reflection).then_some(1.0)),
        "No rotation can do that, so the row is skipped. Look for one negated axis, or two that \
         are swapped.",
        |_| "the rotation matrix has a negative determinant, so it is a reflection".to_owned(),
    );
    report.add(
        Kind::ZeroScale,
        events(|kind| matches!(kind, FlawKind::Singular).then_some(1.0)),
        "No rotation can do that, so the row is skipped. Look for a matrix that was never filled in.",
        |_| "the rotation matrix has a determinant of 0, so it flattens space".to_owned(),
    );
}
