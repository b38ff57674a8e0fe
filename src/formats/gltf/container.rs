//! The JSON and the buffers of a `.gltf` or `.glb` file.

use std::borrow::Cow;
use std::cell::Cell;
use std::path::Path;

use base64::Engine;
use base64::engine::general_purpose::STANDARD_NO_PAD;
use glam::DVec3;
use gltf::json::{Index, Root, buffer};
use percent_encoding::percent_decode_str;

use super::document::Document;
use super::lookup::item;
use crate::formats::disk::disk;
use crate::formats::notices::Notices;
use crate::formats::{Fault, files, limits, paths, text};

pub(super) struct Container<'a> {
    pub text: Cow<'a, str>,
    pub root: Root,
    /// As in [`Document`].
    pub translations: Vec<Option<DVec3>>,
    pub other_pointers: Vec<String>,
    /// How many elements have been made up for accessors that have no data.
    pub unstored: Cell<usize>,
    path: &'a Path,
    /// A buffer that cannot be read is an error only once something needs it.
    pub buffers: Vec<Result<Cow<'a, [u8]>, Fault>>,
}

impl<'a> Container<'a> {
    pub fn parse(bytes: &'a [u8], path: &'a Path) -> Result<Self, Fault> {
        let (json, binary) =
            if bytes.starts_with(b"glTF") { split_glb(bytes)? } else { (bytes, None) };
        // Some exporters pad the JSON with zeros, where the specification asks for spaces.
        let json = match binary.is_some() {
            true => &json[..json.iter().rposition(|&byte| byte != 0).map_or(0, |last| last + 1)],
            false => json,
        };
        let json = text::decode(json)?.content;
        limits::check_values(&json)?;
        let Document { root, translations, other_pointers } = Document::parse(&json)?;
        super::size::check(&root)?;
        let mut loaded = bytes.len();
        let read_buffer = |(index, buffer): (usize, &buffer::Buffer)| {
            match (&buffer.uri, binary) {
                (Some(uri), _) => {
                    limits::BYTES.check(loaded).and_then(|()| read_uri(uri, path)).map(|bytes| {
                        loaded += bytes.len();
                        Cow::Owned(bytes)
                    })
                }
                (None, Some(binary)) if index == 0 => Ok(Cow::Borrowed(binary)),
                (None, _) => {
                    Err(Fault::new("it has no uri, and the file has no binary chunk for it"))
                }
            }
            .map_err(|fault| fault.at(format!("buffers[{index}]")))
        };
        let buffers = root.buffers.iter().enumerate().map(read_buffer).collect();
        Ok(Self {
            text: json,
            root,
            translations,
            other_pointers,
            path,
            buffers,
            unstored: Cell::new(0),
        })
    }

    pub fn read_uri(&self, uri: &str) -> Result<Vec<u8>, Fault> {
        read_uri(uri, self.path)
    }

    /// Only base colours are drawn, but the file's owner will want to know of any image that is gone.
    pub fn note_missing_images(&self, notices: &mut Notices) {
        let uris = self
            .root
            .images
            .iter()
            .filter_map(|image| image.uri.as_deref())
            .filter(|uri| !uri.starts_with("data:"));
        for name in uris.map(|uri| percent_decode_str(uri).decode_utf8_lossy()) {
            let is_known = notices.0.iter().any(|notice| notice.contains(&format!("{name:?}")));
            if !is_known && !paths::beside(self.path, &name).is_ok_and(|path| disk().is_file(&path))
            {
                notices.add(format!("The image {name:?} is not there, and is left out."));
            }
        }
    }

    /// A buffer view's bytes and its stride.
    pub fn view(&self, index: Index<buffer::View>) -> Result<(&[u8], Option<usize>), Fault> {
        let view = item(&self.root.buffer_views, index, "bufferViews")?;
        item(&self.root.buffers, view.buffer, "buffers")?;
        let buffer = self.buffers[view.buffer.value()].as_ref().map_err(Fault::clone)?;
        let start = view.byte_offset.map_or(0, |offset| offset.0);
        let end = start.saturating_add(view.byte_length.0);
        if end > buffer.len() as u64 {
            let cause = format!(
                "it ends at byte {end}, but its buffer has {}; is the file cut short?",
                buffer.len()
            );
            return Err(Fault::new(cause).at(format!("bufferViews[{}]", index.value())));
        }
        Ok((&buffer[start as usize..end as usize], view.byte_stride.map(|stride| stride.0)))
    }

    /// Whether a view's bytes exist only in meshopt's compressed form.
    pub fn is_compressed(&self, index: Index<buffer::View>) -> bool {
        let extensions =
            self.root.buffer_views.get(index.value()).and_then(|v| v.extensions.as_ref());
        let named = |name: &String| name.ends_with("_meshopt_compression");
        extensions.is_some_and(|found| found.others.keys().any(named)) && self.view(index).is_err()
    }
}

/// The JSON chunk, and the binary chunk if there is one.
fn split_glb(bytes: &[u8]) -> Result<(&[u8], Option<&[u8]>), Fault> {
    let cut_short = |needed: usize| {
        Fault::new(format!(
            "the file is cut short: it has {} bytes and needs {needed}; export or download it again",
            bytes.len()
        ))
    };
    let slice = |start: usize, length: usize| {
        let end = start.saturating_add(length);
        bytes.get(start..end).ok_or_else(|| cut_short(end))
    };
    let word =
        |at: usize| slice(at, 4).map(|b| u32::from_le_bytes([b[0], b[1], b[2], b[3]]) as usize);
    if word(4)? != 2 {
        return Err(Fault::new(format!("this is glTF version {}, and only 2 is read", word(4)?)));
    }
    let length = slice(0, word(8)?)?.len();
    if slice(16, 4)? != b"JSON" {
        return Err(Fault::new("the first chunk is not JSON, so the file is damaged").at("byte 16"));
    }
    let json = slice(20, word(12)?)?;
    let next = 20 + json.len();
    let has_binary = next + 8 <= length && slice(next + 4, 4)? == b"BIN\0";
    Ok((json, if has_binary { Some(slice(next + 8, word(next)?)?) } else { None }))
}

fn read_uri(uri: &str, referrer: &Path) -> Result<Vec<u8>, Fault> {
    if let Some(data) = uri.strip_prefix("data:") {
        let (_, encoded) =
            data.split_once(";base64,").ok_or_else(|| Fault::new("its data URI is not base64"))?;
        let decoded = STANDARD_NO_PAD.decode(encoded.trim_end_matches('='));
        return decoded.map_err(|error| Fault::new(format!("its base64 is damaged: {error}")));
    }
    let name = percent_decode_str(uri).decode_utf8_lossy();
    files::read(&paths::beside(referrer, &name)?).map_err(|fault| fault.at(format!("{name:?}")))
}
