//! The selected node's vertices in a picture, to be clicked and dragged.

use std::sync::Arc;

use egui::Pos2;
use glam::{DMat4, DVec3};

use super::vertices::{FEW, Followed, Vertices, count, numbered};
use crate::app::ui::viewport::Stage;
use crate::app::workbench::{Workbench, vertex_name};
use crate::scene::{Mesh, MeshSource};
use crate::transform::{Pipeline, Visibility};

const MOST_DOTS: usize = 1500;
/// How near a click has to be to a vertex, in points.
const GRIP: f32 = 10.0;

impl Vertices {
    /// Draws the vertices where `shown_from_local` puts them, and offers them to the hand.
    /// After the division, those behind the near plane have no place.
    pub fn offer(
        &mut self,
        stage: &mut Stage,
        bench: &mut Workbench,
        pipeline: &Pipeline,
        shown_from_local: DMat4,
        divided: bool,
    ) {
        let (palette, count) = (stage.palette, count(bench));
        // Where a point is shown, and whether the camera sees it.
        let place = |point: DVec3| {
            let visibility = pipeline.follow(point).visibility;
            let is_lost = divided
                && matches!(visibility, Visibility::BehindCamera | Visibility::Clipped("near"));
            (!is_lost).then(|| {
                (shown_from_local.project_point3(point), visibility == Visibility::Visible)
            })
        };
        let click = stage.response.interact_pointer_pos().filter(|_| stage.response.clicked());
        let picked =
            click.and_then(|click| nearest(stage, bench, click, |point| Some(place(point)?.0)));
        if let Some(index) = picked {
            self.choice = Some((bench.selection(), Followed::Vertex(index)));
        }

        let (point, followed) = self.followed(bench);
        let mut handles = vec![(followed, point)];
        for (index, point) in numbered(bench, 0..count, 1 + count / MOST_DOTS) {
            match place(point) {
                _ if Some(index) == followed => {}
                Some(_) if count <= FEW => handles.push((Some(index), point)),
                Some((shown, false)) => stage.list.overlay.dot(shown, 3.0, palette.error),
                _ => {}
            }
        }
        let mut labels = Vec::new();
        for (index, point) in handles {
            let Some((shown, is_seen)) = place(point) else { continue };
            // A vertex that is dragged may become a point of its own, and has to keep its hold.
            let name = index.filter(|_| is_editable(bench));
            let is_followed = index == followed;
            let color = if is_followed {
                palette.ghosts[1]
            } else if is_seen {
                palette.text
            } else {
                palette.error
            };
            if name.is_some() || is_followed {
                let pull = stage.tip(
                    ("vertex", name),
                    shown_from_local,
                    point,
                    "Drag to move this vertex",
                );
                stage.knob(shown, color, pull.touch);
                if let Some(moved) = pull.moved {
                    self.move_point(bench, name, moved);
                }
            } else {
                stage.list.overlay.dot(shown, 6.0, color);
            }
            labels.extend(index.filter(|_| count <= FEW).map(|index| (index, shown, color)));
        }
        // After all the knobs, which they keep clear of.
        for (index, shown, color) in labels {
            stage.label(shown, &vertex_name(index, count), color);
        }
    }

    /// Reshapes the mesh if this is one of its vertices, and else moves only the point that is followed.
    fn move_point(&mut self, bench: &mut Workbench, vertex: Option<usize>, to: DVec3) {
        let selection = bench.selection();
        self.choice = Some((selection, vertex.map_or(Followed::Typed(to), Followed::Vertex)));
        if let Some(index) = vertex
            && let Some(MeshSource::Listed { mut vertices, edges, triangles }) =
                bench.node().mesh.as_ref().map(|mesh| mesh.source().clone())
        {
            vertices[index] = to;
            let mesh = Mesh::from_lists(vertices, edges, triangles).map(Arc::new);
            bench.edit("moving a vertex", |scene| scene.nodes[selection].mesh = mesh);
        }
    }
}

/// Whether the mesh is a few vertices that the scene itself lists, as in an exercise.
fn is_editable(bench: &Workbench) -> bool {
    let source = bench
        .node()
        .mesh
        .as_ref()
        .filter(|_| bench.node().skin.is_none())
        .map(|mesh| mesh.source());
    matches!(source, Some(MeshSource::Listed { vertices, .. }) if vertices.len() <= FEW && vertices.len() == count(bench))
}

/// Of the vertices under a position, the one in front.
fn nearest(
    stage: &Stage,
    bench: &Workbench,
    position: Pos2,
    place: impl Fn(DVec3) -> Option<DVec3>,
) -> Option<usize> {
    let candidates =
        numbered(bench, 0..count(bench), 1).into_iter().filter_map(|(index, point)| {
            let shown = place(point)?;
            let (gap, depth) = (
                stage.to_screen(shown)?.distance(position),
                -stage.list.view_from_world.transform_point3(shown).z,
            );
            (gap <= stage.hand.reach(GRIP)).then_some((index, (gap / 4.0).floor(), depth))
        });
    candidates.min_by(|a, b| a.1.total_cmp(&b.1).then(a.2.total_cmp(&b.2))).map(|nearest| nearest.0)
}
