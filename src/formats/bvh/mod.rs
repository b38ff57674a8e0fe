//! Biovision motion capture: a hierarchy of joints, and then one line of numbers a frame.

mod hierarchy;
mod motion;
mod rewrite;
mod up;
mod write;

pub(super) use self::rewrite::rewrite;
pub(super) use self::write::write;
use super::text::Text;
use super::words::Words;
use super::{Fault, Format, Opened, Progress, bones};
use crate::scene::{Node, PlacedNode, Scene, Up};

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
    scene.clips.extend(motion::clip(&frames, &mut scene.nodes, &channels, &mut notices, progress)?);
    let floors = bones::floor_nodes(&scene);
    bones::give_meshes(&mut scene, &floors, |_| true);

    let first = scene.evaluate(scene.clips.first(), 0.0);
    let has_collapsed = |(node, placed): &(&Node, &PlacedNode)| {
        node.parent.is_some()
            && placed.state.pose.translation.length() < 1e-3 * node.pose.translation.length()
    };
    if let collapsed @ 1.. = scene.nodes.iter().zip(&first.nodes).filter(has_collapsed).count() {
        notices.push(format!(
            "{collapsed} joints sit on their parents, because position channels replace the OFFSET and theirs start at zero. \
             The exporter probably meant them to be added to it."
        ));
    }

    let hips = floors.iter().position(|is_floor| !is_floor).unwrap_or(0);
    scene.presentation.select = (hips > 0).then_some(hips);
    scene.presentation.up = up::judge(&scene, hips);
    if scene.presentation.up == Up::Z {
        notices.push(
            "The figure stands along Z, so it is shown with Z up. No number depends on that."
                .to_owned(),
        );
    }
    Ok(Opened::new(scene, Format::Bvh, notices))
}
