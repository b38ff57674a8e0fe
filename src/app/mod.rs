//! The poselab program. It is public only for `main`, the frame benchmark, the fuzzer and the
//! README's moving picture, and is no part of the library's promise.
//!
//! A frame flows one way: input → edits ([`workbench`]) → sampled tracks → world matrices →
//! draw list ([`ui`]) → uniforms → WGSL ([`render`]).

#[cfg(not(target_family = "wasm"))]
mod cli;
mod examples;
mod lesson;
mod link;
mod platform;
mod render;
mod ui;
mod window;
mod workbench;

pub use self::lesson::save as save_lesson;
pub use self::link::{fragment as link_fragment, open as open_link, to_scene as scene_link};
pub use self::render::{COLOR_FORMAT, Compositor, Frame, Gpu};
pub use self::ui::{App, Studio, ViewKind, prepare, rehearsed};
#[cfg(target_family = "wasm")]
pub use self::window::run;
pub use self::workbench::Document;
#[cfg(not(target_family = "wasm"))]
pub use self::{cli::run, window::Screen};
