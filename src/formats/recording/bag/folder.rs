//! Which files make up a bag that is a folder, and in what order.

use std::path::{Path, PathBuf};

use crate::formats::disk::disk;
use crate::formats::notices::listed;
use crate::formats::recognise::{BAG_METADATA, is_named_as_a_bag};
use crate::formats::{Fault, files};

/// There are none if the path is that of one file of messages.
pub fn parts(path: &Path, notices: &mut Vec<String>) -> Result<Option<Vec<PathBuf>>, Fault> {
    let folder = match path.ends_with(BAG_METADATA) {
        true => path.with_file_name("."),
        false if disk().is_folder(path) => path.to_owned(),
        false => return Ok(None),
    };
    let names = disk().names(&folder).map_err(files::unreadable)?.into_iter();
    let mut present: Vec<String> = names
        .filter(|name| disk().is_file(&folder.join(name)))
        .filter_map(|name| name.into_string().ok())
        .collect();
    present.retain(|name| is_named_as_a_bag(name) && !name.starts_with('.'));
    // Playing a packed bag leaves its files unpacked beside it.
    let all = present.clone();
    present.retain(|name| {
        name.strip_suffix(".zstd").is_none_or(|plain| !all.iter().any(|it| it == plain))
    });
    present.sort_by_cached_key(|name| numbered(name));

    let metadata = files::read(&folder.join(BAG_METADATA)).unwrap_or_default();
    let named = named_files(&String::from_utf8_lossy(&metadata));
    let is_there = |name: &&String| present.iter().any(|it| numbered(it) == numbered(name));
    let (found, missing): (Vec<&String>, Vec<&String>) = named.iter().partition(is_there);
    if !missing.is_empty() {
        notices.push(format!(
            "{BAG_METADATA} names {}, which the folder does not have.",
            listed(missing, 3)
        ));
    }
    // After a crash there is no list, and after renaming it is wrong.
    if let Some(first) = found.first() {
        present.retain(|name| numbered(name).0 == numbered(first).0 || found.contains(&name));
    } else if present.iter().any(|name| numbered(name).0 != numbered(&present[0]).0) {
        return Err(Fault::new(format!(
            "this folder has several recordings; name one of {}",
            listed(&present, 8)
        )));
    }
    match present.is_empty() {
        true => Err(Fault::new(
            format!("there is no .db3 or .mcap file in this bag's folder. {}", notices.join(" "))
                .trim_end(),
        )),
        false => Ok(Some(present.iter().map(|name| folder.join(name)).collect())),
    }
}

/// The list under `relative_file_paths`, without any folder in front.
fn named_files(metadata: &str) -> Vec<String> {
    let list = metadata
        .lines()
        .map(str::trim)
        .skip_while(|line| !line.starts_with("relative_file_paths:"))
        .skip(1);
    let paths = list
        .map_while(|line| line.strip_prefix("- "))
        .map(|path| path.trim_matches(['"', '\'', ' ']));
    paths.filter_map(|path| path.rsplit(['/', '\\']).next()).map(str::to_owned).collect()
}

/// A bag's name, and which of its splits a file is: `flight_12.db3` is the 12th of `flight`.
fn numbered(name: &str) -> (String, u64) {
    let name = name.trim_end_matches(".zstd").trim_end_matches(".active");
    let stem = name.rsplit_once('.').map_or(name, |it| it.0);
    let split = stem
        .rsplit_once('_')
        .and_then(|(bag, number)| Some((bag.to_owned(), number.parse().ok()?)));
    split.unwrap_or((stem.to_owned(), 0))
}
