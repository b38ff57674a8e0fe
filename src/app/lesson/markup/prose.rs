//! Paragraphs, and the marks within them.

use super::cursor::Cursor;
use super::{Block, Piece};
use crate::app::lesson::source::Slip;

impl Cursor<'_, '_> {
    pub fn blocks(&mut self) -> Result<Vec<Block>, Slip> {
        let mut blocks = Vec::new();
        loop {
            self.take_while(char::is_whitespace);
            blocks.push(match self.accept("$$") {
                true => Block::Display(Piece::Lines(self.between(["$$"; 2], Self::cells)?)),
                false if self.rest().is_empty() => return Ok(blocks),
                false => Block::Paragraph(self.prose(None)?),
            });
        }
    }

    /// Up to a closing sign, a blank line, or a formula on lines of its own.
    fn prose(&mut self, close: Option<&str>) -> Result<Vec<Piece>, Slip> {
        let mut pieces = Vec::new();
        loop {
            let rest = self.rest();
            let next_line = rest.strip_prefix('\n').map(|it| it.trim_start_matches([' ', '\t']));
            if rest.trim_start().is_empty()
                || rest.starts_with("$$")
                || next_line.is_some_and(|line| line.starts_with('\n'))
                || close.is_some_and(|close| rest.starts_with(close))
            {
                return Ok(pieces);
            }
            match (self.piece()?, pieces.last_mut()) {
                (Piece::Words(more), Some(Piece::Words(words))) => words.push_str(&more),
                (piece, _) => pieces.push(piece),
            }
        }
    }

    fn piece(&mut self) -> Result<Piece, Slip> {
        Ok(if let Some(color) = self.color()? {
            Piece::Colored(color, self.between(["{", "}"], |it| it.prose(Some("}")))?)
        } else if self.accept("**") {
            Piece::Bold(self.between(["**"; 2], |it| it.prose(Some("**")))?)
        } else if self.accept("$") {
            self.between(["$"; 2], Self::row)?
        } else if self.accept("`") {
            self.live()?
        } else {
            let escaped = self.rest().strip_prefix('\\');
            self.at += usize::from(
                escaped.is_some_and(|it| it.starts_with(['$', '`', '*', '{', '}', '\\'])),
            );
            Piece::Words(self.letter().into_iter().collect())
        })
    }
}
