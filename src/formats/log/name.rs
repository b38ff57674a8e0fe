//! Takes a column's name apart: `Quat_w`, `W Element` and `pose.orientation.w` all have a `w`.

use super::TimeUnit;
use crate::rotation::AngleUnit;

/// Words that may run into a component's letter, as in `qw` and `posx`.
const PREFIXES: [&str; 12] =
    ["q", "quat", "quaternion", "orientation", "ori", "t", "p", "pos", "position", "s", "r", "rot"];

pub(super) struct Name {
    /// In lower case, without the unit.
    pub words: Vec<String>,
    /// What stands in brackets, unless that is an index.
    unit: String,
}

impl Name {
    pub fn new(text: &str) -> Self {
        let (mut plain, mut unit, mut rest) = (String::new(), String::new(), text);
        while let Some((before, opened)) = rest.split_once(['[', '(']) {
            let (inside, after) = opened.split_once([']', ')']).unwrap_or((opened, ""));
            plain.extend([before, " "]);
            let is_index = inside.chars().all(|c| c.is_ascii_digit() || c == ',')
                || matches!(inside, "w" | "x" | "y" | "z");
            if is_index { &mut plain } else { &mut unit }.extend([inside, " "]);
            rest = after;
        }
        plain.push_str(rest);
        if text.contains('°') {
            unit.push_str(" deg");
        }
        Self { words: words(&plain), unit: unit.trim().to_lowercase() }
    }

    pub fn has(&self, any: &[&str]) -> bool {
        self.words.iter().any(|word| any.contains(&word.as_str()))
    }

    pub fn is(&self, any: &[&str]) -> bool {
        self.words.len() == 1 && self.has(any)
    }

    /// The last word that is one of some choices: which one it is, and the other words.
    pub fn without(&self, choices: &[&[&str]]) -> Option<(usize, Vec<String>)> {
        self.words.iter().enumerate().rev().find_map(|(at, word)| {
            let choice = choices.iter().position(|same| same.contains(&word.as_str()))?;
            Some((choice, [&self.words[..at], &self.words[at + 1..]].concat()))
        })
    }

    /// The digits at the end, and the words before them.
    pub fn numbered(&self) -> Option<(String, Vec<String>)> {
        let is_number = |word: &String| word.bytes().all(|byte| byte.is_ascii_digit());
        let stem = self.words.iter().rposition(|word| !is_number(word)).map_or(0, |at| at + 1);
        (stem < self.words.len())
            .then(|| (self.words[stem..].concat(), self.words[..stem].to_vec()))
    }

    /// Whether it is some other quantity than a pose: a speed, a force, an error or a goal.
    pub fn is_derived(&self) -> bool {
        const WORDS: [&str; 39] = [
            "rate",
            "speed",
            "vel",
            "velocity",
            "v",
            "twist",
            "angular",
            "linear",
            "dot",
            "acc",
            "accel",
            "acceleration",
            "accelerometer",
            "gyr",
            "gyro",
            "gyroscope",
            "mag",
            "magnetic",
            "magnetometer",
            "gravity",
            "force",
            "torque",
            "bias",
            "b",
            "cov",
            "covariance",
            "var",
            "variance",
            "std",
            "sigma",
            "err",
            "error",
            "accuracy",
            "delta",
            "inc",
            "des",
            "desired",
            "setpoint",
            "target",
        ];
        // `p_RS_B_x` ends in a frame's letter, where `b_w_RS_S_x` starts with a quantity's.
        let counts = |(at, word): (usize, &String)| {
            WORDS.contains(&word.as_str()) && (word.len() > 1 || at == 0)
        };
        self.words.iter().enumerate().any(counts)
            || self.unit.contains(['/', '^'])
            || ["g", "ut", "µt", "gauss", "dps"].contains(&self.unit.as_str())
    }

    fn unit_among<T: Copy>(&self, choices: &[(&[&str], T)]) -> Option<T> {
        let words = self.unit.split_whitespace().chain(self.words.iter().map(String::as_str));
        words.into_iter().find_map(|word| Some(choices.iter().find(|c| c.0.contains(&word))?.1))
    }

    pub fn has_long_unit(&self) -> bool {
        self.unit_among(&[(&["min", "mins", "minutes", "h", "hours", "days"], ())]).is_some()
    }

    /// The unit, and how much of it one step of the column is.
    pub fn angle_unit(&self) -> Option<(AngleUnit, f64)> {
        self.unit_among(&[
            (&["deg", "degs", "degree", "degrees"], (AngleUnit::Degrees, 1.0)),
            (&["cdeg", "centidegrees"], (AngleUnit::Degrees, 0.01)),
            (&["rad", "rads", "radian", "radians"], (AngleUnit::Radians, 1.0)),
            (&["mrad"], (AngleUnit::Radians, 0.001)),
        ])
    }

    pub fn time_unit(&self) -> Option<TimeUnit> {
        use TimeUnit::{Microseconds, Milliseconds, Nanoseconds, Seconds};
        self.unit_among(&[
            (&["s", "sec", "secs", "second", "seconds"], Seconds),
            (&["ms", "msec", "millis", "millisecond", "milliseconds"], Milliseconds),
            (&["us", "µs", "μs", "usec", "micros", "microsecond", "microseconds"], Microseconds),
            (
                &["ns", "nsec", "nsecs", "nanos", "nanosec", "nanosecond", "nanoseconds"],
                Nanoseconds,
            ),
        ])
    }
}

/// Splits at punctuation, at a capital that follows a small letter, and around numbers.
fn words(text: &str) -> Vec<String> {
    let (mut spaced, mut previous) = (String::new(), ' ');
    for letter in text.chars().take(200) {
        if letter.is_numeric() != previous.is_numeric()
            || (letter.is_uppercase() && previous.is_lowercase())
        {
            spaced.push(' ');
        }
        spaced.extend(letter.to_lowercase());
        previous = letter;
    }
    let mut words = Vec::new();
    for word in spaced.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()) {
        match word.strip_suffix(['w', 'x', 'y', 'z']).filter(|stem| PREFIXES.contains(stem)) {
            Some(stem) => words.extend([stem, &word[stem.len()..]].map(str::to_owned)),
            None => words.push(word.to_owned()),
        }
    }
    words
}
