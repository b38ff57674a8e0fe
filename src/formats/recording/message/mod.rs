//! Finds the poses in a message of any type, by its definition.
//!
//! 1. `ros_text`, `protobuf` and `json` read definitions into `definition`'s one form.
//! 2. `layout` works out, once for a type, which fields matter and what each is.
//! 3. `packed`, `protobuf` and `json` walk a message, and tell `collector` what they pass.

mod collector;
mod definition;
mod json;
mod layout;
mod packed;
mod protobuf;
mod ros_text;

use std::sync::Arc;

pub use self::collector::{Collector, Hit};
use self::layout::Layout;
use super::feed::LARGEST_PIECE;
use crate::formats::Fault;

/// How messages are written.
#[derive(Clone, Copy, PartialEq)]
enum Encoding {
    Ros1,
    Cdr,
    Protobuf,
    Json,
}

/// What a recording says of a type.
#[derive(Clone, Default)]
pub struct Schema {
    pub name: String,
    /// The language of its definition, by MCAP's name for it.
    pub language: String,
    pub definition: Vec<u8>,
}

#[derive(Clone)]
pub struct Decoder {
    encoding: Encoding,
    layout: Arc<Layout>,
}

impl Decoder {
    /// There is none for a type that holds no pose. The fault says why that cannot be told.
    pub fn new(schema: &Schema, encoding: &str) -> Result<Option<Self>, Fault> {
        let text = || String::from_utf8_lossy(&schema.definition);
        let name = &ros_text::plain_name(&schema.name);
        let (encoding, definitions) = match (encoding, &*schema.language) {
            ("ros1", _) => (Encoding::Ros1, ros_text::ros1(name, &text())),
            ("cdr", "ros2msg") => (Encoding::Cdr, ros_text::ros2(name, &text())),
            ("cdr", _) => (Encoding::Cdr, ros_text::ros2(name, "")),
            ("protobuf", _) => (Encoding::Protobuf, protobuf::definitions(&schema.definition)?),
            ("json", "jsonschema") if text().contains("\"properties\"") => {
                (Encoding::Json, json::definitions(name, &text())?)
            }
            ("json", _) => (Encoding::Json, ros_text::ros2(name, "")),
            _ => return Err(Fault::new(format!("messages in {encoding:?} are not read"))),
        };
        if !definitions.contains_key(name) && ros_text::is_standard(name) {
            return Ok(None);
        }
        let layout = Layout::of(name, &definitions)?;
        Ok((layout.places > 0).then_some(Self { encoding, layout }))
    }

    /// How much of a message's start can matter. An image or a map that follows a pose does not.
    pub fn most_bytes(&self) -> usize {
        match self.encoding {
            Encoding::Ros1 | Encoding::Cdr
                if self.layout.needed().iter().all(|it| it.is_short()) =>
            {
                1 << 16
            }
            Encoding::Json => json::LARGEST,
            _ => LARGEST_PIECE,
        }
    }

    /// The path of fields to one of the places that a [`Hit`] can be from.
    pub fn place_name(&self, place: usize) -> String {
        self.layout.place_name(place)
    }

    /// Leaves the poses in the collector, unless the message does not fit its definition.
    pub fn decode(&self, message: &[u8], collector: &mut Collector) -> Option<()> {
        collector.clear();
        match self.encoding {
            Encoding::Ros1 => packed::ros1(message, &self.layout, collector),
            Encoding::Cdr => packed::cdr(message, &self.layout, collector),
            Encoding::Protobuf => protobuf::walk(message, &self.layout, collector),
            Encoding::Json => json::walk(message, &self.layout, collector),
        }
    }
}
