//! Takes a column's name apart: `Quat_w`, `W Element` and `pose.orientation.w` all have a `w`.

use std::ops::Range;

use super::words::{self, is_a_kind};
use crate::formats::log::TimeUnit;
use crate::rotation::AngleUnit;

/// Stands between a body's name and the column's own, where a header gives the two apart.
pub const OWNER_MARK: &str = " › ";

/// What a column measures.
#[derive(Clone, Copy, PartialEq, Default)]
pub enum Quantity {
    /// Part of a pose, or nothing that the name tells.
    #[default]
    Pose,
    /// A goal, a step or a joint's angle, which never becomes the pose.
    Aside,
    Gyro,
    Acceleration,
    Gravity,
    Unrelated,
}

#[derive(Clone, Default)]
pub struct Name {
    /// The body that a header's own row gives it to.
    pub owner: String,
    /// In lower case, without the unit.
    pub words: Vec<String>,
    pub quantity: Quantity,
    /// The name without its unit, and where each word stands in that.
    plain: String,
    spans: Vec<Range<usize>>,
    /// What stands in brackets, unless that is an index.
    unit: String,
}

/// A header's names. `R`, `P` and `Y` are angles only beside each other.
pub fn parse(header: &[String]) -> Vec<Name> {
    let mut names: Vec<Name> = header.iter().map(|name| Name::new(name)).collect();
    for first in 0..names.len().saturating_sub(2) {
        let three = &mut names[first..first + 3];
        let mut letters: Vec<&str> =
            three.iter().filter_map(|name| Some(&**name.words.last()?)).collect();
        letters.sort_unstable();
        if letters == ["p", "r", "y"] {
            for word in three.iter_mut().filter_map(|name| name.words.last_mut()) {
                *word = angle_named(word.as_bytes()[0]).to_owned();
            }
        }
    }
    carry_stems(&mut names);
    judge_initials(&mut names);
    names
}

/// In `PositionX Y Z RotationX Y Z W`, each run of letters is named only at its start.
fn carry_stems(names: &mut [Name]) {
    for first in 0..names.len() {
        let [head, rest @ ..] = &mut names[first..] else { continue };
        let is_a_turn = head.has(words::QUATERNION) || head.has(words::TURN);
        let letters: &[&str] = if is_a_turn { &["y", "z", "w"] } else { &["y", "z"] };
        let run = rest.iter().zip(letters).take_while(|(name, letter)| name.is(&[letter])).count();
        if run >= 2 && matches!(&head.words[..], [_, .., last] if last == "x") {
            for name in &mut rest[..run] {
                let words = [&head.words[..head.words.len() - 1], &name.words].concat();
                *name = Name { words, ..head.clone() };
            }
        }
    }
}

/// `a_x` is an acceleration, `v_x` a speed, `b_x` a bias and `d_x` a step, unless the letter is the
/// name of a body that has a rotation.
fn judge_initials(names: &mut [Name]) {
    let has_rotation = |name: &Name| {
        let has_angles =
            name.has(&words::NAMED_ANGLES.concat()) && !name.plain.starts_with(['v', 'd']);
        has_angles
            || (name.has(words::QUATERNION) && !name.plain.starts_with('d'))
            || name.has(&["3"])
    };
    let bodies: Vec<String> =
        names.iter().filter(|it| has_rotation(it)).map(|it| it.words[0].clone()).collect();
    for name in names.iter_mut().filter(|it| it.quantity == Quantity::Pose && it.words.len() > 1) {
        name.quantity = match &*name.words[0] {
            initial if bodies.iter().any(|body| body == initial) => Quantity::Pose,
            "a" if name.words.len() == 2 && name.has(&["x", "y", "z"]) => Quantity::Acceleration,
            "b" | "v" => Quantity::Unrelated,
            "d" => Quantity::Aside,
            _ => Quantity::Pose,
        };
    }
}

fn angle_named(initial: u8) -> &'static str {
    match initial {
        b'r' => "roll",
        b'p' => "pitch",
        _ => "yaw",
    }
}

impl Name {
    pub fn new(text: &str) -> Self {
        let (owner, text) = text.rsplit_once(OWNER_MARK).unwrap_or(("", text));
        let text = in_plain_words(&text[..text.floor_char_boundary(400)]);
        let mut name = Self { owner: owner.to_owned(), ..Self::default() };
        let mut rest = &*text;
        while let Some((before, opened)) = rest.split_once(['[', '(']) {
            let (inside, after) = opened.split_once([']', ')']).unwrap_or((opened, ""));
            name.plain.extend([before, " "]);
            let letters = inside.replace([',', ' '], "").to_lowercase();
            if letters.chars().all(|c| c.is_ascii_digit()) {
                name.plain.extend([inside, " "]);
            } else if matches!(&*letters, "w" | "x" | "y" | "z" | "wxyz" | "xyzw") {
                name.plain.extend([&*letters, " "]);
            } else {
                // As in `ORIENTATION Z (azimuth °)`.
                let angle =
                    words::NAMED_ANGLES.concat().into_iter().find(|it| letters.starts_with(it));
                name.plain.extend([angle.unwrap_or_default(), " "]);
                name.unit.extend([inside, " "]);
            }
            rest = after;
        }
        name.plain.push_str(rest);
        if text.contains('°') {
            name.unit.push_str(" deg");
        }
        name.unit = name.unit.trim().to_lowercase();
        name.split_words();
        name.quantity = name.judge_quantity();
        name
    }

    /// Splits at punctuation, at a capital that follows a small letter, and around numbers.
    fn split_words(&mut self) {
        let mut spans: Vec<Range<usize>> = Vec::new();
        // As the T of `GPSTime` does.
        let starts_a_word = |at: usize| {
            self.plain[at..].chars().skip(1).take(2).filter(|it| it.is_lowercase()).count() == 2
        };
        let mut previous = ' ';
        for (at, letter) in self.plain.char_indices() {
            let goes_on = previous.is_alphanumeric()
                && letter.is_numeric() == previous.is_numeric()
                && !(letter.is_uppercase() && (previous.is_lowercase() || starts_a_word(at)));
            match spans.last_mut() {
                _ if !letter.is_alphanumeric() => {}
                Some(span) if goes_on => span.end = at + letter.len_utf8(),
                _ => spans.push(at..at + letter.len_utf8()),
            }
            previous = letter;
        }
        for span in spans {
            for word in unglued(&self.plain[span.clone()].to_lowercase()) {
                self.words.push(word);
                self.spans.push(span.clone());
            }
        }
        // `ypr.0` is the yaw, and so is `rpy_z`.
        if let [.., order, part] = &mut self.words[..]
            && ["rpy", "ypr"].contains(&&**order)
            && let Some(index) = ["0", "1", "2", "x", "y", "z"].iter().position(|it| it == part)
        {
            *part =
                angle_named(if index < 3 { order.as_bytes()[index] } else { b"rpy"[index - 3] })
                    .to_owned();
            "euler".clone_into(order);
        }
    }

    fn judge_quantity(&self) -> Quantity {
        let is_per_second = self.unit.contains(['/', '^']) || self.unit == "dps";
        let turns = self.has(&["angular", "ang", "rotation", "rot"])
            || self.unit.contains("deg")
            || self.unit.contains("rad");
        let is_a_heading = self.has(words::NAMED_ANGLES[0]) && self.has(&["magnetic"]);
        // ROS calls what an accelerometer reads its linear acceleration.
        let is_measured =
            self.has(&["linear"]) && self.has(words::ACCELERATION) && !self.has(&["covariance"]);
        match () {
            () if (self.has(words::UNRELATED) && !is_a_heading && !is_measured) => {
                Quantity::Unrelated
            }
            () if self.has(words::GRAVITY) => Quantity::Gravity,
            () if self.has(words::ACCELERATION) => {
                if turns {
                    Quantity::Unrelated
                } else {
                    Quantity::Acceleration
                }
            }
            () if self.has(words::GYRO) && !self.has(words::NAMED_ANGLES.concat().as_slice()) => {
                Quantity::Gyro
            }
            () if self.has(words::RATE) || is_per_second => {
                if turns {
                    Quantity::Gyro
                } else {
                    Quantity::Unrelated
                }
            }
            () if words::OTHER_UNITS.contains(&&*self.unit) => Quantity::Unrelated,
            () if self.has(&["in", "nav"]) && self.has(&words::NAMED_ANGLES.concat()) => {
                Quantity::Aside
            }
            () if self.has(words::ASIDE) || self.words.windows(2).any(|it| it == ["q", "d"]) => {
                Quantity::Aside
            }
            () => Quantity::Pose,
        }
    }

    /// Whether a reader would expect it to be used, or to be told why not.
    pub fn looks_like_a_pose(&self) -> bool {
        const PARTS: &[&str] = &[
            "x",
            "y",
            "z",
            "w",
            "north",
            "east",
            "down",
            "northing",
            "easting",
            "depth",
            "elevation",
            "surge",
            "sway",
            "heave",
            "dq",
            "pose",
            "mat",
            "matrix",
        ];
        let kinds = [
            PARTS,
            words::QUATERNION,
            words::TURN,
            words::ANGLES,
            words::ROTATION_VECTOR,
            words::PLACE,
            words::ON_THE_GLOBE,
        ];
        matches!(self.quantity, Quantity::Pose | Quantity::Aside)
            && (self.words.iter().any(|word| word.len() == 2 && word.starts_with(['x', 'y', 'z']))
                || kinds
                    .iter()
                    .chain(&words::NAMED_ANGLES)
                    .chain(&words::GREEK_ANGLES)
                    .any(|kind| self.has(kind)))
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

    /// The part of the name that says whose it is, as it is spelled, given the words of its stem.
    pub fn body(&self, stem: &[String]) -> String {
        // The `r` of `femur_r` is a side, and that of `r_x` or `hand_rx` a rotation.
        let is_own = |at: &usize| {
            let word = &self.words[*at];
            let is_glued = self.spans.get(at + 1) == Some(&self.spans[*at]);
            let is_a_side = word == "r" && stem.len() > 1 && !is_glued;
            stem.contains(word) && (is_a_side || !is_a_kind(word))
        };
        let own: Vec<usize> = (0..self.words.len())
            .filter(|at| *at == 0 || self.spans[*at] != self.spans[at - 1])
            .filter(is_own)
            .collect();
        let runs = own.chunk_by(|a, b| a + 1 == *b);
        let mut parts: Vec<&str> = runs
            .map(|run| &self.plain[self.spans[run[0]].start..self.spans[run[run.len() - 1]].end])
            .collect();
        parts.dedup();
        if self.owner.is_empty() { parts.join("_") } else { self.owner.clone() }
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

/// Android names the parts of its rotation vector by their formulas.
fn in_plain_words(text: &str) -> String {
    let tight = text.replace(' ', "").to_lowercase();
    match tight.find("*sin(").and_then(|at| tight[..at].chars().last()) {
        Some(letter) => format!("q {letter}"),
        None if tight.contains("cos(") && tight.contains("/2") => "q w".to_owned(),
        None => {
            words::CHINESE.iter().fold(text.to_owned(), |text, (from, to)| text.replace(from, to))
        }
    }
}

/// `posx` is two words, and so is `pn`.
fn unglued(word: &str) -> Vec<String> {
    let split = word.strip_suffix(['w', 'x', 'y', 'z']).and_then(|stem| {
        let short = words::GLUED.iter().find(|(short, _)| *short == stem).map(|(_, long)| *long);
        let is_known =
            is_a_kind(stem) || [words::ASIDE, words::UNRELATED].iter().any(|it| it.contains(&stem));
        Some([short.or(is_known.then_some(stem))?, &word[stem.len()..]])
    });
    let rate =
        ["vel", "rate", "acc"].into_iter().find_map(|end| Some([word.strip_suffix(end)?, end]));
    let split = split.or(rate.filter(|[start, _]| is_a_kind(start))).or(match word {
        "pn" => Some(["p", "north"]),
        "pe" => Some(["p", "east"]),
        "pd" => Some(["p", "down"]),
        _ => None,
    });
    split.map_or_else(|| vec![word.to_owned()], |both| both.map(str::to_owned).to_vec())
}
