//! STL, binary or ASCII. Its normals are often zero or wrong, so they come from the winding.

use glam::DVec3;

use super::words::Words;
use super::{Fault, Progress, limits, text};
use crate::scene::Geometry;

const HEADER: usize = 84;
const FACET: usize = 50;

/// How long a binary file with this header is.
fn binary_length(bytes: &[u8]) -> Option<u64> {
    let count = u32::from_le_bytes(bytes.get(HEADER - 4..HEADER)?.try_into().ok()?);
    Some(HEADER as u64 + FACET as u64 * u64::from(count))
}

/// Many binary files start with "solid" too, so only the length tells.
pub(super) fn is_binary(bytes: &[u8]) -> bool {
    binary_length(bytes) == Some(bytes.len() as u64)
}

pub(super) fn is_ascii(opening: &str) -> bool {
    let mut words = Words::new(opening);
    words.accept("solid") && !opening.contains('\0')
}

pub(super) fn read(bytes: &[u8], progress: &Progress) -> Result<(Geometry, Vec<String>), Fault> {
    let positions = match !is_binary(bytes) && is_ascii(&text::opening(bytes)) {
        true => read_ascii(&text::decode_lines(bytes)?.content, progress)?,
        false => read_binary(bytes, progress)?,
    };
    if positions.is_empty() {
        return Err(Fault::new("it has no triangles"));
    }
    let triangles = (0..positions.len() as u32 / 3)
        .map(|facet| [0, 1, 2].map(|corner| 3 * facet + corner))
        .collect();
    let mut geometry = Geometry {
        colors: vec![Geometry::DEFAULT_COLOR; positions.len()],
        positions,
        triangles,
        ..Geometry::default()
    };
    geometry.shade_smooth();
    Ok((geometry, Vec::new()))
}

fn read_binary(bytes: &[u8], progress: &Progress) -> Result<Vec<DVec3>, Fault> {
    let needed = binary_length(bytes).unwrap_or(HEADER as u64);
    if needed > bytes.len() as u64 {
        return Err(Fault::new(format!(
            "the file is cut short: it has {} bytes, and its header calls for {needed}",
            bytes.len()
        )));
    }
    limits::VERTICES.check(3 * ((needed as usize - HEADER) / FACET))?;
    let mut positions = Vec::new();
    for (index, facet) in bytes[HEADER..needed as usize].chunks_exact(FACET).enumerate() {
        progress.reached(index * FACET, bytes.len())?;
        let numbers: Vec<f64> = facet[12..48]
            .as_chunks()
            .0
            .iter()
            .map(|&number| f32::from_le_bytes(number).into())
            .collect();
        if !numbers.iter().all(|number| number.is_finite()) {
            return Err(
                Fault::new("a coordinate is NaN or infinite").at(format!("triangle {}", index + 1))
            );
        }
        positions.extend(numbers.chunks(3).map(DVec3::from_slice));
    }
    Ok(positions)
}

fn read_ascii(text: &str, progress: &Progress) -> Result<Vec<DVec3>, Fault> {
    let (mut words, mut positions) = (Words::new(text), Vec::new());
    while !words.is_at_end() {
        progress.reached(words.offset(), text.len())?;
        limits::VERTICES.check(positions.len())?;
        if words.accept("solid") || words.accept("endsolid") {
            while !words.is_at_line_end() {
                words.next();
            }
            continue;
        }
        words.expect("facet")?;
        if words.accept("normal") {
            (0..3).for_each(|_| _ = words.next());
        }
        ["outer", "loop"].into_iter().try_for_each(|keyword| words.expect(keyword))?;
        for _ in 0..3 {
            words.expect("vertex")?;
            let mut number = || words.number("a coordinate");
            positions.push(DVec3::new(number()?, number()?, number()?));
        }
        ["endloop", "endfacet"].into_iter().try_for_each(|keyword| words.expect(keyword))?;
    }
    Ok(positions)
}
