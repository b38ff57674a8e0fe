//! The poselab program. It is public only for `main`, the frame benchmark and the README's moving
//! picture, and is no part of the library's promise.
//!
//! A frame flows one way: input → edits ([`workbench`]) → sampled tracks → world matrices →
//! draw list ([`ui`]) → uniforms → WGSL ([`render`]).

mod cli;
mod examples;
mod lesson;
mod platform;
mod render;
mod ui;
mod window;
mod workbench;

pub use self::cli::run;
pub use self::render::{COLOR_FORMAT, Compositor, Frame, Gpu};
pub use self::ui::{App, Studio, ViewKind, prepare};
pub use self::window::Screen;
pub use self::workbench::Document;
