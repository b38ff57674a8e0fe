//! A glTF file while data is being added to it, and its bytes at the end.

use std::path::Path;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use image::codecs::png::PngEncoder;
use image::{ExtendedColorType, ImageEncoder};
use serde_json::json;

use super::object::Object;
use crate::formats::gltf::container::Container;
use crate::formats::{Fault, limits, paths};

pub(super) const VERTICES: Option<u32> = Some(34962);
pub(super) const INDICES: Option<u32> = Some(34963);

/// How a file is laid out.
#[derive(Clone, Copy)]
pub(in crate::formats) struct Form {
    pub is_binary: bool,
    /// Whether the files beside the source are taken in.
    pub takes_in_files: bool,
    /// Whether an image that is missing gets a blank stand-in, without which the file is not valid.
    pub fills_in_images: bool,
}

impl Form {
    /// As a source is. Its side files can be referred to only from its own folder.
    pub fn like(bytes: &[u8], source: &Path, output: &Path) -> Self {
        let extension = output.extension().unwrap_or_default().to_ascii_lowercase();
        Self {
            is_binary: extension == "glb" || (extension != "gltf" && bytes.starts_with(b"glTF")),
            takes_in_files: !paths::share_a_folder(source, output),
            fills_in_images: false,
        }
    }
}

/// A number that an accessor can hold.
pub(super) trait Component: bytemuck::Pod + Into<f64> {
    const CODE: u32;
}

impl Component for u16 {
    const CODE: u32 = 5123;
}

impl Component for u32 {
    const CODE: u32 = 5125;
}

impl Component for f32 {
    const CODE: u32 = 5126;
}

pub(super) struct Output {
    pub root: Object,
    form: Form,
    accessors: Vec<Object>,
    views: Vec<Object>,
    /// Each with its bytes, unless it stays as the source has it.
    buffers: Vec<(Object, Option<Vec<u8>>)>,
    latest_times: Option<(Vec<f32>, usize)>,
    has_overflowed: bool,
}

impl Output {
    pub fn new(form: Form) -> Self {
        let generator = concat!("poselab ", env!("CARGO_PKG_VERSION"));
        Self::from_root(
            Object::of(json!({ "asset": { "version": "2.0", "generator": generator } })),
            form,
        )
    }

    fn from_root(root: Object, form: Form) -> Self {
        let buffers = root.list("buffers").into_iter().map(|buffer| (buffer, None)).collect();
        Self {
            accessors: root.list("accessors"),
            views: root.list("bufferViews"),
            buffers,
            root,
            form,
            latest_times: None,
            has_overflowed: false,
        }
    }

    pub fn from_source(
        source: &Container<'_>,
        form: Form,
        notices: &mut Vec<String>,
    ) -> Result<Self, Fault> {
        let root = serde_json::from_str(&source.text).map_err(Fault::new)?;
        let (mut output, mut taken_in) = (Self::from_root(root, form), 0);
        for (index, ((buffer, bytes), read)) in
            output.buffers.iter_mut().zip(&source.buffers).enumerate()
        {
            let uri = buffer.get::<String>("uri");
            let is_outside = uri.as_ref().is_some_and(|uri| !uri.starts_with("data:"));
            match read {
                Ok(read) if (is_outside && form.takes_in_files) || (!is_outside && index == 0) => {
                    taken_in += usize::from(is_outside);
                    *bytes = Some(read.to_vec());
                }
                Err(fault) if is_outside => notices
                    .push(format!("It still refers to a file that could not be read ({fault}).")),
                _ => {}
            }
        }
        if form.takes_in_files {
            taken_in += output.take_in_images(source, notices);
        }
        if taken_in > 0 {
            notices
                .push("The buffers and images that were beside it are now inside it.".to_owned());
        }
        Ok(output)
    }

    fn take_in_images(&mut self, source: &Container<'_>, notices: &mut Vec<String>) -> usize {
        let (mut images, mut count) = (self.root.list("images"), 0);
        for image in &mut images {
            let Some(uri) = image.get::<String>("uri").filter(|uri| !uri.starts_with("data:"))
            else {
                continue;
            };
            let mut bytes = source.read_uri(&uri).ok();
            if bytes.is_none() && self.form.fills_in_images {
                notices.push(format!("A white image stands in for {uri:?}, which is not there."));
                bytes = png(&[255; 4], [1, 1]).ok();
            }
            match bytes.and_then(|bytes| Some((media_type(&bytes)?, bytes))) {
                Some((media_type, bytes)) => {
                    image.remove("uri");
                    image.set("mimeType", media_type);
                    image.set("bufferView", self.add_view(&bytes, None));
                    count += 1;
                }
                None => notices.push(format!(
                    "It still refers to the image {uri:?}, which could not be taken in."
                )),
            }
        }
        if count > 0 {
            self.root.set_list("images", &images);
        }
        count
    }

    pub fn add_view(&mut self, bytes: &[u8], target: Option<u32>) -> usize {
        let index =
            self.buffers.iter().position(|buffer| buffer.1.is_some()).unwrap_or_else(|| {
                self.buffers.push((Object::default(), None));
                self.buffers.len() - 1
            });
        let (buffer, all) = &mut self.buffers[index];
        let all = all.get_or_insert_default();
        all.resize(all.len().next_multiple_of(4), 0);
        let mut view = Object::of(
            json!({ "buffer": index, "byteOffset": all.len(), "byteLength": bytes.len() }),
        );
        if let Some(target) = target {
            view.set("target", target);
        }
        all.extend(bytes);
        buffer.set("byteLength", all.len());
        self.views.push(view);
        self.views.len() - 1
    }

    /// Elements of `width` components each.
    pub fn add<T: Component>(
        &mut self,
        components: &[T],
        width: usize,
        target: Option<u32>,
    ) -> usize {
        const { assert!(cfg!(target_endian = "little"), "glTF's numbers are little-endian") };
        self.has_overflowed |= components.iter().any(|&it| !it.into().is_finite());
        let kind = match width {
            1 => "SCALAR".to_owned(),
            16 => "MAT4".to_owned(),
            _ => format!("VEC{width}"),
        };
        let (view, count) =
            (self.add_view(bytemuck::cast_slice(components), target), components.len() / width);
        self.accessors.push(Object::of(
            json!({ "bufferView": view, "componentType": T::CODE, "count": count, "type": kind }),
        ));
        self.accessors.len() - 1
    }

    /// The same, with the bounds that times and positions have to state.
    pub fn add_bounded(&mut self, components: &[f32], width: usize, target: Option<u32>) -> usize {
        let index = self.add(components, width, target);
        for (name, pick) in [("min", f32::min as fn(f32, f32) -> f32), ("max", f32::max)] {
            let bound = |axis: usize| {
                components[axis..].iter().copied().step_by(width).reduce(pick).map(f64::from)
            };
            self.accessors[index].set(name, Vec::from_iter((0..width).map(bound)));
        }
        index
    }

    /// Tracks that follow each other often have the same times, and then share them.
    pub fn add_times(&mut self, times: Vec<f32>) -> usize {
        let known = self.latest_times.take().filter(|latest| latest.0 == times);
        let accessor = known.map_or_else(|| self.add_bounded(&times, 1, None), |known| known.1);
        self.latest_times.insert((times, accessor)).1
    }

    pub fn finish(mut self) -> Result<Vec<u8>, Fault> {
        if self.has_overflowed {
            return Err(overflow());
        }
        let mut binary = Vec::new();
        for (index, (buffer, bytes)) in self.buffers.iter_mut().enumerate() {
            match bytes.take() {
                Some(bytes) if index == 0 && self.form.is_binary => {
                    buffer.remove("uri");
                    binary = bytes;
                }
                Some(bytes) => buffer.set(
                    "uri",
                    format!("data:application/octet-stream;base64,{}", STANDARD.encode(bytes)),
                ),
                None => {}
            }
        }
        let buffers: Vec<Object> = self.buffers.into_iter().map(|buffer| buffer.0).collect();
        for (name, list) in
            [("accessors", self.accessors), ("bufferViews", self.views), ("buffers", buffers)]
        {
            self.root.set_list(name, &list);
        }
        let json = serde_json::to_vec(&self.root).map_err(Fault::new)?;
        limits::BYTES.check(json.len() + binary.len())?;
        Ok(if self.form.is_binary { glb(json, binary) } else { json })
    }
}

pub(super) fn overflow() -> Fault {
    Fault::new("the scene has a number that is too large for glTF's f32")
}

fn glb(mut json: Vec<u8>, mut binary: Vec<u8>) -> Vec<u8> {
    json.resize(json.len().next_multiple_of(4), b' ');
    binary.resize(binary.len().next_multiple_of(4), 0);
    let word = |number: usize| (number as u32).to_le_bytes();
    let chunk = |kind: &[u8], bytes: &[u8]| {
        if bytes.is_empty() { Vec::new() } else { [&word(bytes.len()), kind, bytes].concat() }
    };
    let (json, binary) = (chunk(b"JSON", &json), chunk(b"BIN\0", &binary));
    [&b"glTF"[..], &word(2), &word(12 + json.len() + binary.len()), &json, &binary].concat()
}

pub(super) fn png(pixels: &[u8], [width, height]: [u32; 2]) -> Result<Vec<u8>, Fault> {
    let mut bytes = Vec::new();
    let written =
        PngEncoder::new(&mut bytes).write_image(pixels, width, height, ExtendedColorType::Rgba8);
    written.map(|()| bytes).map_err(Fault::new)
}

fn media_type(image: &[u8]) -> Option<&'static str> {
    let marks: [(usize, &[u8], &str); 6] = [
        (1, b"PNG", "image/png"),
        (0, b"\xff\xd8", "image/jpeg"),
        (8, b"WEBP", "image/webp"),
        (1, b"KTX 20", "image/ktx2"),
        (4, b"ftypavif", "image/avif"),
        (0, b"DDS ", "image/vnd-ms.dds"),
    ];
    let is_it = |&(at, mark, _): &(usize, &[u8], &str)| {
        image.get(at..).is_some_and(|rest| rest.starts_with(mark))
    };
    marks.into_iter().find(is_it).map(|mark| mark.2)
}
