//! How one file refers to another: from a reference to a path, and back.

use std::path::{Component, Path, PathBuf};

use super::Fault;
use super::disk::disk;

/// A reference that does not start from the file that holds it. It is told by its text, so that
/// every system agrees on it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum WholePath {
    /// `D:/models/a.glb`
    Drive,
    /// `//server/share/a.glb`, and the names of Windows devices, which start alike.
    Network,
}

impl WholePath {
    pub fn of(text: &str) -> Option<Self> {
        match text.as_bytes() {
            [letter, b':', b'/' | b'\\', ..] if letter.is_ascii_alphabetic() => Some(Self::Drive),
            [b'/' | b'\\', b'/' | b'\\', ..] => Some(Self::Network),
            _ => None,
        }
    }

    /// Why the file system must not even be asked about such a path, if it must not.
    pub fn objection(self) -> Option<&'static str> {
        match self {
            Self::Drive if cfg!(windows) => None,
            Self::Drive => Some("it is on a Windows drive, which this system does not have"),
            // Merely looking would contact the host, and on Windows log in to it.
            Self::Network => Some("a scene file may not lead to a network path"),
        }
    }
}

/// The file that `referrer` means by a relative path. If `referrer` is a link, that starts from
/// the real file, unless it leads to something only from the link.
pub(super) fn beside(referrer: &Path, reference: &str) -> Result<PathBuf, Fault> {
    let has_scheme = reference.split('/').next().is_some_and(|first| first.contains(':'));
    if has_scheme || reference.starts_with(['/', '\\']) {
        return Err(Fault::new(format!(
            "{reference:?} is not a relative path, and a file may refer only to files beside it"
        )));
    }
    let next_to = |file: &Path| file.parent().unwrap_or(Path::new("")).join(reference);
    let by_name = next_to(referrer);
    let by_real_file = link_target(referrer).map(|real| next_to(&real));
    Ok(by_real_file.filter(|path| path.exists() || !by_name.exists()).unwrap_or(by_name))
}

fn link_target(path: &Path) -> Option<PathBuf> {
    path.is_symlink().then(|| disk().canonical(path).ok())?
}

/// The path from the root, with the links in its folders resolved as far as they exist.
pub(super) fn absolute(path: &Path) -> PathBuf {
    let whole = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let resolved = whole.ancestors().skip(1).find_map(|folder| {
        Some(disk().canonical(folder).ok()?.join(whole.strip_prefix(folder).ok()?))
    });
    // Windows resolves a mapped drive to its network path, which a scene file could not follow.
    resolved.filter(|resolved| !is_network(resolved) || is_network(&whole)).unwrap_or(whole)
}

pub(super) fn share_a_folder(a: &Path, b: &Path) -> bool {
    absolute(a).parent() == absolute(b).parent()
}

fn is_network(path: &Path) -> bool {
    WholePath::of(&portable(&path.to_string_lossy())) == Some(WholePath::Network)
}

/// What `referrer` calls `target`: the inverse of [`beside`], or else a [`WholePath`]. There is
/// none if it would not be Unicode.
pub(super) fn reference_from(referrer: &Path, target: &Path) -> Option<String> {
    let whole = target.to_str().filter(|text| WholePath::of(text).is_some());
    match whole {
        // This system could not follow it, so it is still as its scene file had it.
        Some(text) if !cfg!(windows) => Some(text.to_owned()),
        _ => relative_from(referrer, target).or_else(|| whole.map(portable)),
    }
}

/// With forward slashes. There is none between Windows drives.
fn relative_from(referrer: &Path, target: &Path) -> Option<String> {
    let referrer = link_target(referrer).unwrap_or_else(|| absolute(referrer));
    let from: Vec<Component<'_>> = referrer.parent()?.components().collect();
    let to: Vec<Component<'_>> = target.components().collect();
    let shared = from.iter().zip(&to).take_while(|(a, b)| is_same(a, b)).count();
    let up = from[shared..].iter().map(|_| Some(".."));
    let down = to[shared..].iter().map(|part| part.as_os_str().to_str());
    let reference = up.chain(down).collect::<Option<Vec<_>>>()?.join("/");
    // A colon in the first part would read as a URL's scheme, and a backslash as a root.
    let prefix = if reference.contains(':') || reference.starts_with('\\') { "./" } else { "" };
    (shared > 0).then(|| format!("{prefix}{reference}"))
}

/// A share has two spellings. Taking them as one gives a recovered scene, whose copy had to name
/// the share, its relative path again when it is saved back there.
fn is_same(a: &Component<'_>, b: &Component<'_>) -> bool {
    let text = |part: &Component<'_>| portable(&part.as_os_str().to_string_lossy());
    a == b || (matches!(a, Component::Prefix(_)) && text(a) == text(b))
}

/// A Windows path with forward slashes, and without the `\\?\` that resolving it puts in front.
fn portable(windows_path: &str) -> String {
    let text = windows_path.replace('\\', "/");
    if let Some(share) = text.strip_prefix("//?/UNC/") {
        return format!("//{share}");
    }
    match text.strip_prefix("//?/") {
        Some(rest) if WholePath::of(rest) == Some(WholePath::Drive) => rest.to_owned(),
        _ => text,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_windows_path_is_written_whole_and_only_a_drive_reads_back_as_one() {
        use WholePath::{Drive, Network};
        let cases = [
            (r"\\?\D:\models\a.glb", "D:/models/a.glb", Drive),
            (r"z:\a.glb", "z:/a.glb", Drive),
            (r"\\?\UNC\server\share\a.glb", "//server/share/a.glb", Network),
            (r"\\server\share\a.glb", "//server/share/a.glb", Network),
            (r"\\?\Volume{1}\a.glb", "//?/Volume{1}/a.glb", Network),
        ];
        for (path, written, kind) in cases {
            assert_eq!((&*portable(path), WholePath::of(written)), (written, Some(kind)));
            assert_eq!(is_network(Path::new(path)), kind == Network, "{path}");
        }
    }
}
