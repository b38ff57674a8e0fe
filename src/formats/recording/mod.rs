//! Recordings of many topics: PX4's ULog, ROS bags and MCAP. They are read from the disk piece by
//! piece, and only their poses are kept.
//!
//! Each reader gives `stream`s, and `contents` makes a scene of those.

#[cfg(feature = "bags")]
mod bag;
mod bytes;
mod contents;
mod feed;
mod input;
#[cfg(feature = "bags")]
mod message;
mod stream;
mod tally;
#[cfg(feature = "ulog")]
mod ulog;

use std::path::Path;

use self::contents::Contents;
use super::recognise::left_out;
use super::{Fault, Format, Progress};

#[cfg_attr(not(any(feature = "ulog", feature = "bags")), expect(unused_variables))]
pub(super) fn read(path: &Path, format: Format, progress: &Progress) -> Result<Contents, Fault> {
    match format {
        #[cfg(feature = "ulog")]
        Format::Ulog => ulog::read(&input::Input::open(path)?.without_blank_end(), progress),
        #[cfg(feature = "bags")]
        Format::Bag => bag::read(path, progress),
        _ => Err(left_out(format)),
    }
}
