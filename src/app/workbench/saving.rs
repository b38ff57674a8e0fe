use std::path::{Path, PathBuf};

use super::{Origin, Work, Workbench};
use crate::app::platform::files;
use crate::formats::{FileError, Format};
use crate::scene::Presentation;

impl Workbench {
    /// The scene file that this came from or was last saved to.
    pub fn save_path(&self) -> Option<&Path> {
        match &self.document.origin {
            Origin::SceneFile(path) => Some(path),
            _ => None,
        }
    }

    /// Where to offer to save: beside the file that was opened, and never over a model.
    pub fn suggested_path(&self) -> PathBuf {
        let name = self.document.name();
        let input = self.document.sources().pop().map(|it| it.path).unwrap_or_default();
        match self.document.origin {
            Origin::SceneFile(_) => input,
            Origin::Compared(..) => input.with_file_name("comparison.toml"),
            _ => input.with_file_name(name).with_extension("toml"),
        }
    }

    /// The part of how the scene is shown that is the workbench's: what is selected, and when.
    pub fn presentation(&self) -> Presentation {
        let is_paused = !self.clock.is_playing() && self.clip().is_some();
        Presentation {
            select: Some(self.selection),
            clip: Some(self.clip).filter(|&clip| clip > 0),
            paused_at: is_paused.then_some(self.clock.time()),
            posed: self.held.clone(),
            ..self.scene().presentation.clone()
        }
    }

    pub fn save(&mut self, path: &Path, shown: Presentation) -> Result<(), FileError> {
        self.stop_motion();
        self.document.scene.presentation = shown;
        files::save_scene(self.scene(), path)?;
        self.document.origin = Origin::SceneFile(path.to_owned());
        self.document.log_options = None;
        self.document.format = Format::Scene;
        self.mark_saved();
        Ok(())
    }
}

impl Work for Workbench {
    fn name(&self) -> String {
        self.document.name()
    }

    fn save_path(&self) -> Option<&Path> {
        self.save_path()
    }

    fn has_unsaved_edits(&self) -> bool {
        self.has_unsaved_edits()
    }

    fn revision(&self) -> u64 {
        self.revision
    }
}
