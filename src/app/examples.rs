//! The examples: ordinary scene files, embedded in the program.

use anyhow::{Result, anyhow};

use crate::formats::{Opened, scene_file};

pub struct Example {
    pub name: &'static str,
    pub summary: &'static str,
    text: &'static str,
}

macro_rules! examples {
    ($($name:literal: $summary:literal,)*) => {
        &[$(Example {
            name: $name,
            summary: $summary,
            text: include_str!(concat!("../../assets/examples/", $name, ".toml")),
        }),*]
    };
}

pub const ALL: &[Example] = examples! {
    "flight": "An aircraft flies a loop of keys inside its gimbal rings",
    "gimbal-lock": "Two rings line up, and one way to turn is lost",
    "world-vs-local": "The same nudge about a world axis and about the node's own",
    "trackball": "How a drag on a flat screen becomes a turn",
    "four-ways": "Matrix, Euler, nlerp and slerp race between the same keys",
    "splines": "Smooth curves through rotations, and how they are built",
    "your-keys": "No keys yet: pose the aircraft, and make a loop of your own",
    "long-way": "What happens when q is written as −q",
    "order-matters": "T·R against R·T",
    "normals": "Why normals need the inverse transpose",
    "robot": "A scene graph, and the matrix stack that draws it",
    "crowd": "Up to 10,000 robots, each at its own time",
    "starship": "Four vertices on their way to their pixels",
    "compare": "A tracker that is far off, and the four reasons why",
};

/// What opens when nothing is asked for.
pub const DEFAULT: &str = "flight";

pub fn find(name: &str) -> Result<&'static Example> {
    ALL.iter().find(|example| example.name == name).ok_or_else(|| {
        let names: Vec<&str> = ALL.iter().map(|example| example.name).collect();
        anyhow!("there is no example called {name:?}; use one of {}", names.join(", "))
    })
}

impl Example {
    pub fn read(&self) -> Result<Opened> {
        Ok(scene_file::parse(self.text, self.name)?)
    }
}
