use std::fmt;
use std::path::{Path, PathBuf};

use super::disk::disk;

/// Why a file could not be read or written. Its text names the file, the place and the cause.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}: {fault}", disk().shown(path))]
pub struct FileError {
    path: PathBuf,
    fault: Fault,
}

impl FileError {
    /// The file.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// What could not be told about a log, if [options](super::LogOptions) would let it open.
    pub fn question(&self) -> Option<&str> {
        self.fault.remedy.as_ref().map(|_| self.fault.cause.as_str())
    }

    /// With the options that it advises spelt as they are for a comparison's reference.
    #[cfg(feature = "app")]
    pub(crate) fn of_a_reference(mut self) -> Self {
        self.fault.remedy = self.fault.remedy.map(|it| it.replace("--", "--reference-"));
        self
    }
}

/// A cause and its place, from a reader that does not know the file's name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Fault {
    places: Vec<String>,
    cause: String,
    /// The option that would answer a question.
    remedy: Option<String>,
}

impl Fault {
    pub fn new(cause: impl ToString) -> Self {
        Self { places: Vec::new(), cause: cause.to_string(), remedy: None }
    }

    pub fn question(cause: impl ToString, remedy: impl ToString) -> Self {
        Self { remedy: Some(remedy.to_string()), ..Self::new(cause) }
    }

    /// Adds a place, outside any that the fault has already.
    pub fn at(mut self, place: impl ToString) -> Self {
        self.places.insert(0, place.to_string());
        self
    }

    pub fn in_file(self, path: &Path) -> FileError {
        FileError { path: path.to_owned(), fault: self }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.places.is_empty() {
            write!(f, "{}: ", self.places.join(", "))?;
        }
        f.write_str(&self.cause)?;
        self.remedy.iter().try_for_each(|remedy| write!(f, "; {remedy}"))
    }
}
