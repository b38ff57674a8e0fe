//! The parts that every view is built from.

mod choice;
mod matrix;
mod number;
mod section;
mod stepper;
mod text;

pub use choice::{Icon, chip, choose, choose_at_end, icon_button};
pub use matrix::{Grid, column_colors};
pub use number::{Field, fixed, quaternion_fields, row_label, slider_row, vector_row};
pub use section::Section;
pub use stepper::Stepper;
pub use text::{Formula, caption, warning};
