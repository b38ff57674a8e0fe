//! Tells a file's format, by its content first and its extension second.

use std::path::Path;

use super::disk::disk;
use super::{Fault, Format, files, log, stl, text, words};

pub(super) const ROS1_BAG: &[u8] = b"#ROSBAG V";
pub(super) const MCAP: &[u8] = b"\x89MCAP";
pub(super) const SQLITE: &[u8] = b"SQLite format 3\0";
pub(super) const ZSTD: [u8; 4] = [0x28, 0xb5, 0x2f, 0xfd];
pub(crate) const BAG_METADATA: &str = "metadata.yaml";

/// A recording is told by its first bytes, as it may be far too large to read whole.
pub(super) fn recording(path: &Path) -> Option<Format> {
    let is_a_part = |path: &Path| is_named_as_a_bag(&path.to_string_lossy());
    let opening = files::opening(path, 64);
    let is_a_bag = match disk().names(path) {
        Ok(names) => names
            .iter()
            .map(|name| path.join(name))
            .any(|it| it.ends_with(BAG_METADATA) || (is_a_part(&it) && disk().is_file(&it))),
        Err(_) => {
            [ROS1_BAG, MCAP, SQLITE].iter().any(|magic| opening.starts_with(magic))
                || (opening.starts_with(&ZSTD) && is_a_part(path))
                || (path.ends_with(BAG_METADATA) && text::opening(&opening).contains("rosbag2"))
        }
    };
    is_a_bag
        .then_some(Format::Bag)
        .or(opening.starts_with(b"ULog\x01\x12\x35").then_some(Format::Ulog))
}

pub(crate) fn is_named_as_a_bag(name: &str) -> bool {
    let name = name.trim_end_matches(".zstd").trim_end_matches(".active");
    [".db3", ".mcap", ".bag"].iter().any(|extension| name.ends_with(extension))
}

/// For a build without some reader.
pub(super) fn left_out(format: Format) -> Fault {
    let (kind, feature) = match format {
        Format::Ulog => ("a ULog", "ulog"),
        Format::Bag => ("a ROS bag or an MCAP file", "bags"),
        _ => ("an FBX file", "fbx"),
    };
    Fault::new(match cfg!(target_family = "wasm") {
        true => format!(
            "this is {kind}, which poselab cannot read in a browser; open it in the desktop program"
        ),
        false => format!(
            "this is {kind}, and poselab was built without the feature {feature:?} that reads those"
        ),
    })
}

pub(super) fn recognise(path: &Path, bytes: &[u8]) -> Result<Format, Fault> {
    let opening = text::opening(bytes);
    let starts_a_line =
        |test: fn(&str) -> bool| opening.lines().any(|line| test(line.trim_start()));
    let is_version =
        |line: &str| line.split_once('=').is_some_and(|(key, _)| key.trim() == "version");
    let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    let is_json = opening.trim_start().starts_with('{');
    Ok(match &*extension {
        _ if bytes.is_empty() => return Err(Fault::new("the file is empty")),
        _ if bytes.starts_with(b"glTF") => Format::Gltf,
        _ if bytes.starts_with(b"Kaydara FBX Binary") || is_text_fbx(&opening) => Format::Fbx,
        _ if stl::is_binary(bytes) || stl::is_ascii(&opening) => Format::Stl,
        _ if is_json && is_gltf(&opening, &extension) => Format::Gltf,
        _ if is_json => Format::Table,
        _ if words::Words::new(&opening).accept("HIERARCHY") => Format::Bvh,
        _ if starts_a_line(is_version) && (extension == "toml" || opening.contains("[[")) => {
            Format::Scene
        }
        _ if starts_a_line(|line| line.starts_with("v ") && !line.contains(',')) => Format::Obj,
        _ if log::is_table(&opening) => Format::Table,
        "toml" => Format::Scene,
        "obj" => Format::Obj,
        "csv" | "tsv" | "tum" => Format::Table,
        "bvh" => Format::Bvh,
        "stl" => Format::Stl,
        "fbx" => Format::Fbx,
        "ulg" | "bag" | "mcap" | "db3" => {
            return Err(Fault::new(format!(
                "it does not start as a .{extension} file does, so it is damaged or is something else"
            )));
        }
        "glb" | "gltf" => {
            return Err(Fault::new(
                "it starts with neither a glTF header nor JSON; export or download it again",
            ));
        }
        _ => {
            return Err(Fault::new(
                "this is not a kind of file that poselab reads: glTF, FBX, BVH, OBJ, STL, a ULog, a ROS bag, MCAP, a scene (.toml), or a log that is a table of numbers",
            ));
        }
    })
}

fn is_text_fbx(opening: &str) -> bool {
    opening.starts_with("; FBX")
        || opening.lines().any(|line| line.starts_with("FBXHeaderExtension:"))
}

/// Other JSON may be a log. A large model's first pages have at least one of glTF's own lists.
fn is_gltf(opening: &str, extension: &str) -> bool {
    const KEYS: [&str; 7] =
        ["asset", "accessors", "bufferViews", "buffers", "scenes", "meshes", "extensionsUsed"];
    ["gltf", "glb", "vrm"].contains(&extension)
        || KEYS.iter().any(|key| opening.contains(&format!("\"{key}\"")))
}
