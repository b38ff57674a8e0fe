use std::path::{Path, PathBuf};

use super::Source;
use crate::app::examples;
use crate::app::lesson::{self, Lesson, Step, catalogue};
use crate::app::platform::files;
use crate::formats::{Fault, FileError, Format, LogOptions, Opened, Progress, Topic};
use crate::scene::{Clip, Node, Scene};

/// Where a scene came from, which decides where it is saved.
#[derive(Clone, Debug, PartialEq)]
pub enum Origin {
    Example(&'static str),
    /// A file of another program's, which is never written to.
    Imported(PathBuf),
    SceneFile(PathBuf),
    /// A lesson's step, by the lesson's title.
    Lesson(String),
    /// Two scenes side by side: its name, and the files that they came from.
    Compared(String, Vec<Source>),
    /// Work that was never saved, by the name it had.
    Recovered(String),
    /// What follows the `#` of a link that holds it.
    Linked(String),
}

/// A scene with at least one node, and its history outside the workbench.
#[derive(Clone, Debug)]
pub struct Document {
    pub scene: Scene,
    pub origin: Origin,
    pub notices: Vec<String>,

    /// Whether it starts out with edits that no file has.
    pub unsaved: bool,
    /// Of the file that it came from.
    pub format: Format,
    /// What a log was opened with.
    pub log_options: Option<LogOptions>,
    /// Of a recording.
    pub topics: Vec<Topic>,
    /// The lesson that it is a step of, until the window has taken that up.
    pub enrolment: Option<Box<Enrolment>>,
}

/// A lesson, and where to start in it.
#[derive(Clone, Debug)]
pub struct Enrolment {
    pub lesson: Lesson,
    /// Of one that is built in.
    pub name: Option<&'static str>,
    pub path: Option<PathBuf>,
    /// Counted from 0.
    pub step: usize,
    pub seed: u32,
    pub is_presented: bool,
}

impl Enrolment {
    pub fn new(lesson: Lesson) -> Self {
        Self { lesson, name: None, path: None, step: 0, seed: 1, is_presented: false }
    }

    pub fn built_in(name: &str) -> anyhow::Result<Self> {
        let lesson = catalogue::open(name)?;
        Ok(Self { name: catalogue::names().find(|known| *known == name), ..Self::new(lesson) })
    }

    pub fn current_step(&self) -> &Step {
        &self.lesson.steps[self.step]
    }

    /// The step is counted from 1.
    pub fn go_to(&mut self, step: Option<u32>, seed: Option<u32>) -> anyhow::Result<()> {
        let (title, count) = (&self.lesson.title, self.lesson.steps.len());
        let step = step.unwrap_or(1) as usize;
        anyhow::ensure!(
            (1..=count).contains(&step),
            "{title}: there is no step {step}; it has {count}"
        );
        self.step = step - 1;
        self.seed = seed.unwrap_or(self.seed);
        Ok(())
    }
}

impl Document {
    pub fn new(opened: Opened, origin: Origin) -> Self {
        Self {
            notices: opened.notices,
            format: opened.format,
            topics: opened.topics,
            ..Self::of_scene(opened.scene, origin)
        }
    }

    pub fn example(name: &str) -> anyhow::Result<Self> {
        let example = examples::find(name)?;
        Ok(Self::new(example.read()?, Origin::Example(example.name)))
    }

    /// For the window to show while a file is read.
    pub fn blank() -> Self {
        Self::of_scene(
            Scene { nodes: vec![Node::new("origin")], ..Scene::default() },
            Origin::Example("untitled"),
        )
    }

    pub(super) fn of_scene(scene: Scene, origin: Origin) -> Self {
        Self {
            scene,
            origin,
            notices: Vec::new(),
            unsaved: false,
            format: Format::Scene,
            log_options: None,
            topics: Vec::new(),
            enrolment: None,
        }
    }

    pub fn of_step(lesson: &Lesson, step: &Step) -> Self {
        Self::of_scene(step.shown_scene(), Origin::Lesson(lesson.title.clone()))
    }

    pub fn of_lesson(enrolment: Enrolment) -> Self {
        let document = Self::of_step(&enrolment.lesson, enrolment.current_step());
        Self { enrolment: Some(Box::new(enrolment)), ..document }
    }

    pub fn open(path: &Path, options: &LogOptions, progress: &Progress) -> Result<Self, FileError> {
        if lesson::is_lesson(&files::opening(path)) {
            let (lesson, notices) = lesson::open(path)?;
            if lesson.steps.is_empty() {
                return Err(Fault::new("a lesson needs at least one [[step]]").in_file(path));
            }
            let enrolment = Enrolment { path: Some(path.to_owned()), ..Enrolment::new(lesson) };
            return Ok(Self { notices, ..Self::of_lesson(enrolment) });
        }
        Ok(Self::of_file(files::open(path, options, progress)?, path, options))
    }

    pub fn of_file(opened: Opened, path: &Path, options: &LogOptions) -> Self {
        let origin = match opened.format {
            Format::Scene => Origin::SceneFile(path.to_owned()),
            _ => Origin::Imported(path.to_owned()),
        };
        let log_options = (opened.format == Format::Table).then(|| options.clone());
        Self { log_options, ..Self::new(opened, origin) }
    }

    pub fn is_a_step(&self) -> bool {
        matches!(self.origin, Origin::Lesson(_))
    }

    /// The index of the clip to start with.
    pub fn clip_index(&self) -> usize {
        self.scene.presentation.clip.unwrap_or(0)
    }

    pub fn clip(&self) -> Option<&Clip> {
        self.scene.clips.get(self.clip_index())
    }

    pub fn path(&self) -> Option<&Path> {
        match &self.origin {
            Origin::Imported(path) | Origin::SceneFile(path) => Some(path),
            _ => None,
        }
    }

    /// Every file that it was read from.
    pub fn sources(&self) -> Vec<Source> {
        let options = self.log_options.clone().unwrap_or_default();
        match &self.origin {
            Origin::Compared(_, sources) => sources.clone(),
            _ => Vec::from_iter(self.path().map(|path| Source { path: path.to_owned(), options })),
        }
    }

    /// The example's name, or the file's without its folder.
    pub fn name(&self) -> String {
        match &self.origin {
            Origin::Example(name) => (*name).to_owned(),
            Origin::Linked(_) => "linked-scene".to_owned(),
            Origin::Lesson(name) | Origin::Recovered(name) | Origin::Compared(name, _) => {
                name.clone()
            }
            Origin::Imported(path) | Origin::SceneFile(path) => files::name(path),
        }
    }
}
