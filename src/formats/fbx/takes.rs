//! Makes a clip of each take, with its layers blended.

use glam::DVec3;
use ufbx::{AnimCurve, AnimStack, ExtrapolationMode, Interpolation};

use super::chain::{Chain, Places};
use super::fit::{Fit, Fitted};
use super::properties::{
    Moment, PIVOTS, PRE_AND_POST, ROTATION, SCALING, TRANSLATION, curves, scale_givers, stays_at,
    undone_parent,
};
use crate::animation::{RotationMode, Track, VectorMode};
use crate::formats::{Fault, Progress, limits};
use crate::scene::{Channels, Clip};

/// Keys of different axes that are closer than this many seconds are one.
const SAME_TIME: f64 = 1e-6;

struct Take<'a> {
    stack: &'a AnimStack,
    frame_rate: f64,
    /// The keys of the whole file so far.
    total: &'a mut usize,
}

/// The properties that a track depends on.
type Sources<'a> = Vec<(&'a ufbx::Node, &'static str)>;

pub fn read(
    file: &ufbx::Scene,
    chains: &[(Chain<'_>, Places)],
    progress: &Progress,
) -> Result<Vec<Clip>, Fault> {
    let (mut clips, mut total) = (Vec::<Clip>::new(), 0);
    let all = file.anim_stacks.len() * chains.len();
    for (index, stack) in file.anim_stacks.iter().enumerate() {
        let mut clip = Clip::new(&*stack.element.name);
        let frame_rate =
            Some(file.settings.frames_per_second).filter(|it| (1.0..=1000.0).contains(it));
        let mut take = Take { stack, frame_rate: frame_rate.unwrap_or(30.0), total: &mut total };
        for (done, (chain, places)) in chains.iter().enumerate() {
            progress.reached(all + index * chains.len() + done, 2 * all)?;
            let place =
                || format!("take {:?}, node {:?}", &*stack.element.name, &*chain.node.element.name);
            take.add_tracks(chain, *places, &mut clip).map_err(|fault| fault.at(place()))?;
        }
        clip.channels.retain(|_, channels| channels.time_range().is_some());
        // Exporters leave an empty take behind.
        clips.extend((!clip.channels.is_empty()).then_some(clip));
    }
    Ok(clips)
}

impl Take<'_> {
    fn add_tracks(
        &mut self,
        chain: &Chain<'_>,
        places: Places,
        clip: &mut Clip,
    ) -> Result<(), Fault> {
        fn channels(clip: &mut Clip, node: usize) -> &mut Channels {
            clip.channels.entry(node).or_default()
        }
        let node = chain.node;
        let own = |names: &[&'static str]| -> Sources<'_> {
            names.iter().map(|&name| (node, name)).collect()
        };
        let turning =
            [own(&[ROTATION]), own(if chain.has_angles { &[] } else { &PRE_AND_POST })].concat();
        let moving = match chain.follows_origin {
            true => {
                [own(&[TRANSLATION, ROTATION, SCALING]), own(&PRE_AND_POST), own(&PIVOTS)].concat()
            }
            false => own(&[TRANSLATION]),
        };
        let undone: Sources<'_> = undone_parent(node)
            .into_iter()
            .flat_map(scale_givers)
            .map(|it| (it, SCALING))
            .collect();
        let scaling =
            [scale_givers(node).map(|it| (it, SCALING)).collect(), undone.clone()].concat();

        let modes = [RotationMode::Step, RotationMode::Euler, RotationMode::Hermite];
        channels(clip, places.turning()).rotation =
            self.track(&turning, chain.has_angles, modes, |it| chain.rotation(it))?;
        channels(clip, places.first()).translation =
            self.vectors(&moving, !chain.follows_origin, |it| chain.translation(it))?;
        let is_own_scale = scaling
            .iter()
            .skip(1)
            .all(|&(node, name)| self.moving_curves(node, name).next().is_none());
        channels(clip, places.own).scale =
            self.vectors(&scaling, is_own_scale, |it| chain.scale(it))?;
        if places.turner.is_some() {
            channels(clip, places.own).translation =
                self.vectors(&own(&[SCALING]), true, |it| chain.scaled_pivot(it))?;
        }
        if let Some(compensator) = places.compensator {
            channels(clip, compensator).scale =
                self.vectors(&undone, false, |it| chain.compensation(it))?;
        }
        Ok(())
    }

    fn vectors(
        &mut self,
        sources: &Sources<'_>,
        is_direct: bool,
        value: impl Fn(Moment<'_>) -> DVec3,
    ) -> Result<Track<DVec3>, Fault> {
        self.track(
            sources,
            is_direct,
            [VectorMode::Step, VectorMode::Linear, VectorMode::Hermite],
            value,
        )
    }

    fn moving_curves<'a>(
        &'a self,
        node: &'a ufbx::Node,
        name: &'a str,
    ) -> impl Iterator<Item = &'a AnimCurve> {
        let moves = |curve: &&AnimCurve| {
            curve.keyframes.first().is_some_and(|first| !stays_at(curve, first.value))
        };
        curves(self.stack, node, name).map(|it| it.1).filter(moves)
    }

    /// The track is empty if it would hold the value at rest. `is_direct` says that the value is
    /// linear in its one source, and the modes are for steps, for lines, and for all else.
    fn track<T: Fitted>(
        &mut self,
        sources: &Sources<'_>,
        is_direct: bool,
        [stepped, linear, hermite]: [T::Mode; 3],
        value: impl Fn(Moment<'_>) -> T,
    ) -> Result<Track<T>, Fault> {
        let stack = self.stack;
        let moving: Vec<&AnimCurve> =
            sources.iter().flat_map(|&(node, name)| self.moving_curves(node, name)).collect();
        let is_touched = |layer: &ufbx::Ref<ufbx::AnimLayer>| {
            sources
                .iter()
                .any(|(node, name)| ufbx::find_anim_prop(layer, &node.element, name).is_some())
        };
        let is_blended = stack.layers.iter().skip(1).any(is_touched);
        let goes_on = |curve: &&AnimCurve| {
            [&curve.pre_extrapolation, &curve.post_extrapolation]
                .iter()
                .any(|it| it.mode != ExtrapolationMode::Constant)
        };
        let needs_frames = is_blended || moving.iter().any(goes_on);
        let times = self.times(&moving, needs_frames)?;
        let all_are = |wanted: Interpolation| {
            let mut spans = moving.iter().flat_map(|curve| curve.keyframes.iter().rev().skip(1));
            !needs_frames && spans.all(|key| key.interpolation == wanted)
        };
        let mode = match () {
            _ if is_direct && all_are(Interpolation::Linear) => linear,
            _ if !moving.is_empty() && all_are(Interpolation::ConstantPrev) => stepped,
            _ => hermite,
        };

        let curve = |time: f64| value(Moment(Some((stack, time))));
        let mut fit =
            Fit { curve: &curve, needs_following: is_blended || !is_direct, total: self.total };
        let mut keys = if mode == hermite { fit.hermite(&times) } else { fit.plain(&times) }?;
        let rest = value(Moment::REST);
        // Angles may go a whole turn from one key to the next.
        let between = times.array_windows().map(|[from, to]| curve(from + 0.382 * (to - from)));
        if keys.iter().map(|key| key.value).chain(between).all(|it| it.coincides_with(&rest)) {
            keys.clear();
        }
        Ok(Track::new(keys).with_mode(mode))
    }

    /// Those of the curves' keys, and perhaps of the take's frames. There is at least one.
    fn times(&self, curves: &[&AnimCurve], with_frames: bool) -> Result<Vec<f64>, Fault> {
        let (start, end) = (self.stack.time_begin, self.stack.time_end);
        let mut times: Vec<f64> =
            curves.iter().flat_map(|it| it.keyframes.iter().map(|key| key.time)).collect();
        if with_frames {
            let frames = ((end - start) * self.frame_rate).round() as usize;
            limits::KEYS.check(frames.saturating_add(*self.total))?;
            times.extend((0..=frames).map(|frame| start + frame as f64 / self.frame_rate));
        } else if times.is_empty() {
            times.push(start);
        }
        times.sort_by(f64::total_cmp);
        times.dedup_by(|later, kept| *later - *kept < SAME_TIME);
        Ok(times)
    }
}
