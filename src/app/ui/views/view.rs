use egui::{Rect, Ui};

use crate::app::ui::Desk;
use crate::app::ui::options::Options;
use crate::app::ui::plot::Chart;
use crate::app::ui::widgets::node_picker;

pub trait View {
    /// The inspector's first row, which says what it is about.
    fn subject(&mut self, ui: &mut Ui, desk: &mut Desk) {
        node_picker(ui, &mut desk.bench);
    }

    /// The controls and live numbers on the right.
    fn inspector(&mut self, ui: &mut Ui, desk: &mut Desk);

    /// The inspector's sections, by their names as display options.
    fn sections(&self) -> Vec<&'static str>;

    /// What one of them holds, without its heading. A lesson shows just those that it needs.
    fn section(&mut self, name: &str, ui: &mut Ui, desk: &mut Desk);

    /// Its part of the Show menu.
    fn display_options(&mut self, _ui: &mut Ui, _desk: &mut Desk) {}

    /// The picture, which has all of `rect`.
    fn viewport(&mut self, ui: &mut Ui, desk: &mut Desk, rect: Rect);

    /// The names that its charts can have.
    fn plots(&self) -> &'static [&'static str] {
        &[]
    }

    /// What to plot above the timeline.
    fn charts(&mut self, _ui: &Ui, _desk: &mut Desk) -> Vec<&mut Chart> {
        Vec::new()
    }

    fn has_matrices(&self) -> bool {
        false
    }

    /// A row of matrices, which needs the window's whole width.
    fn matrices(&mut self, _ui: &mut Ui, _desk: &mut Desk) {}

    /// Whether it draws a crowd, which the camera then has to have room for.
    fn draws_copies(&self) -> bool {
        false
    }

    /// One line on what can be done here, while the pointer is on nothing that has its own.
    fn hint(&mut self) -> &'static str;

    /// All that a scene file keeps of how it is set.
    fn options(&mut self, options: &mut Options<'_>);
}
