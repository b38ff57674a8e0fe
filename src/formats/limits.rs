//! How much a file may hold. Each limit is far above real use, and is checked before the memory
//! for what it counts is taken. `docs/reference/formats.md` lists them.

use super::Fault;
use crate::scene::Scene;

pub(super) struct Limit {
    pub most: usize,
    of: &'static str,
    /// What to do about a file that is past it.
    remedy: &'static str,
}

/// Larger numbers are surely mistakes, and their products would overflow on the GPU.
pub(super) const LARGEST_NUMBER: f64 = 1e30;
/// Above whatever another format can give, so that all that opens can be saved.
pub(super) const LARGEST_SCENE_NUMBER: f64 = 1e50;

pub(super) const BYTES: Limit = Limit::new(2_000_000_000, "bytes").in_a_browser(300_000_000);
/// Parsed, each takes about a hundred times the room that it has in the text.
pub(super) const VALUES: Limit =
    Limit::new(10_000_000, "JSON or TOML values").in_a_browser(4_000_000);
pub(super) const NODES: Limit = Limit::new(200_000, "nodes");
pub(super) const DEPTH: Limit = Limit::new(4096, "levels of nesting");
pub(super) const JOINTS: Limit = Limit::new(1_000_000, "joints in all its skins");
pub(super) const KEYS: Limit = Limit::new(20_000_000, "keys or rows").in_a_browser(4_000_000);
pub(super) const TOPICS: Limit = Limit::new(100_000, "topics");
pub(super) const NESTED_TYPES: Limit = Limit::new(32, "types inside each other");
pub(super) const PLACES: Limit = Limit::new(1000, "fields that hold a pose");
pub(super) const LISTED_POSES: Limit = Limit::new(1_000_000, "poses in a message");
pub(super) const NAME: Limit = Limit::new(256, "bytes in a frame's name");
pub(super) const COLUMNS: Limit = Limit::new(4096, "columns");
pub(super) const LINE: Limit = Limit::new(1_000_000, "bytes in a line");
pub(super) const VERTICES: Limit = Limit::new(20_000_000, "vertices").in_a_browser(4_000_000);
/// A word in a scene file stands for up to thousands of these.
pub(super) const SHAPE_VERTICES: Limit = Limit::new(3_000_000, "vertices in built-in shapes");
const DRAWN: Limit = Limit::new(100_000_000, "vertices to draw, counting every use of a mesh");
/// Cutting a polygon into triangles takes time that grows with the square of its corners.
pub(super) const CORNERS: Limit = Limit::new(20_000, "corners in a face");
/// These are all zeros, so no bytes in the file vouch for their number.
pub(super) const UNSTORED: Limit = Limit::new(1_000_000, "accessor elements with no data");
pub(super) const IMAGE_SIDE: Limit = Limit::new(16_384, "pixels along an image's side");
pub(super) const PIXELS: Limit =
    Limit::new(300_000_000, "pixels in all its images").in_a_browser(100_000_000);

impl Limit {
    const fn new(most: usize, of: &'static str) -> Self {
        Self { most, of, remedy: "" }
    }

    /// WebAssembly has 4 GB of memory at most, and a phone gives it less.
    const fn in_a_browser(self, most: usize) -> Self {
        let remedy = " that a browser has room for; open it in the desktop program";
        if cfg!(target_family = "wasm") { Self { most, remedy, ..self } } else { self }
    }

    pub fn check(&self, count: usize) -> Result<(), Fault> {
        if count <= self.most {
            return Ok(());
        }
        let Self { most, of, remedy } = self;
        Err(Fault::new(format!("it has more than the limit of {most} {of}{remedy}")))
    }

    /// Adds to a running count, which stays as it was if that would pass the limit.
    pub fn add(&self, total: &mut usize, more: usize) -> Result<(), Fault> {
        self.check(total.saturating_add(more)).map(|()| *total += more)
    }
}

/// Whether all are within [`LARGEST_NUMBER`], which NaN is not.
pub(super) fn are_sane(numbers: &[f64]) -> bool {
    numbers.iter().all(|it| it.abs() <= LARGEST_NUMBER)
}

/// Counts by punctuation, before anything is parsed.
pub(super) fn check_values(text: &str) -> Result<(), Fault> {
    let weight = |byte: u8| match byte {
        b',' | b'=' => 1,
        b'[' => 2,
        b'{' => 4,
        _ => 0,
    };
    VALUES.check(text.bytes().map(weight).sum())
}

/// The limits that only a whole scene can show.
pub(crate) fn check_scene(scene: &Scene) -> Result<(), Fault> {
    let (mut depths, mut drawn) = (Vec::with_capacity(scene.nodes.len()), 0);
    for (index, node) in scene.nodes.iter().enumerate() {
        depths.push(scene.parent_of(index).map_or(1, |parent| depths[parent] + 1));
        DEPTH.check(depths[index])?;
        // Even an empty part costs a draw.
        let parts = node.mesh.iter().flat_map(|mesh| mesh.parts());
        DRAWN.add(
            &mut drawn,
            parts
                .map(|part| {
                    part.geometry.positions.len().max(3 * part.geometry.triangles.len()).max(100)
                })
                .sum(),
        )?;
    }
    Ok(())
}
