use egui::{Label, RichText, Ui};

use crate::app::ui::Desk;
use crate::app::ui::theme::{Palette, mono};
use crate::app::ui::widgets::{angle_slider, shortened};
use crate::app::workbench::{Cache, Workbench};

/// With more hinges than this, only the selected node's three angles are offered.
const MOST_HINGES: usize = 8;
/// In points.
const NAME_WIDTH: f32 = 118.0;

/// A slider for each angle that the clip's keys move.
#[derive(Default)]
pub struct Joints {
    /// Each is a node, and the index of one of its angles.
    hinges: Cache<u64, Vec<(usize, usize)>>,
}

fn hinges(bench: &Workbench) -> Vec<(usize, usize)> {
    let of_node =
        |node: usize| bench.keyed_angles(node).into_iter().map(move |angle| (node, angle));
    (0..bench.scene().nodes.len()).flat_map(of_node).take(MOST_HINGES + 1).collect()
}

impl Joints {
    pub fn show(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let (bench, unit) = (&mut desk.bench, desk.notation.unit);
        let hinges = match self.hinges.get(bench.revision(), || hinges(bench)) {
            hinges if (1..=MOST_HINGES).contains(&hinges.len()) => hinges.clone(),
            _ => (0..3).map(|angle| (bench.selection(), angle)).collect(),
        };
        ui.spacing_mut().item_spacing.y = 2.0;
        for (index, angle) in hinges {
            let node = &bench.scene().nodes[index];
            let mut angles = match index == bench.selection() {
                true => bench.euler_angles(),
                false => bench.evaluation().nodes[index].state.pose.rotation.angles(node.euler),
            };
            let (axis, name) =
                (node.euler.axes()[angle], format!("{} angle {}", node.name, angle + 1));
            let color = Palette::of(ui).axis(axis);
            let row = ui.horizontal(|ui| {
                // Letters of other scripts have widths of their own.
                ui.scope(|ui| {
                    ui.set_width(NAME_WIDTH);
                    ui.add(
                        Label::new(RichText::new(shortened(&node.name, 15)).font(mono()))
                            .truncate(),
                    );
                });
                let label = (RichText::new(axis.to_string()), name.as_str());
                angle_slider(
                    ui,
                    label,
                    &mut angles.degrees[angle],
                    -180.0..=180.0,
                    unit,
                    Some(color),
                )
            });
            if row.inner {
                bench.select(index);
                bench.set_rotation(angles);
            }
        }
    }
}
