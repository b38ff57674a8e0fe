//! What libFuzzer feeds each parser's input to. `POSELAB_FUZZ` names the parser, and
//! `scripts/fuzz` runs them.

#![no_main]

#[path = "../tests/library/properties.rs"]
mod properties;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;
use std::{env, fs};

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use flate2::Compression;
use flate2::write::ZlibEncoder;
use poselab::app::{Document, link_fragment, open_link, rehearsed, save_lesson, scene_link};
use poselab::formats::{self, Original};

static TARGET: LazyLock<String> =
    LazyLock::new(|| env::var("POSELAB_FUZZ").expect("POSELAB_FUZZ should name a parser"));

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let folder = tempfile::tempdir().unwrap();
    let (folder, text) = (folder.path(), || String::from_utf8_lossy(input));
    match TARGET.as_str() {
        "pasted" => _ = properties::of_pasted(&text()),
        "typed" => _ = properties::of_typed(&text()),
        "link" => link(&text()),
        "lesson" => _ = lesson(&written(folder, "lesson.toml", input)),
        "long" => long_log(folder, input),
        "db3" => file(&database(folder, input), input),
        extension => file(&written(folder, &format!("in.{extension}"), input), input),
    }
});

/// The properties take far longer than the parser, so one input in eight is held to them.
fn file(path: &Path, input: &[u8]) {
    match is_one_in_eight(input) {
        true => _ = properties::of_file(path),
        false => _ = formats::open(path),
    }
}

fn is_one_in_eight(input: &[u8]) -> bool {
    input.iter().fold(0, |sum: u8, &byte| sum.wrapping_add(byte)) % 8 == 0
}

/// The input's later lines are repeated until it is read in parts, or even straight from the disk.
/// Either has to give what `Original` reads in one go.
fn long_log(folder: &Path, input: &[u8]) {
    let length: usize = if is_one_in_eight(input) { 4_300_000 } else { 600_000 };
    let mut lines: Vec<&[u8]> = input.split_inclusive(|&byte| byte == b'\n').collect();
    let later = lines.split_off(lines.len() / 2).concat();
    let whole = [lines.concat(), later.repeat(length / later.len().max(16))].concat();
    let path = written(folder, "in.csv", &whole);
    if let Ok(opened) = formats::open(&path) {
        let original = Original::open(&path, &Default::default(), &Default::default()).unwrap();
        assert!(opened.scene == original.opened().scene, "reading it in parts changed it");
    }
}

fn written(folder: &Path, name: &str, bytes: &[u8]) -> PathBuf {
    let path = folder.join(name);
    fs::write(&path, bytes).unwrap();
    path
}

/// The input is a bag's list of its parts, or a database with any write-ahead log after it.
fn database(folder: &Path, input: &[u8]) -> PathBuf {
    const LOG_MARK: &[u8] = &[0x37, 0x7f, 0x06];
    if input.starts_with(b"rosbag2") {
        written(folder, "sqlite.db3", include_bytes!("../tests/data/recordings/sqlite/sqlite.db3"));
        return written(folder, "metadata.yaml", input);
    }
    let log = input.windows(LOG_MARK.len()).position(|it| it == LOG_MARK);
    log.map(|start| written(folder, "in.db3-wal", &input[start..]));
    written(folder, "in.db3", &input[..log.unwrap_or(input.len())])
}

/// No change to a packed scene gets past its checksum, so the input is packed too.
fn link(text: &str) {
    let mut packing = ZlibEncoder::new(Vec::new(), Compression::none());
    packing.write_all(text.as_bytes()).unwrap();
    let packed = format!("scene={}", URL_SAFE_NO_PAD.encode(packing.finish().unwrap()));
    for document in [link_fragment(text).unwrap_or(text), &packed].into_iter().flat_map(open_link) {
        if let Ok((fragment, _)) = scene_link(document.scene.clone()) {
            assert!(open_link(&fragment).unwrap().scene == document.scene, "the link changed it");
        }
    }
}

/// Rehearsing runs its scripts and sets its formulas.
fn lesson(path: &Path) -> Option<()> {
    let open = || Document::open(path, &Default::default(), &Default::default());
    let lesson = rehearsed(open().ok()?).ok()?.enrolment?.lesson;
    save_lesson(&lesson, path).unwrap();
    assert!(open().unwrap().enrolment.unwrap().lesson == lesson, "saving changed it");
    Some(())
}
