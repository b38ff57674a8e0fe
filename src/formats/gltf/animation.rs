use glam::{DQuat, DVec3, DVec4};
use gltf::json::Animation;
use gltf::json::animation::{Channel, Interpolation, Property, Sampler};
use gltf::json::validation::Checked;

use super::container::Container;
use super::lookup::item;
use crate::animation::{Key, Keyable, RotationMode, Tangents, Track, VectorMode};
use crate::formats::Fault;
use crate::formats::notices::Notices;
use crate::rotation::Orientation;
use crate::scene::{Clip, Flaw, FlawKind, Lateness};

pub(super) fn read_clips(
    container: &Container<'_>,
    scene_index: &[usize],
    notices: &mut Notices,
) -> Result<Vec<Clip>, Fault> {
    let mut clips = Vec::new();
    for (index, animation) in container.root.animations.iter().enumerate() {
        let name = animation.name.clone().filter(|name| !name.is_empty());
        let mut clip = Clip::new(name.unwrap_or_else(|| format!("clip_{index}")));
        for (position, channel) in animation.channels.iter().enumerate() {
            read_channel(container, animation, channel, scene_index, &mut clip, notices)
                .map_err(|fault| fault.at(format!("animations[{index}].channels[{position}]")))?;
        }
        clips.push(clip);
    }
    Ok(clips)
}

fn read_channel(
    container: &Container<'_>,
    animation: &Animation,
    channel: &Channel,
    scene_index: &[usize],
    clip: &mut Clip,
    notices: &mut Notices,
) -> Result<(), Fault> {
    item(&container.root.nodes, channel.target.node, "nodes")?;
    let sampler = item(&animation.samplers, channel.sampler, "samplers")?;
    let (node, Checked::Valid(property)) =
        (scene_index[channel.target.node.value()], channel.target.path)
    else {
        return Ok(());
    };
    let readable = [sampler.input, sampler.output].map(|data| container.is_stored_plainly(data));
    if property == Property::MorphTargetWeights || readable != [true; 2] {
        return Ok(());
    }
    let Checked::Valid(interpolation) = sampler.interpolation else {
        notices.add("Tracks with an interpolation that glTF does not define are left out.");
        return Ok(());
    };
    let (vector_mode, rotation_mode) = match interpolation {
        Interpolation::Step => (VectorMode::Step, RotationMode::Step),
        Interpolation::Linear => (VectorMode::Linear, RotationMode::Slerp),
        Interpolation::CubicSpline => (VectorMode::Hermite, RotationMode::Hermite),
    };
    let channels = clip.channels.entry(node).or_default();
    let times = container.read::<1>(sampler.input)?.into_flattened();
    if !times.is_sorted() {
        notices.add("Keys that were out of order in time have been sorted.");
    }
    channels.flaws.extend(times.windows(2).filter(|pair| pair[1] <= pair[0]).map(|pair| Flaw {
        time: pair[1],
        kind: FlawKind::NotLater { by: pair[0] - pair[1], line: None, how: Lateness::Misplaced },
    }));
    if property == Property::Rotation {
        let orientation = |xyzw: [f64; 4]| Orientation::from(DQuat::from_array(xyzw));
        let keys = read_keys(container, sampler, &times, orientation, DVec4::from_array)?;
        if let Some(index) = keys.iter().position(|key| key.value.written_quat().length() == 0.0) {
            return Err(Fault::new(format!("key {index} is a zero quaternion")));
        }
        channels.rotation = Track::new(keys).with_mode(rotation_mode);
    } else {
        let keys = read_keys(container, sampler, &times, DVec3::from_array, DVec3::from_array)?;
        let track = if property == Property::Scale {
            &mut channels.scale
        } else {
            &mut channels.translation
        };
        *track = Track::new(keys).with_mode(vector_mode);
    }
    Ok(())
}

fn read_keys<const N: usize, T: Keyable>(
    container: &Container<'_>,
    sampler: &Sampler,
    times: &[f64],
    value: impl Fn([f64; N]) -> T,
    tangent: impl Fn([f64; N]) -> T::Tangent,
) -> Result<Vec<Key<T>>, Fault> {
    let outputs = container.read::<N>(sampler.output)?;
    let per_key =
        if sampler.interpolation == Checked::Valid(Interpolation::CubicSpline) { 3 } else { 1 };
    if outputs.len() != times.len() * per_key {
        let (keys, values) = (times.len(), outputs.len());
        return Err(Fault::new(format!(
            "its {keys} times need {} values, but it has {values}",
            keys * per_key
        )));
    }
    let key = |(&time, output): (&f64, &[[f64; N]])| {
        let mut key = Key::new(time, value(output[per_key / 2]));
        if let &[arriving, _, leaving] = output {
            key.tangents =
                Some(Box::new(Tangents { arriving: tangent(arriving), leaving: tangent(leaving) }));
        }
        key
    };
    Ok(times.iter().zip(outputs.chunks(per_key)).map(key).collect())
}
