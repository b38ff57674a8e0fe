use std::path::{Path, PathBuf};

use super::survey::Survey;
use super::{Column, Layout, LogOptions, plan};
use crate::formats::text::{self, Text};
use crate::formats::{Fault, FileError, Opened, Progress, files};
use crate::rotation::AngleUnit;

/// Enough for a few thousand rows.
const PREVIEW_BYTES: usize = 1 << 18;

/// The start of a log, for trying options on before the whole of it is read.
#[derive(Clone, Debug)]
pub struct LogPreview {
    path: PathBuf,
    text: String,
    names: Vec<String>,
    rows: Vec<Vec<String>>,
    likely_layout: Layout,
    likely_unit: AngleUnit,
}

impl LogPreview {
    /// Reads the first rows of a table.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, FileError> {
        Self::read(path.as_ref()).map_err(|fault| fault.in_file(path.as_ref()))
    }

    fn read(path: &Path) -> Result<Self, Fault> {
        let bytes = files::read(path)?;
        let whole = text::decode(&bytes)?.content;
        let start = whole.floor_char_boundary(PREVIEW_BYTES);
        let end =
            whole[start..].find(['\n', '\r']).map_or(whole.len(), |length| start + length + 1);
        let survey = Survey::of(&whole[..end])?;
        let (mut names, mut likely_layout) = (survey.names.clone(), plan::guess(&survey).layout);
        names.resize(survey.column_count(), String::new());
        likely_layout.0.resize(names.len(), Column::Skip);
        let owned = |row: &Vec<&str>| row.iter().map(|&cell| cell.to_owned()).collect();
        let likely_unit = plan::angle_unit(&survey, &likely_layout, &LogOptions::default()).0;
        let rows = survey.sample.iter().map(owned).collect();
        Ok(Self {
            path: path.to_owned(),
            text: whole[..end].to_owned(),
            names,
            rows,
            likely_layout,
            likely_unit,
        })
    }

    /// Each column's name, which is empty where the header gives none.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// The first rows' cells.
    pub fn rows(&self) -> &[Vec<String>] {
        &self.rows
    }

    /// What each column holds or, where that cannot be told, most likely holds.
    pub fn likely_layout(&self) -> &Layout {
        &self.likely_layout
    }

    /// The unit that the angles in that layout most likely have.
    pub fn likely_angle_unit(&self) -> AngleUnit {
        self.likely_unit
    }

    /// The scene that the first rows give with these options.
    pub fn scene(&self, options: &LogOptions) -> Result<Opened, FileError> {
        let text = Text { content: self.text.as_str().into(), notice: None };
        super::read(text, options, &Progress::default()).map_err(|fault| fault.in_file(&self.path))
    }
}
