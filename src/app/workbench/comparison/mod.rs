//! What `poselab compare` and the Compare view share. The mathematics is in [`crate::compare`].

mod code;
mod merge;
mod output;
mod pair;
mod study;

pub use self::code::Language;
pub use self::output::{error_in_words, write_corrected, write_errors};
pub(crate) use self::pair::first_two;
pub use self::pair::{Pair, Party};
pub use self::study::{Bodies, Comparer, Laid, Study};
