//! The causes in words.

use glam::{DMat3, DQuat, DVec3};

use super::{Cause, known_axes};
use crate::compare::alignment::Moments;
use crate::compare::overlap::{Overlap, Pair};
use crate::compare::wording::{degrees, direction, number, vector};
use crate::compare::{CauseKind, Correction, Inversion, Mirror, Statistics, Summary, SwappedOrder};
use crate::parallel;
use crate::rotation::quaternion::to_axis_degrees;

/// In metres.
const UNITS: [(&str, f64); 4] =
    [("millimetres", 1e-3), ("centimetres", 1e-2), ("inches", 0.0254), ("feet", 0.3048)];
/// How far a scale may be from a unit's, as a share of it.
const UNIT_SLACK: f64 = 0.03;
/// The same for one that is asserted, and not only offered.
const SURE_UNIT_SLACK: f64 = 0.005;

/// The largest first.
pub(super) fn causes(
    overlap: Overlap<'_>,
    correction: &Correction,
    pairs: &[Pair],
    after: &Summary,
) -> Vec<Cause> {
    let cause = |&kind: &CauseKind| {
        let without = correction.without(kind);
        let before = match kind {
            CauseKind::Scale | CauseKind::World | CauseKind::Mounting => {
                overlap.errors(&without, pairs)
            }
            _ => without.errors(overlap.reference, overlap.estimate),
        }
        .summary();
        Cause {
            kind,
            before,
            description: description(kind, correction),
            effect: effect(before.as_ref(), after),
        }
    };
    let mut kinds = CauseKind::ALL.to_vec();
    kinds.retain(|&kind| correction.without(kind) != *correction);
    let mut causes: Vec<Cause> = parallel::map(&kinds, &cause);
    // A radian is about as large as the path. Beyond that a shift says little: an origin is arbitrary.
    let path = Moments::of(overlap.pairs(correction, 200).iter().map(|it| [it.q, it.p])).spreads[0];
    let size = |cause: &Cause| {
        let of =
            |it: Option<Statistics>, unit: f64| it.map_or(0.0, |it| (it.rmse / unit).min(1e300));
        cause.before.map_or(f64::INFINITY, |it| {
            of(it.degrees, 1f64.to_degrees()).max(of(it.position, path.max(1e-30)).ln_1p())
        })
    };
    causes.sort_by(|a, b| size(b).total_cmp(&size(a)));
    causes
}

fn description(kind: CauseKind, correction: &Correction) -> String {
    let mirror = correction.mirror.map_or(DMat3::IDENTITY, |it| -DMat3::from_quat(it.half_turn()));
    let named = |turn: DQuat, is_world: bool| {
        let name = known_axes::name(turn, mirror, is_world).filter(|_| turn != DQuat::IDENTITY);
        name.map_or_else(String::new, |name| format!(" {name}"))
    };
    let turned = |turn: DQuat| (turn != DQuat::IDENTITY).then(|| to_axis_degrees(turn));
    let moved = |shift: DVec3| (shift != DVec3::ZERO).then(|| vector(shift));
    match kind {
        CauseKind::Offset => {
            let side = if correction.offset < 0.0 { "ahead of" } else { "behind" };
            let seconds = correction.offset.abs();
            let seconds = if seconds < 0.1 { number(seconds, 2) } else { format!("{seconds:.3}") };
            format!("The estimate's clock is {seconds} s {side} the reference's.")
        }
        CauseKind::SwappedOrder => {
            let [written, read] = correction.swapped_order.map(orders).unwrap_or_default();
            format!("The estimate's quaternions are in the order {written}, and were read as {read}.")
        }
        CauseKind::Inversion => match correction.inversion {
            Some(Inversion::Pose) => "The estimate holds the inverse pose: the world as seen from the body.",
            _ => "The estimate's rotations are inverted and its positions are not, as with JPL's quaternions.",
        }.to_owned(),
        CauseKind::PositionAxes => position_axes(correction.position_axes.unwrap_or_default(), correction.world.rotation),
        CauseKind::Mirror => match correction.mirror {
            Some(Mirror::All) | None => "The estimate is mirrored: its positions are negated.".to_owned(),
            Some(axis) => format!("The estimate is mirrored: its {axis:?} axis points the other way, as between left- and right-handed axes."),
        },
        CauseKind::Scale => scale(correction.scale),
        CauseKind::World => {
            let turn = turned(correction.world.rotation).map(|(axis, angle)| format!("turned {} about {}", degrees(angle), direction(axis)));
            let shift = moved(correction.world.translation).map(|shift| format!("shifted by {shift}"));
            let parts: Vec<String> = turn.into_iter().chain(shift).collect();
            format!("The estimate's world is {} from the reference's.{}", parts.join(" and "), named(correction.world.rotation, true))
        }
        CauseKind::Mounting => {
            let mounting = correction.mounting;
            let lever = moved(mounting.inverse().translation).filter(|_| mounting.translation != DVec3::ZERO);
            let lever = lever.map(|at| format!("on a lever arm of {}, at {at} in the reference's axes", number(mounting.translation.length(), 3)));
            match (turned(mounting.rotation), lever) {
                (Some((_, angle)), lever) => {
                    let lever = lever.map_or_else(String::new, |lever| format!(", {lever}"));
                    format!("The estimate is mounted {} from the reference{lever}.{}", degrees(angle), named(mounting.rotation.conjugate(), false))
                }
                (None, lever) => format!("The estimate is mounted {}.", lever.unwrap_or_default()),
            }
        }
    }
}

/// As it was written, and as it was read.
pub(super) fn orders(swap: SwappedOrder) -> [&'static str; 2] {
    match swap {
        SwappedOrder::WxyzReadAsXyzw => ["wxyz", "xyzw"],
        SwappedOrder::XyzwReadAsWxyz => ["xyzw", "wxyz"],
    }
}

fn position_axes(axes: DMat3, world: DQuat) -> String {
    let is_mirrored = axes.determinant() < 0.0;
    if !is_mirrored && to_axis_degrees(world * DQuat::from_mat3(&axes)).1 < 5.0 {
        return "Only the estimate's rotations are in another world. Its positions are in the reference's axes already, and must not be turned with them.".to_owned();
    }
    let (axis, angle) = to_axis_degrees(DQuat::from_mat3(&if is_mirrored { -axes } else { axes }));
    let how = match axes.to_cols_array().iter().all(|entry| entry.fract() == 0.0) {
        true => format!("(x, y, z) should be {}", known_axes::spelled(axes)),
        false => {
            let negated = if is_mirrored { "negated and " } else { "" };
            format!(
                "they alone have to be {negated}turned {} about {}",
                degrees(angle),
                direction(axis)
            )
        }
    };
    format!("The estimate's positions are in other axes than its rotations: {how}.")
}

fn scale(scale: f64) -> String {
    let ways = |(unit, metres): (&'static str, f64)| {
        [([unit, "metres"], metres), (["metres", unit], 1.0 / metres)]
    };
    let mut misses = UNITS.into_iter().flat_map(ways).map(|it| (it.0, (scale / it.1 - 1.0).abs()));
    let factor = number(scale, 4);
    match misses.find(|it| it.1 < UNIT_SLACK) {
        Some(([own, other], ..SURE_UNIT_SLACK)) => format!(
            "The estimate's positions are in {own} where the reference's are in {other}: they need a scale of {factor}."
        ),
        Some(([own, other], miss)) => format!(
            "The estimate's positions need a scale of {factor}. That is {:.1}% from what they would need in {own}, with the reference's in {other}.",
            100.0 * miss
        ),
        None => format!("The estimate's positions need a scale of {factor}."),
    }
}

fn effect(before: Option<&Summary>, after: &Summary) -> String {
    let Some(before) = before else {
        return "Without allowing for that, they share no time.".to_owned();
    };
    let both =
        |before: Option<Statistics>, after: Option<Statistics>| Some([before?.rmse, after?.rmse]);
    let (turns, shifts) =
        (both(before.degrees, after.degrees), both(before.position, after.position));
    let fall =
        |errors: Option<[f64; 2]>| errors.map_or(0.0, |[from, to]| (from - to) / from.max(1e-300));
    // One that hardly changes is left out, unless the other changes even less.
    let bar = fall(turns).max(fall(shifts)).min(0.05);
    let turns =
        turns.filter(|_| fall(turns) >= bar).map(|[from, to]| match degrees(from) == degrees(to) {
            true => format!("from {}° to {}°", number(from, 3), number(to, 3)),
            false => format!("from {} to {}", degrees(from), degrees(to)),
        });
    let shifts = shifts.filter(|_| fall(shifts) >= bar).map(|[from, to]| {
        format!(
            "from {} to {} in position",
            number(from, 3),
            number(if to < 1e-7 * from { 0.0 } else { to }, 3)
        )
    });
    let parts: Vec<String> = turns.into_iter().chain(shifts).collect();
    let verb = if bar > 0.0 { "falls" } else { "goes" };
    format!("Allowing for that, the error {verb} {}.", parts.join(", and "))
}

/// The other ways to read the estimate that fit as well as the chosen one, if there are any.
pub(super) fn rivals<'a>(
    chosen: &Correction,
    others: impl Iterator<Item = &'a Correction>,
    has_positions: bool,
) -> Option<String> {
    let name = |it: &Correction| {
        let parts = [
            it.swapped_order.map(|_| "a swapped quaternion order"),
            it.inversion.map(|it| {
                if it == Inversion::Pose { "an inverse pose" } else { "an inverse rotation" }
            }),
            it.position_axes.map(|_| "positions in other axes"),
            it.mirror.map(|_| "a mirror"),
        ];
        let parts: Vec<&str> = parts.into_iter().flatten().collect();
        if parts.is_empty() { "the estimate as it is".to_owned() } else { parts.join(" with ") }
    };
    let mut names = vec![name(chosen)];
    for other in others.map(name) {
        if !names.contains(&other) {
            names.push(other);
        }
    }
    let subject = if has_positions { "This motion" } else { "Without positions, this motion" };
    (names.len() > 1).then(|| {
        format!("{subject} cannot tell {} from {}. The one with the simplest world and mounting is given.", names[0], names[1..].join(", or "))
    })
}
