//! The file system, as far as the program needs it.

use std::io::Read;
use std::path::{MAIN_SEPARATOR, Path, PathBuf};

pub use super::folders::{absolute, modified, recovery_folder, settings_path, write, write_text};
use crate::formats::disk::{Entry, disk};
use crate::formats::{self, FileError, LogOptions, LogPreview, Opened, Progress, scene_file};
use crate::scene::Scene;

pub fn open(path: &Path, options: &LogOptions, progress: &Progress) -> Result<Opened, FileError> {
    formats::open_with(path, options, progress)
}

pub fn list_topics(path: &Path, progress: &Progress) -> Result<Opened, FileError> {
    formats::list_topics(path, progress)
}

/// Enough of a file to tell what it is.
pub fn opening(path: &Path) -> String {
    formats::opening(path)
}

/// Gives a notice too, if the encoding had to be guessed.
pub fn read_whole_text(path: &Path) -> Result<(String, Option<String>), FileError> {
    formats::read_text(path)
}

pub fn preview_log(path: &Path) -> Result<LogPreview, FileError> {
    LogPreview::open(path)
}

pub fn save_scene(scene: &Scene, path: &Path) -> Result<(), FileError> {
    scene_file::save(scene, path)
}

/// Nothing unless it is a plain file of text, of at most this many bytes.
pub fn read_text(path: &Path, largest: u64) -> Option<String> {
    let is_small = |entry: &Entry| matches!(*entry, Entry::File { length } if length <= largest);
    disk().entry(path).ok().filter(is_small)?;
    let mut text = String::new();
    disk().open(path).ok()?.read_to_string(&mut text).ok().map(|_| text)
}

/// In lower case, and empty if there is none.
pub fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// What the user knows a file as.
pub fn shown(path: &Path) -> String {
    disk().shown(path)
}

pub fn exists(path: &Path) -> bool {
    disk().entry(path).is_ok()
}

pub fn is_folder(path: &Path) -> bool {
    disk().is_folder(path)
}

fn are_one_file(a: &Path, b: &Path) -> bool {
    disk().canonical(a).is_ok_and(|a| disk().canonical(b).is_ok_and(|b| a == b))
}

/// The folder of a ROS 2 bag, if the path is that or its list of files.
fn bag_folder(path: &Path) -> Option<PathBuf> {
    match path.ends_with(formats::BAG_METADATA) {
        true => absolute(path).parent().map(Path::to_owned),
        false => is_folder(path).then(|| absolute(path)),
    }
}

/// What a person calls a file: a ROS 2 bag goes by its folder's name.
pub fn name(path: &Path) -> String {
    let folder = path.parent().filter(|_| path.ends_with(formats::BAG_METADATA));
    let name = folder.and_then(Path::file_name).or(path.file_name());
    name.unwrap_or_default().to_string_lossy().into_owned()
}

/// Whether a file is some input, or one of the files of a bag that is given by its folder.
pub fn is_or_holds(input: &Path, file: &Path) -> bool {
    let is_a_part = file.ends_with(formats::BAG_METADATA)
        || formats::is_named_as_a_bag(&file.to_string_lossy());
    let holds =
        |folder: PathBuf| are_one_file(&folder.join(file.file_name().unwrap_or_default()), file);
    are_one_file(input, file) || (is_a_part && bag_folder(input).is_some_and(holds))
}

/// The names in a folder: first those of folders, each with a separator after it.
pub fn list(folder: &Path) -> Vec<String> {
    let names = disk().names(folder).into_iter().flatten();
    let mut entries: Vec<(bool, String)> = names
        .map(|name| (!is_folder(&folder.join(&name)), name.to_string_lossy().into_owned()))
        .filter(|(_, name)| !name.starts_with('.'))
        .chain([(false, "..".to_owned())])
        .collect();
    entries.sort_by_cached_key(|(is_file, name)| (*is_file, name.to_lowercase()));
    entries
        .into_iter()
        .map(|(is_file, name)| if is_file { name } else { format!("{name}{MAIN_SEPARATOR}") })
        .collect()
}
