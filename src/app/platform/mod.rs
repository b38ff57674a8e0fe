//! Files, threads, clocks, dialogs and graphics adapters. No other module of the program touches
//! them. [`desktop`] and `browser` give the same names, and a build has one of the two.

#[cfg(target_family = "wasm")]
mod browser;
#[cfg(not(target_family = "wasm"))]
mod desktop;
pub mod files;

use std::path::PathBuf;

pub use web_time::Instant;

#[cfg(target_family = "wasm")]
pub use self::browser::*;
#[cfg(not(target_family = "wasm"))]
pub use self::desktop::*;

/// For the few words and commands that differ.
pub const IS_BROWSER: bool = cfg!(target_family = "wasm");

pub enum DialogAnswer {
    Chosen(PathBuf),
    Cancelled,
    /// No dialog could be shown.
    Failed,
}

pub type OpenDialog = Task<DialogAnswer>;
