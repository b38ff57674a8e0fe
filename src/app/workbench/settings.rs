//! What the window remembers from one run to the next.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::app::lesson::Lesson;
use crate::app::platform::files;

const MOST_RECENT: usize = 8;
const LARGEST_FILE: u64 = 1 << 16;

/// A missing key takes its default and an unknown one is passed over, so any version's file opens.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Settings {
    /// In points.
    pub size: [f32; 2],
    pub light: bool,
    /// Whether that was chosen against a browser's theme, which is otherwise followed.
    #[serde(rename = "own-theme")]
    pub own_theme: bool,
    pub zoom: f32,
    /// The latest first.
    pub recent: Vec<PathBuf>,
    #[serde(rename = "course-offered")]
    pub course_offered: bool,
    pub panels: Panels,
    /// By the names of the built-in lessons.
    pub lessons: BTreeMap<String, LessonProgress>,
}

/// How far someone has got in a lesson.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct LessonProgress {
    /// The step that they were last at, counted from 1.
    pub step: usize,
    /// The titles of the steps that they have done, which outlast a change of order.
    pub done: BTreeSet<String>,
}

impl LessonProgress {
    /// How many of its steps are done.
    pub fn count_in(&self, lesson: &Lesson) -> usize {
        lesson.steps.iter().filter(|step| self.done.contains(&step.title.text)).count()
    }
}

/// Which panels are shown, and how large they are, in points.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
pub struct Panels {
    pub inspector: bool,
    pub timeline: bool,
    pub inspector_width: f32,
    pub findings_width: f32,
    pub plots_height: f32,
}

impl Default for Panels {
    fn default() -> Self {
        Self {
            inspector: true,
            timeline: true,
            inspector_width: 364.0,
            findings_width: 240.0,
            plots_height: 140.0,
        }
    }
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            size: [1280.0, 800.0],
            light: false,
            own_theme: false,
            zoom: 1.0,
            recent: Vec::new(),
            course_offered: false,
            panels: Panels::default(),
            lessons: BTreeMap::new(),
        }
    }
}

impl Settings {
    /// The defaults stand in for a file that is damaged, and for a value that makes no sense.
    pub fn load(path: &Path) -> Self {
        let text = files::read_text(path, LARGEST_FILE);
        let (mut settings, usual): (Self, _) =
            (text.and_then(|text| toml::from_str(&text).ok()).unwrap_or_default(), Self::default());
        if !settings.size.iter().all(|side| (300.0..=16_384.0).contains(side)) {
            settings.size = usual.size;
        }
        if !(0.2..=5.0).contains(&settings.zoom) {
            settings.zoom = usual.zoom;
        }
        let Panels { inspector_width, findings_width, plots_height, .. } = settings.panels;
        if ![inspector_width, findings_width, plots_height].iter().all(|size| size.is_finite()) {
            settings.panels = usual.panels;
        }
        settings.recent.truncate(MOST_RECENT);
        settings
    }

    /// `before` is what this window last loaded or saved. Settings that cannot be kept are no reason
    /// to trouble anyone.
    pub fn save(&self, before: &Self, path: &Path) {
        let merged = self.clone().with_work_of_others(before, Self::load(path));
        let write = || files::write_text(path, &toml::to_string(&merged)?);
        write().unwrap_or_else(|error| log::info!("the settings were not saved: {error}"));
    }

    /// Another window or tab may have got further in the course, or opened other files.
    fn with_work_of_others(mut self, before: &Self, stored: Self) -> Self {
        for (name, theirs) in stored.lessons {
            let is_untouched = self.lessons.get(&name) == before.lessons.get(&name);
            let ours = self.lessons.entry(name).or_default();
            if is_untouched {
                ours.step = theirs.step;
            }
            ours.done.extend(theirs.done);
        }
        let opened_here = self.recent.iter().filter(|_| self.recent != before.recent).take(1);
        let recent: Vec<PathBuf> = opened_here.chain(&stored.recent).cloned().collect();
        recent.iter().rev().for_each(|path| self.note_recent(path));
        self
    }

    pub fn note_recent(&mut self, path: &Path) {
        // TOML holds only Unicode.
        if let Some(path) = Some(files::absolute(path)).filter(|path| path.to_str().is_some()) {
            self.recent.retain(|other| *other != path);
            self.recent.insert(0, path);
            self.recent.truncate(MOST_RECENT);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_releases_file_opens_whole() {
        let recent = vec![PathBuf::from("/scenes/walk.bvh"), PathBuf::from("/scenes/mine.toml")];
        let expected = Settings {
            size: [1100.0, 720.0],
            light: true,
            zoom: 1.5,
            recent,
            ..Settings::default()
        };
        assert_eq!(Settings::load(Path::new("tests/data/version-1-settings.toml")), expected);
    }

    #[test]
    fn two_windows_keep_each_others_progress_and_files() {
        let (file, start) = (tempfile::NamedTempFile::new().unwrap(), Settings::default());
        let at = |step, done: &[&str]| LessonProgress {
            step,
            done: done.iter().map(|it| it.to_string()).collect(),
        };
        let (mut first, mut second) = (start.clone(), start.clone());
        first.lessons = [("a".into(), at(2, &["one"])), ("b".into(), at(3, &["two"]))].into();
        first.note_recent(Path::new("/first.bvh"));
        first.save(&start, file.path());
        second.lessons = [("b".into(), at(5, &["four"]))].into();
        second.note_recent(Path::new("/second.bvh"));
        second.save(&start, file.path());
        Settings { light: true, ..first.clone() }.save(&first, file.path());

        let stored = Settings::load(file.path());
        assert_eq!(
            stored.lessons,
            [("a".into(), at(2, &["one"])), ("b".into(), at(5, &["two", "four"]))].into()
        );
        assert_eq!(stored.recent, ["/second.bvh", "/first.bvh"].map(PathBuf::from));
        assert!(stored.light);
    }

    #[test]
    fn damage_is_ignored_and_what_is_sound_is_kept() {
        let file = tempfile::NamedTempFile::new().unwrap();
        let light = Settings { light: true, ..Settings::default() };
        for (text, expected) in [
            (&b"size = [1"[..], Settings::default()),
            (b"\xff\xfe\0", Settings::default()),
            (b"light = true\nsize = [nan, 0]\nzoom = 1e9\nlater = 1", light),
        ] {
            std::fs::write(&file, text).unwrap();
            assert_eq!(Settings::load(file.path()), expected);
        }
    }
}
