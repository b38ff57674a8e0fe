//! A place in a text, and what prose and formulas have in common: colours and live numbers.

use super::{COLORS, Live, Piece};
use crate::animation::{RotationMode, VectorMode};
use crate::app::lesson::language::{Expression, Scope};
use crate::app::lesson::source::Slip;

const DEEPEST: usize = 24;

pub struct Cursor<'a, 'b> {
    text: &'a str,
    pub at: usize,
    depth: usize,
    scope: &'a mut Scope<'b>,
}

impl<'a, 'b> Cursor<'a, 'b> {
    pub fn new(text: &'a str, scope: &'a mut Scope<'b>) -> Self {
        Self { text, at: 0, depth: 0, scope }
    }

    pub fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    pub fn accept(&mut self, sign: &str) -> bool {
        let is_next = self.rest().starts_with(sign);
        self.at += if is_next { sign.len() } else { 0 };
        is_next
    }

    pub fn take_while(&mut self, test: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|letter| !test(letter)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    pub fn letter(&mut self) -> Option<char> {
        self.rest().chars().next().inspect(|letter| self.at += letter.len_utf8())
    }

    /// Reads on to the sign that closes one which has just been passed.
    pub fn between<T>(
        &mut self,
        [open, close]: [&str; 2],
        read: impl FnOnce(&mut Self) -> Result<T, Slip>,
    ) -> Result<T, Slip> {
        let opened = self.at;
        let inside = self.deeper(read)?;
        let advice = format!("this {open} is never closed; for the sign itself, write \\{open}");
        if self.accept(close) { Ok(inside) } else { Err(Slip::new(opened, advice)) }
    }

    pub fn deeper<T>(
        &mut self,
        read: impl FnOnce(&mut Self) -> Result<T, Slip>,
    ) -> Result<T, Slip> {
        if self.depth >= DEEPEST {
            return Err(Slip::new(self.at, "this is nested too deeply"));
        }
        self.depth += 1;
        read(self).inspect(|_| self.depth -= 1)
    }

    /// Passes the start of `{x: …}`, and gives the colour.
    pub fn color(&mut self) -> Result<Option<String>, Slip> {
        let inside = self.rest().strip_prefix('{').unwrap_or_default();
        let after = inside.trim_start_matches(|it: char| it.is_ascii_lowercase() || it == '-');
        let name = inside[..inside.len() - after.len()].to_owned();
        if name.is_empty() || !after.starts_with(':') {
            return Ok(None);
        }
        let is_mode = name.parse::<RotationMode>().is_ok() || name.parse::<VectorMode>().is_ok();
        if !is_mode && !COLORS.contains(&name.as_str()) {
            let known = COLORS.join(", ");
            let cause =
                format!("{name:?} is no colour; use a mode or {known}, or \\{{ for a brace");
            return Err(Slip::new(self.at, cause));
        }
        self.accept(&format!("{{{name}:"));
        self.take_while(char::is_whitespace);
        Ok(Some(name))
    }

    /// `` `angle:0` ``, after its first sign.
    pub fn live(&mut self) -> Result<Piece, Slip> {
        let at = self.at;
        let inside = self.between(["`"; 2], |cursor| Ok(cursor.take_while(|it| it != '`')))?;
        let format = inside.rsplit_once(':').and_then(|(text, format)| {
            Some((
                text,
                format.parse::<usize>().ok().filter(|it| *it <= 9)?,
                format.starts_with('+'),
            ))
        });
        let (text, decimals, is_term) = format.unwrap_or((inside, 2, false));
        let expression =
            Expression::parse(text).map_err(|slip| Slip::new(at + slip.at, slip.cause))?;
        let value = self.scope.evaluate(&expression).map_err(|cause| Slip::new(at, cause))?;
        Ok(Piece::Live(Live { value, decimals, is_term }))
    }
}
