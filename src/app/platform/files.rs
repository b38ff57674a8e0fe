//! The file system, as far as the program needs it.

use std::fs;
use std::io::{self, BufWriter, Seek, Write};
use std::path::{MAIN_SEPARATOR, Path, PathBuf};
use std::time::SystemTime;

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

/// Writes a whole file or none of it. That can take minutes, so the contents first go to a file
/// with no name, which the system clears away however the program ends.
pub fn write(
    path: &Path,
    contents: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), FileError> {
    let is_device = fs::metadata(path).is_ok_and(|file| !file.is_file());
    let folder = absolute(path).with_file_name("");
    let Some(mut spool) = tempfile::tempfile_in(folder).ok().filter(|_| !is_device) else {
        return formats::write_atomically(path, contents);
    };
    let mut buffered = BufWriter::new(&spool);
    let spooled = contents(&mut buffered).and_then(|()| buffered.flush());
    drop(buffered);
    formats::write_atomically(path, |file| {
        spooled?;
        spool.rewind()?;
        io::copy(&mut spool, file).map(drop)
    })
}

/// The same for a text of the program's own, whose folder may not be there yet.
pub fn write_text(path: &Path, text: &str) -> anyhow::Result<()> {
    path.parent().map(fs::create_dir_all).transpose()?;
    Ok(formats::write_atomically(path, |file| file.write_all(text.as_bytes()))?)
}

/// Nothing unless it is a plain file of text, of at most this many bytes.
pub fn read_text(path: &Path, largest: u64) -> Option<String> {
    fs::metadata(path).ok().filter(|file| file.is_file() && file.len() <= largest)?;
    fs::read_to_string(path).ok()
}

pub fn settings_path() -> Option<PathBuf> {
    Some(dirs::config_dir()?.join("poselab").join("settings.toml"))
}

pub fn recovery_folder() -> Option<PathBuf> {
    Some(dirs::state_dir().or_else(dirs::data_local_dir)?.join("poselab").join("unsaved"))
}

pub fn absolute(path: &Path) -> PathBuf {
    std::path::absolute(path).unwrap_or_else(|_| path.to_owned())
}

pub fn exists(path: &Path) -> bool {
    path.exists()
}

pub fn modified(path: &Path) -> Option<SystemTime> {
    fs::metadata(path).ok()?.modified().ok()
}

pub fn is_folder(path: &Path) -> bool {
    path.is_dir()
}

pub fn are_one_file(a: &Path, b: &Path) -> bool {
    a.canonicalize().is_ok_and(|a| b.canonicalize().is_ok_and(|b| a == b))
}

/// The folder of a ROS 2 bag, if the path is that or its list of files.
fn bag_folder(path: &Path) -> Option<PathBuf> {
    match path.ends_with(formats::BAG_METADATA) {
        true => absolute(path).parent().map(Path::to_owned),
        false => path.is_dir().then(|| absolute(path)),
    }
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
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let mut entries: Vec<(bool, String)> = entries
        .map(|entry| (!entry.path().is_dir(), entry.file_name().to_string_lossy().into_owned()))
        .filter(|(_, name)| !name.starts_with('.'))
        .chain([(false, "..".to_owned())])
        .collect();
    entries.sort_by_cached_key(|(is_file, name)| (*is_file, name.to_lowercase()));
    entries
        .into_iter()
        .map(|(is_file, name)| if is_file { name } else { format!("{name}{MAIN_SEPARATOR}") })
        .collect()
}
