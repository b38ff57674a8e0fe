//! The poselab program.
//!
//! A frame flows one way: input → edits ([`workbench`]) → sampled tracks → world matrices →
//! draw list ([`ui`]) → uniforms → WGSL ([`render`]).

mod cli;
mod render;
mod ui;
mod window;
mod workbench;

fn main() -> std::process::ExitCode {
    cli::run()
}
