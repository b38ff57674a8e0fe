//! What is known about one tool's files, and how such a file is told from others.

use super::table::Survey;
use super::{Column, TimeUnit, layout};
use crate::rotation::{AngleUnit, EulerConvention, Representation};
use crate::scene::Up;

pub struct Source {
    pub name: &'static str,
    /// Where its makers say all this.
    pub document: &'static str,
    /// Any one of these shows that a file is this tool's.
    pub signs: &'static [Sign],
    /// What it means by columns whose names leave that open.
    pub meanings: &'static [Meaning],
    pub angle_unit: Option<AngleUnit>,
    /// The unit of a time in whole numbers.
    pub time_unit: Option<TimeUnit>,
    pub up: Option<Up>,
    /// Which way is up on the body, if it is a camera with axes of its own.
    pub camera_up: Option<Up>,
    /// Whether a counter is the number of a frame, which is a time that other files share.
    pub numbers_frames: bool,
    pub inverse: Inverse,
    /// The name of its axes, if they are left-handed.
    pub left_handed: Option<&'static str>,
    /// What to say in place of all that, where other tools write the same header.
    pub caution: Option<&'static str>,
}

pub enum Sign {
    /// The header has all of these, parted here by spaces. They are in lower case and have no
    /// spaces of their own, and `*` stands for anything.
    Names(&'static str),
    /// The first lines have all of these.
    Says(&'static [&'static str]),
    /// A test holds.
    When(fn(&Survey<'_>) -> bool),
    /// There is no header, the rows have one of these widths or any, a test holds, and the numbers
    /// bear the layout out.
    Shape { widths: &'static [usize], when: fn(&Survey<'_>) -> bool, layout: &'static str },
}

/// Each has the words of a layout.
pub enum Meaning {
    YawPitchRoll(&'static str),
    /// Three angles that are named x, y and z.
    Xyz(&'static str),
    /// The same, as intrinsic turns in the order that the first lines give after this text.
    XyzInOrderAfter(&'static str),
    /// As many columns as the layout has, whose names count up.
    Numbered(&'static str),
    /// The columns that match a pattern are the pose, whatever else there is.
    Matching(&'static str, &'static str),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Inverse {
    No,
    Rotation,
    Pose,
}

/// A tool of which nothing is known.
pub const UNKNOWN: Source = Source {
    name: "",
    document: "",
    signs: &[],
    meanings: &[],
    angle_unit: None,
    time_unit: None,
    up: None,
    camera_up: None,
    numbers_frames: false,
    inverse: Inverse::No,
    left_handed: None,
    caution: None,
};

fn matches(pattern: &str, name: &str) -> bool {
    let name = name.to_lowercase().replace(' ', "");
    let Some((start, rest)) = pattern.split_once('*') else { return name == pattern };
    let (middle, end) = rest.rsplit_once('*').unwrap_or(("", rest));
    let inside = name.strip_prefix(start).and_then(|name| name.strip_suffix(end));
    inside.is_some_and(|inside| inside.contains(middle))
}

impl Source {
    /// Whether the header or the first lines show that a file is this tool's.
    pub fn has_signed(&self, survey: &Survey<'_>) -> bool {
        self.signs.iter().any(|sign| match sign {
            Sign::Names(patterns) => {
                patterns.split(' ').all(|it| survey.header.iter().any(|name| matches(it, name)))
            }
            Sign::Says(texts) => texts.iter().all(|text| survey.opening.contains(text)),
            Sign::When(test) => test(survey),
            Sign::Shape { .. } => false,
        })
    }

    /// The layouts that a table with no header could have, going by its shape.
    pub fn shapes(&self, survey: &Survey<'_>) -> Vec<Vec<Column>> {
        let fitting = self.signs.iter().filter_map(|sign| match sign {
            Sign::Shape { widths, when, layout }
                if widths.is_empty() || widths.contains(&survey.width) =>
            {
                when(survey).then(|| layout::columns(layout))
            }
            _ => None,
        });
        fitting
            .filter(|columns| survey.header.is_empty() && columns.len() <= survey.width)
            .collect()
    }

    fn meaning(&self, pick: impl Fn(&Meaning) -> Option<Vec<Column>>) -> Option<Vec<Column>> {
        self.meanings.iter().find_map(pick)
    }

    pub fn yaw_pitch_roll(&self) -> Option<Vec<Column>> {
        self.meaning(|it| {
            if let Meaning::YawPitchRoll(words) = it { Some(layout::columns(words)) } else { None }
        })
    }

    pub fn xyz(&self, survey: &Survey<'_>) -> Option<Vec<Column>> {
        self.meaning(|meaning| match meaning {
            Meaning::Xyz(words) => Some(layout::columns(words)),
            Meaning::XyzInOrderAfter(text) => {
                let after = survey
                    .opening
                    .split_once(text)?
                    .1
                    .trim_start_matches(|c: char| !c.is_alphabetic());
                let order = after.get(..3)?.to_lowercase();
                let convention = EulerConvention::from_name(&format!("intrinsic-{order}"))?;
                let column = |axis| {
                    Some(Column::Rotation(Representation::Euler(convention), order.find(axis)?))
                };
                ['x', 'y', 'z'].into_iter().map(column).collect()
            }
            _ => None,
        })
    }

    pub fn numbered(&self, count: usize) -> Option<Vec<Column>> {
        self.meaning(|it| {
            if let Meaning::Numbered(words) = it { Some(layout::columns(words)) } else { None }
        })
        .filter(|columns| columns.len() == count)
    }

    /// The whole pose, if the tool has names of its own for it.
    pub fn pose(&self, survey: &Survey<'_>) -> Option<Vec<(usize, Column)>> {
        self.meanings.iter().find_map(|meaning| {
            let Meaning::Matching(pattern, words) = meaning else { return None };
            let places =
                (0..survey.header.len()).filter(|&at| matches(pattern, &survey.header[at]));
            let columns = layout::columns(words);
            (places.clone().count() == columns.len()).then(|| places.zip(columns).collect())
        })
    }
}
