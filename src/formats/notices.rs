//! What a reader has to tell the user about a file that it could open.

/// A rotation that is off by more than four decimals' rounding gets a notice.
pub(super) const NOTICED_REPAIR: f64 = 1e-3;
/// Nobody reads more, and each new one is compared with the rest.
const MOST_NOTICES: usize = 20;

/// What was left out, repaired or assumed, without repeats.
#[derive(Default)]
pub(super) struct Notices(pub Vec<String>);

impl Notices {
    /// Keeps a notice unless it is a repeat or there are enough already.
    pub fn add(&mut self, notice: impl Into<String>) {
        let notice = notice.into();
        if self.0.len() < MOST_NOTICES && !self.0.contains(&notice) {
            self.0.push(notice);
        }
    }
}

/// `1 chunk`, `2 chunks`.
pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The first few, and how many more there are.
pub(crate) fn listed(items: impl IntoIterator<Item = impl ToString>, most: usize) -> String {
    let mut items = items.into_iter();
    let first = Vec::from_iter(items.by_ref().take(most).map(|item| item.to_string())).join(", ");
    match items.count() {
        0 => first,
        more => format!("{first} and {more} more"),
    }
}
