//! Writes changed poses and keys into a glTF file. New data is added after the old, which stays.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use gltf::json::accessor::ComponentType;
use gltf::json::animation::Interpolation;
use gltf::json::validation::Checked;
use serde_json::json;

use super::fresh::set_pose;
use super::object::Object;
use super::output::{Form, Output};
use super::samplers::{PATHS, Sampler};
use crate::formats::gltf::container::Container;
use crate::formats::{Fault, Original, Trimmed};
use crate::scene::{Clip, Scene};

/// `places` has the scene's index for each of the file's nodes.
pub(in crate::formats) fn rewrite(
    original: &Original,
    places: &[usize],
    scene: &Scene,
    trimmed: Option<&Trimmed>,
    form: Form,
    notices: &mut Vec<String>,
) -> Result<Vec<u8>, Fault> {
    let (source, old) =
        (Container::parse(&original.bytes, &original.path)?, &original.opened.scene);
    let mut output = Output::from_source(&source, form, notices)?;
    let (mut nodes, mut animations) = (output.root.list("nodes"), output.root.list("animations"));
    let mut is_changed =
        !notices.is_empty() || form.is_binary != original.bytes.starts_with(b"glTF");

    for (json, &node) in nodes.iter_mut().zip(places) {
        let is_keyed_in =
            |scene: &Scene| scene.clips.iter().any(|clip| clip.channels.contains_key(&node));
        // A node with a matrix may not be animated.
        if old.nodes[node].pose != scene.nodes[node].pose
            || (is_keyed_in(scene) && !is_keyed_in(old))
        {
            set_pose(json, &scene.nodes[node].pose)?;
            is_changed = true;
        }
    }
    let unkeyed = Clip::default();
    for (index, clip) in scene.clips.iter().enumerate() {
        if index == animations.len() {
            animations.push(Object::of(json!({ "name": clip.name })));
        }
        let times = trimmed.filter(|trimmed| trimmed.clip == index).map(|trimmed| &trimmed.times);
        let old = old.clips.get(index).unwrap_or(&unkeyed);
        let change = Change { source: &source, index, places, old, new: clip, times };
        is_changed |= change
            .write(&mut animations[index], &mut output)
            .map_err(|fault| fault.at(format!("animations[{index}]")))?;
    }
    if !is_changed {
        return Ok(original.bytes.clone());
    }
    animations.retain(|animation| !animation.list("channels").is_empty());
    output.root.set_list("nodes", &nodes);
    output.root.set_list("animations", &animations);
    output.finish()
}

/// One animation, as it was and as it is to be.
struct Change<'a> {
    source: &'a Container<'a>,
    index: usize,
    places: &'a [usize],
    old: &'a Clip,
    new: &'a Clip,
    /// Those that it is cut down to.
    times: Option<&'a RangeInclusive<f64>>,
}

/// What becomes of one channel.
enum Fate {
    Kept,
    Dropped,
    Rewritten(Sampler),
}

impl Change<'_> {
    /// Says whether anything changed.
    fn write(&self, animation: &mut Object, output: &mut Output) -> Result<bool, Fault> {
        let (mut channels, mut samplers) = (animation.list("channels"), animation.list("samplers"));
        let known: BTreeSet<(usize, &str)> = channels.iter().filter_map(target).collect();
        for (node, path) in (0..self.places.len()).flat_map(|node| PATHS.map(|path| (node, path))) {
            if !known.contains(&(node, path)) && self.sampler(self.new, node, path).is_some() {
                channels.push(Object::of(json!({ "target": { "node": node, "path": path } })));
            }
        }
        let mut uses = vec![0; samplers.len()];
        for index in channels.iter().filter_map(|channel| channel.index("sampler")) {
            if let Some(count) = uses.get_mut(index) {
                *count += 1;
            }
        }

        let (mut kept, mut is_changed) = (Vec::new(), false);
        for mut channel in channels {
            let index = channel.index("sampler").filter(|&index| index < uses.len());
            let fate = self.fate(&channel, index)?;
            is_changed |= !matches!(fate, Fate::Kept);
            let new = match fate {
                Fate::Kept => {
                    kept.push(channel);
                    continue;
                }
                Fate::Dropped => continue,
                Fate::Rewritten(new) => new,
            };
            // A sampler that other channels share stays as it is for them.
            let own = index.filter(|&index| uses[index] == 1).unwrap_or_else(|| {
                if let Some(shared) = index {
                    uses[shared] -= 1;
                }
                samplers.push(index.map(|index| samplers[index].clone()).unwrap_or_default());
                samplers.len() - 1
            });
            new.write(self.times.map_or(0.0, |times| *times.start()), output, &mut samplers[own]);
            channel.set("sampler", own);
            kept.push(channel);
        }
        if is_changed {
            animation.set_list("channels", &kept);
            animation.set_list("samplers", &samplers);
        }
        Ok(is_changed)
    }

    fn sampler(&self, clip: &Clip, node: usize, path: &str) -> Option<Sampler> {
        Sampler::of(clip.channels.get(self.places.get(node)?)?, path)
    }

    fn fate(&self, channel: &Object, sampler: Option<usize>) -> Result<Fate, Fault> {
        if let Some((node, path)) = target(channel) {
            let [old, new] = [self.old, self.new].map(|clip| self.sampler(clip, node, path));
            let [before, after] = [self.old, self.new].map(|clip| {
                let channels = self.places.get(node).and_then(|node| clip.channels.get(node));
                channels.map(|it| it.flaws.iter().count())
            });
            if old.is_some() || new.is_some() {
                let is_same = old == new && before == after && self.times.is_none();
                return Ok(if is_same {
                    Fate::Kept
                } else {
                    new.map_or(Fate::Dropped, Fate::Rewritten)
                });
            }
        }
        let Some((times, sampler)) = self.times.zip(sampler) else { return Ok(Fate::Kept) };
        let whole = self.read(sampler).map_err(|fault| fault.at(format!("samplers[{sampler}]")))?;
        Ok(Fate::Rewritten(whole.cut(times)))
    }

    /// Keys that the scene does not hold, such as morph weights.
    fn read(&self, sampler: usize) -> Result<Sampler, Fault> {
        let (source, root) = (self.source, &self.source.root);
        let json = &root.animations[self.index].samplers[sampler];
        let is_whole_numbers = root.accessors.get(json.output.value()).is_some_and(|it| {
            !it.normalized && !matches!(it.component_type, Checked::Valid(kind) if kind.0 == ComponentType::F32)
        });
        if is_whole_numbers
            || ![json.input, json.output].into_iter().all(|it| source.is_stored_plainly(it))
        {
            return Err(Fault::new(
                "its keys are compressed, or are whole numbers, and cannot be trimmed",
            ));
        }
        let (times, width) =
            (source.read::<1>(json.input)?.into_flattened(), source.width(json.output)?);
        let values = match width {
            1 => source.read::<1>(json.output)?.into_flattened(),
            2 => source.read::<2>(json.output)?.into_flattened(),
            3 => source.read::<3>(json.output)?.into_flattened(),
            _ => source.read::<4>(json.output)?.into_flattened(),
        };
        let interpolation = match json.interpolation {
            Checked::Valid(interpolation) => interpolation,
            Checked::Invalid => Interpolation::Linear,
        };
        let per_key = if interpolation == Interpolation::CubicSpline { 3 } else { 1 };
        if values.is_empty() || !values.len().is_multiple_of(times.len() * per_key * width) {
            return Err(Fault::new("its times and its values differ in their counts"));
        }
        Ok(Sampler { interpolation, times, values, width })
    }
}

/// The node and the part of its pose that a channel animates, by name or by `KHR_animation_pointer`.
fn target(channel: &Object) -> Option<(usize, &'static str)> {
    let target: Object = channel.get("target")?;
    let pointer = || {
        target
            .get::<Object>("extensions")?
            .get::<Object>("KHR_animation_pointer")?
            .get::<String>("pointer")
    };
    let (node, path) = match pointer() {
        Some(pointer) => {
            let (node, path) = pointer.strip_prefix("/nodes/")?.split_once('/')?;
            (node.parse().ok()?, path.to_owned())
        }
        None => (target.index("node")?, target.get("path")?),
    };
    Some((node, PATHS.into_iter().find(|known| *known == path)?))
}
