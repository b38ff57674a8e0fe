use std::collections::BTreeMap;

use crate::formats::notices::counted;

#[derive(Default)]
pub(super) struct Remarks(BTreeMap<Remark, Tally>);

/// How many rows a remark applies to, and the lines of the first and the last.
struct Tally {
    count: usize,
    first: usize,
    last: usize,
}

impl Remarks {
    /// A row counts once, however many of its bodies a remark is about.
    pub fn add(&mut self, remark: Remark, line: usize) {
        let tally = self.tally(remark, line);
        tally.count += usize::from(tally.last != line);
        tally.last = line;
    }

    fn tally(&mut self, remark: Remark, first: usize) -> &mut Tally {
        self.0.entry(remark).or_insert(Tally { count: 0, first, last: 0 })
    }

    /// Adds those about later lines.
    pub fn append(&mut self, later: Self) {
        for (remark, more) in later.0 {
            let tally = self.tally(remark, more.first);
            tally.count += more.count;
            tally.last = more.last;
        }
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn sentences(&self) -> impl Iterator<Item = String> {
        self.0.iter().map(|(remark, tally)| remark.sentence(tally.count, tally.first))
    }
}

/// Something that is noticed once, with a count.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Remark {
    NoRotation,
    NoTime,
    NotARotation,
    NoPosition,
    CutShort,
    Broken,
    Message,
    Footer,
    OtherTable,
    OutOfOrder,
    SameTime,
    Repaired,
}

impl Remark {
    fn sentence(self, count: usize, line: usize) -> String {
        let rows = counted(count, "row");
        let first = if count == 1 { "on" } else { "the first on" };
        let what = match self {
            Self::NoRotation => format!("Skipped {rows} with an empty or NaN rotation"),
            Self::NoTime => format!("Skipped {rows} with no time"),
            Self::NotARotation => {
                format!("Skipped {rows} with a zero quaternion, or a mirrored or singular matrix")
            }
            Self::NoPosition => format!("Bridged {rows} with an empty or NaN position or scale"),
            Self::CutShort => format!("Skipped {rows} cut short at the end of the file"),
            Self::Broken => format!("Skipped {rows} with too few or too many cells"),
            Self::Message => format!("Skipped {rows} of text among the numbers"),
            Self::Footer => format!("Skipped {rows} below the table"),
            Self::OtherTable => {
                return format!("Another table starts on line {line}, and is left out.");
            }
            Self::OutOfOrder => format!("Sorted {rows} out of order in time"),
            Self::SameTime => {
                format!("Kept {rows} with the time of the row before, where only the last shows")
            }
            Self::Repaired => format!("Normalised {rows} whose rotation was not of unit length"),
        };
        format!("{what}, {first} line {line}.")
    }
}
