//! What a type's definition says, whichever language it was in.

use std::collections::HashMap;

use crate::formats::recording::bytes::Number;

/// By the type's whole name.
pub type Definitions = HashMap<String, Vec<Field>>;

#[derive(Clone)]
pub struct Field {
    pub name: String,
    pub kind: Kind,
    pub count: Count,
    /// Its number, in Protobuf.
    pub tag: u64,
}

#[derive(Clone)]
pub enum Kind {
    Number(Number),
    Text,
    Type(String),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Count {
    One,
    Fixed(usize),
    /// Each message says how many.
    Any,
}
