//! The selected node's angles, components, speed and position over the clip.

use std::rc::Rc;

use egui::{Theme, Ui};
use glam::DVec3;

use crate::animation::{Key, Keyable};
use crate::app::ui::Desk;
use crate::app::ui::angle_names::angle_names;
use crate::app::ui::notation::Notation;
use crate::app::ui::plot::{Chart, Series};
use crate::app::ui::theme::Palette;
use crate::app::ui::widgets::toggle;
use crate::app::workbench::{Cache, Workbench};
use crate::rotation::quaternion::{nearest_sign, to_axis_degrees};
use crate::rotation::{AngleUnit, Axis, EulerAngles, EulerConvention, Orientation};
use crate::scene::{Channels, NodeState, Playback};

/// How often keys that were set by hand are sampled, to show the curve between them.
const STEPS: u32 = 600;

/// What the charts are made from. A recording is plotted as it was written, in any mode.
type Source = (Channels, Option<(Playback, (f64, f64), EulerConvention)>, AngleUnit, Theme);

type Naming = (EulerConvention, [&'static str; 3]);

#[derive(Default)]
pub struct Signals {
    pub open: bool,
    pub unwrapped: bool,
    /// With whether any angle leaps, as it would not when unwrapped.
    angles: Cache<(Source, Naming, bool), (Chart, bool)>,
    others: Cache<Source, [Chart; 3]>,
    leaps: bool,
}

impl Signals {
    pub fn switches(&mut self, ui: &mut Ui, desk: &Desk) {
        let still =
            self.charts(ui, desk).is_empty().then_some("This node has no keys that differ.");
        toggle(ui, &mut self.open, "plots", still);
        if self.open && still.is_none() {
            let smooth = (!self.leaps).then_some("No angle leaps.");
            toggle(ui, &mut self.unwrapped, "unwrap the angles", smooth)
                .on_hover_text("Carry on past ±180° and through the poles, in place of leaping");
        }
    }

    pub fn charts(&mut self, ui: &Ui, desk: &Desk) -> Vec<&mut Chart> {
        let (bench, notation, palette) = (&desk.bench, desk.notation, Palette::of(ui));
        let Some(channels) = bench.channels().filter(|_| bench.can_play()) else {
            return Vec::new();
        };
        let (convention, names, unwrapped) =
            (bench.node().euler, angle_names(bench), self.unwrapped);
        let played =
            (!channels.is_recording()).then(|| (bench.playback(), bench.time_range(), convention));
        let source = (channels.clone(), played, notation.unit, ui.theme());
        let keys = || if played.is_some() { sampled(bench) } else { channels.clone() };
        let (angles, leaps) =
            self.angles.get_mut((source.clone(), (convention, names), unwrapped), || {
                angle_chart(
                    keys().rotation.keys(),
                    (convention, names),
                    unwrapped,
                    notation,
                    palette,
                )
            });
        self.leaps = *leaps;
        let others = self.others.get_mut(source, || other_charts(&keys(), notation, palette));
        [angles].into_iter().chain(others).filter(|chart| !chart.is_constant()).collect()
    }
}

/// The motion in its present mode, as a recording.
fn sampled(bench: &Workbench) -> Channels {
    let ((start, end), playback) = (bench.time_range(), bench.playback());
    let times = (0..=STEPS).map(|step| start + (end - start) * f64::from(step) / f64::from(STEPS));
    let states: Vec<(f64, NodeState)> =
        times.map(|time| (time, bench.state_at(time, &playback))).collect();
    let mut channels = Channels::default();
    channels.translation.edit(|keys| {
        keys.extend(states.iter().map(|(time, state)| Key::new(*time, state.pose.translation)))
    });
    channels.rotation.edit(|keys| {
        for (time, state) in &states {
            let rotation = state.pose.rotation;
            let before = keys.last().map_or(rotation.quat(), |key| key.value.quat());
            keys.push(Key::new(*time, nearest_sign(rotation.quat(), before).into()));
        }
    });
    channels
}

fn times_of<T: Keyable>(keys: &[Key<T>]) -> Rc<[f64]> {
    keys.iter().map(|key| key.time).collect()
}

fn angle_chart(
    keys: &[Key<Orientation>],
    (convention, names): Naming,
    unwrapped: bool,
    notation: Notation,
    palette: &Palette,
) -> (Chart, bool) {
    let unit = notation.unit;
    let mut previous: Option<EulerAngles> = None;
    let mut angles = Vec::with_capacity(keys.len());
    for key in keys {
        let next = match previous.filter(|_| unwrapped) {
            Some(previous) => {
                let step = previous.follow(key.value.quat()).degrees - previous.degrees;
                EulerAngles::new(
                    convention,
                    previous.degrees + step - 360.0 * (step / 360.0).round(),
                )
            }
            None => key.value.angles(convention),
        };
        angles.push(next.degrees.as_vec3());
        previous = Some(next);
    }
    let times = times_of(keys);
    let series = |(index, axis): (usize, Axis)| {
        let values = angles.iter().map(|degrees| unit.express(degrees[index].into()));
        Series::new(names[index], palette.axis(axis), times.clone(), values)
    };
    let series = convention.axes().into_iter().enumerate().map(series).collect();
    let chart = Chart::new(
        "angles",
        (&convention.letters(), notation.angle_sign()),
        series,
        unit.express(0.1),
    );
    let leaps =
        unwrapped || angles.windows(2).any(|pair| (pair[1] - pair[0]).abs().max_element() > 170.0);
    (chart.with_legend(), leaps)
}

fn other_charts(channels: &Channels, notation: Notation, palette: &Palette) -> [Chart; 3] {
    let unit = notation.unit;
    let (rotations, positions) = (channels.rotation.keys(), channels.translation.keys());
    let times = times_of(rotations);
    let components = [("w", 3), ("x", 0), ("y", 1), ("z", 2)].map(|(name, index)| {
        let values = rotations.iter().map(|key| key.value.written_quat().to_array()[index]);
        Series::new(
            name,
            palette.axes.get(index).copied().unwrap_or(palette.text),
            times.clone(),
            values,
        )
    });

    // Each span's speed stands at the key that it arrives at. Two keys at one time repeat the last.
    let spans = rotations.windows(2).take(1).chain(rotations.windows(2));
    let speeds = spans.scan(0.0, |latest, pair| {
        let turn = pair[1].value.written_quat() * pair[0].value.written_quat().conjugate();
        if pair[1].time > pair[0].time {
            *latest = unit.express(to_axis_degrees(turn).1) / (pair[1].time - pair[0].time);
        }
        Some(*latest)
    });
    let speed = Series::new("speed", palette.ghosts[1], times.clone(), speeds);

    let is_alike = positions.iter().map(|key| key.time).eq(times.iter().copied());
    let times = if is_alike { times } else { times_of(positions) };
    let coordinates = Axis::ALL.map(|axis| {
        let values = positions.iter().map(|key| key.value[axis.index()]);
        Series::new(axis.letter(), palette.axis(axis), times.clone(), values)
    });
    let size = positions.first().map_or(DVec3::ZERO, |key| key.value).length();
    [
        Chart::new("components", ("quaternion", ""), components.into(), 0.01).with_legend(),
        Chart::new(
            "speed",
            ("angular speed", &format!("{}/s", notation.angle_sign())),
            vec![speed],
            unit.express(0.1),
        ),
        Chart::new(
            "position",
            ("position", "units"),
            coordinates.into(),
            (1e-4 * size).clamp(1e-4, 0.1),
        )
        .with_legend(),
    ]
}
