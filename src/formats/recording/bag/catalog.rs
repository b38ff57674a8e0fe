//! The topics that a file has announced, by the numbers that its messages carry.

use std::collections::HashMap;
use std::sync::Arc;

use crate::formats::Fault;
use crate::formats::recording::message::{Decoder, Schema};

pub struct Channel {
    pub topic: String,
    /// Its type's name, as the file spells it.
    pub kind: String,
    pub is_cdr: bool,
    /// There is none for a type that holds no pose.
    pub decoder: Result<Option<Decoder>, Fault>,
    pub style: Style,
}

/// What a topic's poses are of.
#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    Bodies,
    /// Each is of a named frame, in its parent.
    Frames,
    /// Each message is one body's whole way.
    Path,
}

#[derive(Clone, Default)]
pub struct Catalog {
    pub schemas: HashMap<u16, Arc<Schema>>,
    pub channels: HashMap<u32, Arc<Channel>>,
}

impl Channel {
    pub fn new(topic: String, schema: &Schema, encoding: &str) -> Arc<Self> {
        let style = match schema.name.rsplit(['/', '.', ':']).next() {
            Some("TFMessage" | "tfMessage" | "FrameTransform" | "FrameTransforms") => Style::Frames,
            Some("Path") => Style::Path,
            _ => Style::Bodies,
        };
        let decoder = Decoder::new(schema, encoding);
        Arc::new(Self {
            topic,
            kind: schema.name.clone(),
            is_cdr: encoding == "cdr",
            decoder,
            style,
        })
    }

    pub fn decoder(&self) -> Option<&Decoder> {
        self.decoder.as_ref().ok()?.as_ref()
    }
}

impl Catalog {
    /// One that is not announced yet may turn out to be.
    pub fn is_wanted(&self, id: u32) -> bool {
        self.channels.get(&id).is_none_or(|channel| channel.decoder().is_some())
    }
}
