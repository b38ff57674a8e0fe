//! How much a file may hold. Each limit is far above real use, and is checked before the memory
//! for what it counts is taken. `docs/formats.md` lists them.

use super::Fault;
use crate::scene::Scene;

pub(super) struct Limit {
    pub most: usize,
    of: &'static str,
}

/// Larger numbers are surely mistakes, and their products would overflow on the GPU.
pub(super) const LARGEST_NUMBER: f64 = 1e30;
/// Above whatever another format can give, so that all that opens can be saved.
pub(super) const LARGEST_SCENE_NUMBER: f64 = 1e50;

pub(super) const BYTES: Limit = Limit { most: 2_000_000_000, of: "bytes" };
/// Parsed, each takes about a hundred times the room that it has in the text.
pub(super) const VALUES: Limit = Limit { most: 10_000_000, of: "JSON or TOML values" };
pub(super) const NODES: Limit = Limit { most: 200_000, of: "nodes" };
pub(super) const DEPTH: Limit = Limit { most: 4096, of: "levels of nesting" };
pub(super) const JOINTS: Limit = Limit { most: 1_000_000, of: "joints in all its skins" };
pub(super) const KEYS: Limit = Limit { most: 20_000_000, of: "keys or rows" };
pub(super) const TOPICS: Limit = Limit { most: 100_000, of: "topics" };
pub(super) const NESTED_TYPES: Limit = Limit { most: 32, of: "types inside each other" };
pub(super) const PLACES: Limit = Limit { most: 1000, of: "fields that hold a pose" };
pub(super) const LISTED_POSES: Limit = Limit { most: 1_000_000, of: "poses in a message" };
pub(super) const NAME: Limit = Limit { most: 256, of: "bytes in a frame's name" };
pub(super) const COLUMNS: Limit = Limit { most: 4096, of: "columns" };
pub(super) const LINE: Limit = Limit { most: 1_000_000, of: "bytes in a line" };
pub(super) const VERTICES: Limit = Limit { most: 20_000_000, of: "vertices" };
/// A word in a scene file stands for up to thousands of these.
pub(super) const SHAPE_VERTICES: Limit =
    Limit { most: 3_000_000, of: "vertices in built-in shapes" };
const DRAWN: Limit =
    Limit { most: 100_000_000, of: "vertices to draw, counting every use of a mesh" };
/// Cutting a polygon into triangles takes time that grows with the square of its corners.
pub(super) const CORNERS: Limit = Limit { most: 20_000, of: "corners in a face" };
/// These are all zeros, so no bytes in the file vouch for their number.
pub(super) const UNSTORED: Limit = Limit { most: 1_000_000, of: "accessor elements with no data" };
pub(super) const IMAGE_SIDE: Limit = Limit { most: 16_384, of: "pixels along an image's side" };
pub(super) const PIXELS: Limit = Limit { most: 300_000_000, of: "pixels in all its images" };

impl Limit {
    pub fn check(&self, count: usize) -> Result<(), Fault> {
        if count <= self.most {
            return Ok(());
        }
        Err(Fault::new(format!("it has more than the limit of {} {}", self.most, self.of)))
    }

    /// Adds to a running count, which stays as it was if that would pass the limit.
    pub fn add(&self, total: &mut usize, more: usize) -> Result<(), Fault> {
        self.check(total.saturating_add(more)).map(|()| *total += more)
    }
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
