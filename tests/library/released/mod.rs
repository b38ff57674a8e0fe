//! Each release's public items, used as a program of that time could use them. These have only to
//! compile.

#![allow(dead_code, clippy::all)]

#[rustfmt::skip]
mod at_923a3bf;
