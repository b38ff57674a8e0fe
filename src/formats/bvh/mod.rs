//! Biovision motion capture: a hierarchy of joints, and then one line of numbers a frame.

mod bones;
mod hierarchy;
mod motion;

use super::text::Text;
use super::words::Words;
use super::{Fault, Format, Opened, Progress};
use crate::scene::{Bounds, Node, PlacedNode, Scene, Up};

pub(super) fn read(text: Text<'_>, progress: &Progress) -> Result<Opened, Fault> {
    let mut notices: Vec<String> = text.notice.into_iter().collect();
    let mut words = Words::new(&text.content);
    let (nodes, channels) = hierarchy::read(&mut words, &mut notices)?;
    let mut scene = Scene { nodes, ..Scene::default() };
    let frames = motion::read_frames(
        &mut words,
        &text.content,
        channels.iter().map(Vec::len).sum(),
        &mut notices,
        progress,
    )?;
    scene.clips.extend(motion::into_clip(&frames, &mut scene.nodes, &channels, progress)?);
    bones::give_meshes(&mut scene);

    let first = scene.evaluate(scene.clips.first(), 0.0);
    let has_collapsed = |(node, placed): &(&Node, &PlacedNode)| {
        node.parent.is_some()
            && placed.state.pose.translation.length() < 1e-3 * node.pose.translation.length()
    };
    if let collapsed @ 1.. = scene.nodes.iter().zip(&first.nodes).filter(has_collapsed).count() {
        notices.push(format!(
            "{collapsed} joints sit on their parents, because position channels replace the OFFSET and theirs are zero. \
             The exporter probably meant them to be added to it."
        ));
    }

    // The format does not say which way is up, but a figure usually starts out standing.
    let size =
        Bounds::around(first.nodes.iter().map(|node| node.world_from_local.w_axis.truncate()))
            .map(|bounds| bounds.max - bounds.min);
    if size.is_some_and(|size| size.z > 2.0 * size.y && size.z > 0.8 * size.x) {
        scene.presentation.up = Up::Z;
        notices.push(
            "The figure is tallest along Z, so it is shown with Z up. No number depends on that."
                .to_owned(),
        );
    }
    Ok(Opened { scene, format: Format::Bvh, notices })
}
