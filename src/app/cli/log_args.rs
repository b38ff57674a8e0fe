use std::path::PathBuf;

use super::values::{one_of, rate};
use crate::formats::{Layout, LogOptions, TimeUnit};
use crate::rotation::AngleUnit;
use crate::scene::Up;

/// For when a log's header does not say, or says wrongly. Of two logs that are compared, the
/// reference has the same options again, with a prefix.
#[derive(Clone, Default, clap::Args)]
#[group(skip)]
#[command(next_help_heading = "Log options")]
pub struct LogArgs<const OF_REFERENCE: bool = false> {
    /// The columns in order, such as time,x,y,z,quat-xyzw. A rotation takes as many as it needs, and _ skips one. Give it again for each further body
    #[arg(id = Self::name("reference-layout"), long = Self::name("reference-layout"), hide = OF_REFERENCE)]
    #[arg(value_name = "COLUMNS", allow_hyphen_values = true)]
    layout: Vec<Layout>,
    /// The time column's unit: s, ms, us or ns
    #[arg(id = Self::name("reference-time-unit"), long = Self::name("reference-time-unit"), hide = OF_REFERENCE)]
    #[arg(value_name = "UNIT", value_parser = |text: &str| one_of(TimeUnit::NAMES, &text.replace(['µ', 'μ'], "u")))]
    time_unit: Option<TimeUnit>,
    /// Rows a second, in place of a time column
    #[arg(id = Self::name("reference-rate"), long = Self::name("reference-rate"), hide = OF_REFERENCE)]
    #[arg(value_name = "HZ", conflicts_with = Self::name("reference-time-unit"), value_parser = rate, allow_negative_numbers = true)]
    rate: Option<f64>,
    /// Angles are in degrees
    #[arg(id = Self::name("reference-degrees"), long = Self::name("reference-degrees"), hide = OF_REFERENCE)]
    #[arg(conflicts_with = Self::name("reference-radians"))]
    degrees: bool,
    /// Angles are in radians
    #[arg(id = Self::name("reference-radians"), long = Self::name("reference-radians"), hide = OF_REFERENCE)]
    radians: bool,
    /// The file holds the inverse rotation
    #[arg(id = Self::name("reference-invert"), long = Self::name("reference-invert"), hide = OF_REFERENCE)]
    invert: bool,
    /// The file holds the inverse of the whole pose, such as world-to-camera
    #[arg(id = Self::name("reference-invert-pose"), long = Self::name("reference-invert-pose"), hide = OF_REFERENCE)]
    #[arg(conflicts_with = Self::name("reference-invert"))]
    invert_pose: bool,
    /// The up axis of this or any other file: y, z, -z or -y. The picture, exports and `--align yaw` go by it
    #[arg(id = Self::name("reference-up"), long = Self::name("reference-up"), hide = OF_REFERENCE)]
    #[arg(value_name = "AXIS", value_parser = |text: &str| one_of(Up::NAMES, text), allow_hyphen_values = true)]
    pub up: Option<Up>,
    /// A glTF, OBJ or STL model to carry in the aircraft's place
    #[arg(id = Self::name("reference-model"), long = Self::name("reference-model"), hide = OF_REFERENCE)]
    #[arg(value_name = "FILE")]
    model: Option<PathBuf>,
}

impl<const OF_REFERENCE: bool> LogArgs<OF_REFERENCE> {
    fn name(prefixed: &'static str) -> &'static str {
        if OF_REFERENCE { prefixed } else { prefixed.trim_start_matches("reference-") }
    }

    pub fn options(&self) -> LogOptions {
        LogOptions {
            layout: self.layout.first().cloned(),
            further_layouts: self.layout.iter().skip(1).cloned().collect(),
            time_unit: self.time_unit,
            rate: self.rate,
            angle_unit: (self.degrees.then_some(AngleUnit::Degrees))
                .or(self.radians.then_some(AngleUnit::Radians)),
            invert: self.invert,
            invert_pose: self.invert_pose,
            up: self.up,
            model: self.model.clone(),
        }
    }
}

/// Whether any option is given that only a log can take.
pub fn needs_a_log(options: &LogOptions) -> bool {
    LogOptions { up: None, ..options.clone() } != LogOptions::default()
}
