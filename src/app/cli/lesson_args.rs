use std::path::Path;

use anyhow::{Result, bail, ensure};

use super::terminal::note;
use crate::app::lesson::catalogue;
use crate::app::platform::files;
use crate::app::ui::rehearsed;
use crate::app::workbench::{Document, Enrolment};

/// The options that open a lesson, for the window and for `render`.
#[derive(clap::Args)]
#[command(next_help_heading = "Lessons")]
pub struct LessonArgs {
    /// A lesson of the course, or a lesson file, in place of SCENE
    #[arg(long, value_name = "NAME|FILE", conflicts_with_all = ["file", "example"])]
    lesson: Option<String>,
    /// The lesson's step, counted from 1
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    step: Option<u32>,
    /// What the numbers of its exercises are drawn from [default: 1]
    #[arg(long, value_name = "N")]
    seed: Option<u32>,
    /// Show the lesson on the whole screen, in large type
    #[arg(long)]
    present: bool,
}

impl LessonArgs {
    /// The lesson that these name, if they name one.
    pub fn open(&self) -> Result<Option<Document>> {
        self.lesson.as_deref().map(find).transpose()
    }

    /// At the step that these ask for. `is_adjusted` says whether other options change the scene.
    pub fn start(&self, mut document: Document, is_adjusted: bool) -> Result<Document> {
        let Some(enrolment) = &mut document.enrolment else {
            let is_asked = self.step.is_some() || self.seed.is_some() || self.present;
            ensure!(
                !is_asked,
                "--step, --seed and --present go with a lesson; name one with --lesson"
            );
            return Ok(document);
        };
        let title = &enrolment.lesson.title;
        ensure!(
            !is_adjusted,
            "{title}: each step of a lesson sets its own view, node, clip and modes"
        );
        enrolment.go_to(self.step.or(Some(enrolment.step as u32 + 1)), self.seed)?;
        enrolment.is_presented = self.present;
        Ok(document)
    }
}

fn find(wanted: &str) -> Result<Document> {
    let (path, is_built_in) = (Path::new(wanted), catalogue::names().any(|name| name == wanted));
    if is_built_in || !(files::exists(path) || wanted.contains(['.', '/', '\\'])) {
        return Ok(Document::of_lesson(Enrolment::built_in(wanted)?));
    }
    let document = rehearsed(Document::open(path, &Default::default(), &Default::default())?)?;
    if document.enrolment.is_none() {
        bail!("{wanted}: this is not a lesson, which has a `title` and a [[step]]");
    }
    document.notices.iter().for_each(|notice| note(&format!("{wanted}: {notice}")));
    Ok(document)
}
