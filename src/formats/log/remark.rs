/// Something that is noticed once, with a count.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Remark {
    NoRotation,
    NoTime,
    NotARotation,
    NoPosition,
    CutShort,
    OutOfOrder,
    SameTime,
    Repaired,
}

impl Remark {
    pub fn sentence(self, count: usize, line: usize) -> String {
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
            Self::OutOfOrder => format!("Sorted {rows} out of order in time"),
            Self::SameTime => {
                format!("Kept {rows} with the time of the row before, where only the last shows")
            }
            Self::Repaired => format!("Normalised {rows} whose rotation was not of unit length"),
        };
        format!("{what}, {first} line {line}.")
    }
}
