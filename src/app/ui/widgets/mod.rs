//! The parts that every view is built from.

mod arrow;
mod choice;
mod code;
mod focus;
mod matrix;
mod nodes;
mod number;
mod pose;
mod section;
mod stepper;
mod text;

pub use arrow::flat_arrow;
pub use choice::{
    Icon, chip, choose, choose_at_end, choose_up, drop_down, icon_button, menu, toggle,
};
pub use code::CodeBox;
pub use focus::{focus_keeps_arrows, keep_arrows};
pub use matrix::{Grid, anatomy_colors, column_colors, product_row};
pub use nodes::{node_combo, node_list, node_picker};
pub use number::{
    Field, angle_slider, angle_text, fixed, quaternion_fields, quaternion_text, row_label,
    slider_row, vector_row,
};
pub use pose::{angles_row, color_button, pose_fields};
pub use section::Section;
pub use stepper::Stepper;
pub use text::{Formula, caption, error_text, sentence, shortened, warning};
