use std::collections::BTreeMap;

/// How often each remark applies, and on which lines first and last.
#[derive(Default)]
pub(super) struct Remarks(BTreeMap<Remark, (usize, usize, usize)>);

impl Remarks {
    /// A row counts once, however many of its bodies a remark is about.
    pub fn add(&mut self, remark: Remark, line: usize) {
        let (count, _, latest) = self.0.entry(remark).or_insert((0, line, 0));
        *count += usize::from(std::mem::replace(latest, line) != line);
    }

    /// Adds those about later lines.
    pub fn append(&mut self, later: Self) {
        for (remark, (count, first, last)) in later.0 {
            let own = self.0.entry(remark).or_insert((0, first, 0));
            *own = (own.0 + count, own.1, last);
        }
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn sentences(&self) -> impl Iterator<Item = String> {
        self.0.iter().map(|(remark, &(count, line, _))| remark.sentence(count, line))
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
        let (rows, first) = match count {
            1 => ("1 row".to_owned(), "on"),
            _ => (format!("{count} rows"), "the first on"),
        };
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
