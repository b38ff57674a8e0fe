//! Lessons: what a lesson file holds, the language of its goals, and how an answer is judged.
//! No egui.

pub mod catalogue;
mod exercise;
mod file;
pub mod language;
pub mod markup;
mod problem;
mod source;
mod step;

pub use self::exercise::{Ask, Exercise, Misstep};
pub use self::file::{is_lesson, open, save};
pub use self::problem::{Problem, Verdict};
pub use self::source::Source;
pub use self::step::{Control, Figure, Lesson, Mark, Names, Slider, Step};
