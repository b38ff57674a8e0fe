//! Writes glTF: a file of our own from a scene, or another's file with some keys changed.

mod changed;
mod fresh;
mod meshes;
mod object;
mod output;
mod samplers;

pub(in crate::formats) use self::changed::rewrite;
pub(in crate::formats) use self::fresh::write;
pub(in crate::formats) use self::output::Form;
