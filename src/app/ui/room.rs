//! What a small screen changes, such as a phone's, or a tablet's that is held upright.

use std::mem::replace;

use egui::{Context, Id, Panel, Ui};

/// In points: the least width for a panel beside the picture, and for the menu bar in one row.
const WIDTH_FOR_TWO: f32 = 900.0;
const WIDTH_FOR_THE_MENU: f32 = 780.0;
/// A dialog's frame, and a little air around it.
const DIALOG_MARGINS: f32 = 44.0;

/// Whether a panel goes below the picture, and not beside it.
pub fn is_upright(context: &Context) -> bool {
    let size = context.content_rect().size();
    size.x < size.y.min(WIDTH_FOR_TWO)
}

/// A panel for that case, which starts with this share of the height that is left.
pub fn below(ui: &Ui, name: &str, share: f32) -> Panel {
    let (height, id) = (ui.available_height(), Id::unique(("screen's height for", name)));
    // egui remembers a size in points, which a keyboard on the screen would squeeze for good.
    let screen = ui.content_rect().height();
    let is_resized =
        ui.data_mut(|data| replace(data.get_temp_mut_or(id, screen), screen)) != screen;
    let [least, most] = if is_resized { [share; 2] } else { [0.15, 0.8] };
    let panel = Panel::bottom(name).resizable(true).default_size(share * height);
    panel.size_range(least * height..=most * height)
}

pub fn is_narrow(context: &Context) -> bool {
    context.content_rect().width() < WIDTH_FOR_THE_MENU
}

/// As much of this width as a dialog can have.
pub fn fitted(context: &Context, width: f32) -> f32 {
    width.min(context.content_rect().width() - DIALOG_MARGINS).max(100.0)
}

/// Whether it is a finger that points, as far as is known.
pub fn is_touched(context: &Context) -> bool {
    context.input(|input| input.has_touch_screen())
}
