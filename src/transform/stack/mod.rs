//! The matrix stack of fixed-function OpenGL. Commands multiply the top from the right, so
//! geometry meets the last one first.
//!
//! ```
//! use poselab::transform::stack::{Command, Stack, symbols};
//!
//! let commands: Vec<Command> = ["translate 1 0 0", "glRotatef(90, 0, 0, 1);"].iter().map(|line| line.parse()).collect::<Result<_, _>>()?;
//! let mut stack = Stack::default();
//! for (command, symbol) in commands.iter().zip(symbols(&commands)) {
//!     stack.apply(command, &symbol)?;
//! }
//! assert_eq!(stack.top().symbols(), "TR");
//! # Ok::<(), poselab::transform::stack::StackError>(())
//! ```

mod spelling;

use glam::DMat4;

pub use self::spelling::statements;
use super::Operation;

/// A longer product is shown by its last factors.
const MOST_FACTORS: usize = 12;

/// One thing to do to the stack.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Command {
    /// Copies the top.
    Push,
    /// Throws the top away.
    Pop,
    /// Replaces the top with the identity.
    LoadIdentity,
    /// Replaces the top.
    Load(DMat4),
    /// Multiplies the top from the right.
    Multiply(Operation),
    /// Draws the part with this name, through the top.
    Draw(String),
}

/// Why a command cannot be read or carried out.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct StackError(String);

/// One matrix on the stack.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Entry {
    /// Its numbers.
    pub matrix: DMat4,
    factors: Vec<String>,
}

impl Entry {
    /// The product that it is, such as `M₁TR`.
    pub fn symbols(&self) -> String {
        if self.factors.is_empty() { "I".to_owned() } else { self.factors.concat() }
    }
}

/// A stack that starts with the identity, and is never empty.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Stack {
    saved: Vec<Entry>,
    top: Entry,
}

impl Stack {
    /// The current matrix.
    pub fn top(&self) -> &Entry {
        &self.top
    }

    /// What the pushes have saved, oldest first.
    pub fn saved(&self) -> &[Entry] {
        &self.saved
    }

    /// Carries out a command, whose matrix goes by `symbol`. One that fails changes nothing.
    pub fn apply(&mut self, command: &Command, symbol: &str) -> Result<(), StackError> {
        match command {
            Command::Push => self.saved.push(self.top.clone()),
            Command::Pop => {
                self.top = self.saved.pop().ok_or_else(|| {
                    StackError("a pop too many: nothing has been pushed".to_owned())
                })?
            }
            Command::LoadIdentity => self.top = Entry::default(),
            Command::Load(matrix) => {
                self.top = Entry { matrix: *matrix, factors: vec![symbol.to_owned()] }
            }
            Command::Multiply(operation) => {
                self.top.matrix *= operation.matrix();
                self.top.factors.push(symbol.to_owned());
                if self.top.factors.len() > MOST_FACTORS {
                    self.top.factors.splice(..2, ["…".to_owned()]);
                }
            }
            Command::Draw(_) => {}
        }
        Ok(())
    }
}

/// A symbol for each command's matrix: T, R, S or M, numbered where a letter is needed twice.
pub fn symbols(commands: &[Command]) -> Vec<String> {
    let kind = |command: &Command| match command {
        Command::Multiply(Operation::Translate(_)) => Some(0),
        Command::Multiply(Operation::Rotate { .. }) => Some(1),
        Command::Multiply(Operation::Scale(_)) => Some(2),
        Command::Multiply(_) | Command::Load(_) => Some(3),
        _ => None,
    };
    let (mut totals, mut seen) = ([0; 4], [0; 4]);
    commands.iter().filter_map(kind).for_each(|kind| totals[kind] += 1);
    let mut symbol = |kind: usize| {
        seen[kind] += 1;
        let digits = if totals[kind] > 1 { seen[kind].to_string() } else { String::new() };
        let lowered = digits
            .bytes()
            .filter_map(|digit| char::from_u32(u32::from('₀') + u32::from(digit - b'0')));
        std::iter::once(['T', 'R', 'S', 'M'][kind]).chain(lowered).collect()
    };
    commands.iter().map(|command| kind(command).map_or_else(String::new, &mut symbol)).collect()
}
