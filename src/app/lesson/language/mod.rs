//! The small language of a lesson's goals, scripts and live numbers. It has numbers, vectors,
//! quaternions and matrices. It has no loops, and reaches nothing but the [`Facts`] it is given.

mod dice;
mod functions;
mod operators;
mod scope;
mod syntax;
#[cfg(test)]
mod tests;
mod value;

pub use self::dice::Dice;
pub use self::scope::{Facts, Scope, Variables};
pub use self::syntax::{Assignment, Expression, Place};
pub use self::value::{Outcome, Value};
