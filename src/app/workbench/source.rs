//! A file with the way that it is read, which a page's reload has to remember.

use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use crate::formats::{Layout, LayoutError, LogOptions, TimeUnit};
use crate::rotation::AngleUnit;
use crate::scene::Up;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(into = "Stored", try_from = "Stored")]
pub struct Source {
    pub path: PathBuf,
    pub options: LogOptions,
}

impl Source {
    /// With everything left to be guessed.
    pub fn new(path: PathBuf) -> Self {
        Self { path, options: LogOptions::default() }
    }
}

/// In the command line's words.
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct Stored {
    path: PathBuf,
    layouts: Vec<String>,
    time_unit: Option<String>,
    rate: Option<f64>,
    degrees: Option<bool>,
    invert: bool,
    invert_pose: bool,
    up: Option<String>,
    model: Option<PathBuf>,
}

impl From<Source> for Stored {
    fn from(Source { path, options }: Source) -> Self {
        Self {
            path,
            layouts: options.layouts().map(Layout::to_string).collect(),
            time_unit: name_of(TimeUnit::NAMES, options.time_unit),
            rate: options.rate,
            degrees: options.angle_unit.map(|unit| unit == AngleUnit::Degrees),
            invert: options.invert,
            invert_pose: options.invert_pose,
            up: name_of(Up::NAMES, options.up),
            model: options.model,
        }
    }
}

impl TryFrom<Stored> for Source {
    type Error = LayoutError;

    fn try_from(stored: Stored) -> Result<Self, LayoutError> {
        let mut layouts = stored.layouts.iter().map(|text| text.parse());
        let unit = |degrees: bool| if degrees { AngleUnit::Degrees } else { AngleUnit::Radians };
        let options = LogOptions {
            layout: layouts.next().transpose()?,
            further_layouts: layouts.collect::<Result<_, _>>()?,
            time_unit: named(TimeUnit::NAMES, stored.time_unit),
            rate: stored.rate,
            angle_unit: stored.degrees.map(unit),
            invert: stored.invert,
            invert_pose: stored.invert_pose,
            up: named(Up::NAMES, stored.up),
            model: stored.model,
        };
        Ok(Self { path: stored.path, options })
    }
}

pub fn name_of<T: Copy + PartialEq>(names: &[(&str, T)], value: Option<T>) -> Option<String> {
    names.iter().find(|it| Some(it.1) == value).map(|it| it.0.to_owned())
}

pub fn named<T: Copy>(names: &[(&str, T)], name: Option<String>) -> Option<T> {
    names.iter().find(|it| Some(it.0) == name.as_deref()).map(|it| it.1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_option_outlasts_being_stored() {
        let options = LogOptions {
            layout: Some("time,_,euler-intrinsic-zyx".parse().unwrap()),
            further_layouts: vec!["time,_,_,_,_,quat-xyzw".parse().unwrap()],
            time_unit: Some(TimeUnit::Microseconds),
            rate: Some(12.5),
            angle_unit: Some(AngleUnit::Radians),
            invert: true,
            invert_pose: true,
            up: Some(Up::Z),
            model: Some("my drone.glb".into()),
        };
        for source in [Source { path: "a.csv".into(), options }, Source::new("b.bvh".into())] {
            let json = serde_json::to_string(&source).unwrap();
            assert_eq!(serde_json::from_str::<Source>(&json).unwrap(), source);
        }
    }
}
