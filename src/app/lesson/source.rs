use std::fmt::Display;

use crate::formats::Fault;

/// Words or a script of a lesson, and where its file has them. One that is left out is empty.
#[derive(Clone, Debug, Default)]
pub struct Source {
    pub text: String,
    pub key: String,
    /// Of its first letter. What was typed in the window has none.
    pub line: Option<usize>,
}

/// What is wrong with a text, and at which of its bytes.
#[derive(Debug, PartialEq)]
pub struct Slip {
    pub at: usize,
    pub cause: String,
}

impl Slip {
    pub fn new(at: usize, cause: impl Display) -> Self {
        Self { at, cause: cause.to_string() }
    }
}

impl Source {
    pub fn typed(key: &str, text: &str) -> Self {
        Self { text: text.to_owned(), key: key.to_owned(), line: None }
    }

    pub fn is_empty(&self) -> bool {
        self.text.trim().is_empty()
    }

    pub(crate) fn fault(&self, cause: impl Display) -> Fault {
        self.locate(Slip::new(0, cause))
    }

    pub(crate) fn locate(&self, Slip { at, cause }: Slip) -> Fault {
        let lines_before = self.text.bytes().take(at).filter(|&byte| byte == b'\n').count();
        let line = self.line.map(|line| format!("line {}, ", line + lines_before));
        Fault::new(cause).at(format!("{}field `{}`", line.unwrap_or_default(), self.key))
    }
}

/// A lesson is the same wherever its file has its parts.
impl PartialEq for Source {
    fn eq(&self, other: &Self) -> bool {
        self.text == other.text
    }
}
