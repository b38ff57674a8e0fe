//! The lesson file: TOML with a scene and a list of steps.

mod read;
mod write;

use std::path::Path;

use super::Lesson;
use crate::app::platform::files;
use crate::formats::FileError;

/// The version of the format that is written. Every earlier one is read too.
const VERSION: u32 = 1;

/// Whether a file's first lines are a lesson's. No scene file has a `title` or a `[[step]]`.
pub fn is_lesson(opening: &str) -> bool {
    let keys = || opening.lines().filter_map(|line| Some(line.split_once('=')?.0.trim()));
    opening.lines().any(|line| line.trim_start().starts_with("[[step]]"))
        || (keys().any(|key| key == "title") && keys().any(|key| key == "version"))
}

/// Gives the notices of its scenes too. Its scripts and formulas are not looked into.
pub fn open(path: &Path) -> Result<(Lesson, Vec<String>), FileError> {
    let (text, notice) = files::read_whole_text(path)?;
    let (lesson, notices) = parse(&text, path)?;
    Ok((lesson, notice.into_iter().chain(notices).collect()))
}

pub fn parse(text: &str, path: &Path) -> Result<(Lesson, Vec<String>), FileError> {
    read::lesson(text, path).map_err(|fault| fault.in_file(path))
}

/// If that fails, any file that was there is left whole.
pub fn save(lesson: &Lesson, path: &Path) -> Result<(), FileError> {
    let text = write::lesson(lesson, path).map_err(|fault| fault.in_file(path))?;
    files::write(path, |file| file.write_all(text.as_bytes()))
}
