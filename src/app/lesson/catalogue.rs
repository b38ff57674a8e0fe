//! The course: ordinary lesson files, embedded in the program.

use std::path::Path;

use anyhow::{Result, anyhow};

use super::{Lesson, file};

macro_rules! lessons {
    ($($name:literal,)*) => {
        &[$(($name, include_str!(concat!("../../../assets/lessons/", $name, ".toml")))),*]
    };
}

/// Each lesson's name and text, in the order in which they build on each other.
const ALL: &[(&str, &str)] = lessons![
    "plane",
    "axis-angle",
    "euler-angles",
    "gimbal-lock",
    "quaternions",
    "quaternion-products",
    "trackball",
    "slerp",
    "splines",
    "transforms",
    "normals",
    "hierarchies",
    "pipeline",
    "comparing",
];

pub fn names() -> impl Iterator<Item = &'static str> + Clone {
    ALL.iter().map(|entry| entry.0)
}

pub fn open(name: &str) -> Result<Lesson> {
    let (_, text) = ALL.iter().find(|entry| entry.0 == name).ok_or_else(|| {
        let names: Vec<&str> = names().collect();
        anyhow!("there is no lesson called {name:?}; use a file, or one of {}", names.join(", "))
    })?;
    Ok(file::parse(text, Path::new(name))?.0)
}

/// Every lesson with its name.
pub fn all() -> Result<Vec<(&'static str, Lesson)>> {
    names().map(|name| Ok((name, open(name)?))).collect()
}
