//! Wavefront OBJ, as one mesh. It is read here, and not by a crate, so that errors have a line
//! and concave faces are cut up correctly.

use std::collections::{HashMap, HashSet};
use std::path::Path;

use glam::{DVec3, Vec3, Vec4};

use super::notices::Notices;
use super::text::{self, Text};
use super::words::parse_number;
use super::{Fault, Progress, files, limits, paths};
use crate::scene::Geometry;

#[derive(Default)]
struct Reader {
    geometry: Geometry,
    /// By the index of the listed vertex, where the file gives one.
    vertex_colors: Vec<Option<Vec4>>,
    normals: Vec<DVec3>,
    materials: HashMap<String, Vec4>,
    libraries: HashSet<String>,
    material: Option<Vec4>,
    notices: Notices,
}

pub(super) fn read(
    text: Text<'_>,
    path: &Path,
    progress: &Progress,
) -> Result<(Geometry, Vec<String>), Fault> {
    let mut reader =
        Reader { notices: Notices(text.notice.into_iter().collect()), ..Reader::default() };
    let (mut done, mut statement) = (0, String::new());
    for (index, line) in text.content.lines().enumerate() {
        done += line.len() + 1;
        progress.reached(done, text.content.len() + 1)?;
        let line = line.split('#').next().unwrap_or_default().trim_end();
        statement.extend([line.trim_end_matches('\\'), " "]);
        if !line.ends_with('\\') {
            reader
                .statement(&statement, path)
                .map_err(|fault| fault.at(format!("line {}", index + 1)))?;
            statement.clear();
        }
    }
    if reader.geometry.listed.is_empty() {
        return Err(Fault::new("it has no vertices"));
    }
    // With nothing to join them, the vertices are a cloud of points.
    if reader.geometry.positions.is_empty() {
        let all: Vec<u32> =
            (0..reader.geometry.listed.len()).map(|vertex| reader.add(vertex, DVec3::Y)).collect();
        reader.geometry.edges = all.into_iter().map(|vertex| [vertex; 2]).collect();
    }
    Ok((reader.geometry, reader.notices.0))
}

fn numbers(words: &[&str]) -> Result<Vec<f64>, Fault> {
    let number = |word: &&str| {
        parse_number(word)
            .ok_or_else(|| Fault::new(format!("expected a number, but found {word:?}")))
    };
    match words.iter().map(number).collect::<Result<Vec<_>, _>>()? {
        numbers if numbers.len() < 3 => {
            Err(Fault::new(format!("expected three numbers, but found {}", numbers.len())))
        }
        numbers => Ok(numbers),
    }
}

/// OBJ counts from 1, and from the latest backwards with negative numbers.
fn resolve(word: &str, count: usize, what: &str) -> Result<usize, Fault> {
    let index: i64 = word
        .parse()
        .map_err(|_| Fault::new(format!("expected the number of a {what}, but found {word:?}")))?;
    let from_zero = if index < 0 { count as i64 + index } else { index - 1 };
    (usize::try_from(from_zero).ok().filter(|&index| index < count)).ok_or_else(|| {
        Fault::new(format!("there is no {what} {index}: {count} have been listed, counting from 1"))
    })
}

impl Reader {
    fn statement(&mut self, statement: &str, path: &Path) -> Result<(), Fault> {
        limits::LINE.check(statement.len())?;
        limits::VERTICES.check(
            self.geometry.positions.len().max(self.geometry.listed.len()).max(self.normals.len()),
        )?;
        let words: Vec<&str> = statement.split_whitespace().collect();
        let Some((keyword, rest)) = words.split_first() else { return Ok(()) };
        match &*keyword.to_ascii_lowercase() {
            "v" => {
                let numbers = numbers(rest)?;
                self.geometry.listed.push(DVec3::from_slice(&numbers));
                // Scanners add a colour, in sRGB.
                let color = numbers
                    .get(3..6)
                    .map(|rgb| DVec3::from_slice(rgb).clamp(DVec3::ZERO, DVec3::ONE).powf(2.2));
                self.vertex_colors.push(color.map(|rgb| rgb.as_vec3().extend(1.0)));
            }
            "vn" => self.normals.push(DVec3::from_slice(&numbers(rest)?)),
            "f" => self.face(rest)?,
            "l" | "p" => {
                let corners: Vec<u32> = self
                    .corners(rest)?
                    .into_iter()
                    .map(|(vertex, _)| self.add(vertex, DVec3::Y))
                    .collect();
                let span = if keyword.eq_ignore_ascii_case("l") { 2 } else { 1 };
                self.geometry
                    .edges
                    .extend(corners.windows(span).map(|ends| [ends[0], ends[span - 1]]));
            }
            "mtllib" if !self.libraries.insert(rest.join(" ")) => {}
            "mtllib" => {
                if let Err(fault) = self.library(path, &rest.join(" ")) {
                    self.notices
                        .add(format!("The colours in {:?} are left out: {fault}.", rest.join(" ")));
                }
            }
            "usemtl" => self.material = self.materials.get(&rest.join(" ")).copied(),
            "curv" | "curv2" | "surf" => {
                self.notices.add("Free-form curves and surfaces are left out.")
            }
            "vt" | "vp" | "o" | "g" | "s" | "mg" => {}
            _ if self.notices.0.len() < 8 => {
                self.notices.add(format!("Lines that start with {keyword:?} are left out."))
            }
            _ => {}
        }
        Ok(())
    }

    /// Each corner's vertex, and its normal if it has one.
    fn corners(&self, words: &[&str]) -> Result<Vec<(usize, Option<DVec3>)>, Fault> {
        let corner = |word: &&str| {
            let mut parts = word.split('/');
            let vertex =
                resolve(parts.next().unwrap_or_default(), self.geometry.listed.len(), "vertex")?;
            let normal = parts
                .nth(1)
                .filter(|part| !part.is_empty())
                .map(|part| resolve(part, self.normals.len(), "normal"));
            Ok((
                vertex,
                normal.transpose()?.and_then(|normal| self.normals[normal].try_normalize()),
            ))
        };
        words.iter().map(corner).collect()
    }

    fn add(&mut self, vertex: usize, normal: DVec3) -> u32 {
        self.geometry.positions.push(self.geometry.listed[vertex]);
        self.geometry.normals.push(normal.as_vec3());
        self.geometry
            .colors
            .push(self.vertex_colors[vertex].or(self.material).unwrap_or(Geometry::DEFAULT_COLOR));
        self.geometry.positions.len() as u32 - 1
    }

    fn face(&mut self, words: &[&str]) -> Result<(), Fault> {
        limits::CORNERS.check(words.len())?;
        if words.len() < 3 {
            return Err(Fault::new(format!(
                "a face needs three corners, but this one has {}",
                words.len()
            )));
        }
        let corners = self.corners(words)?;
        let points: Vec<DVec3> = corners
            .iter()
            .map(|corner| self.geometry.listed[corner.0] - self.geometry.listed[corners[0].0])
            .collect();
        // The sum of the fan's areas is the normal of a concave face too.
        let normal = points
            .windows(2)
            .map(|pair| pair[0].cross(pair[1]))
            .sum::<DVec3>()
            .normalize_or(DVec3::Y);
        let added: Vec<u32> = corners
            .into_iter()
            .map(|(vertex, given)| self.add(vertex, given.unwrap_or(normal)))
            .collect();
        if let [a, b, c] = added[..] {
            self.geometry.triangles.push([a, b, c]);
            return Ok(());
        }
        let (u, v) = normal.any_orthonormal_pair();
        let flat: Vec<f64> = points.iter().flat_map(|point| [point.dot(u), point.dot(v)]).collect();
        let cut = earcutr::earcut(&flat, &[], 2)
            .map_err(|_| Fault::new("the face cannot be cut into triangles"))?;
        for &[a, b, c] in cut.as_chunks().0 {
            let is_reversed =
                (points[b] - points[a]).cross(points[c] - points[a]).dot(normal) < 0.0;
            self.geometry
                .triangles
                .push(if is_reversed { [a, c, b] } else { [a, b, c] }.map(|corner| added[corner]));
        }
        Ok(())
    }

    /// Takes each material's diffuse colour.
    fn library(&mut self, path: &Path, name: &str) -> Result<(), Fault> {
        let bytes = files::read(&paths::beside(path, name)?)?;
        let mut material = String::new();
        for (index, line) in text::decode_lines(&bytes)?.content.lines().enumerate() {
            match &line.split('#').next().unwrap_or_default().split_whitespace().collect::<Vec<_>>()
                [..]
            {
                ["newmtl", name @ ..] => material = name.join(" "),
                ["Kd", rgb @ ..] => {
                    let color = DVec3::from_slice(
                        &numbers(rgb).map_err(|fault| fault.at(format!("line {}", index + 1)))?,
                    );
                    self.materials.insert(
                        material.clone(),
                        color.as_vec3().clamp(Vec3::ZERO, Vec3::ONE).extend(1.0),
                    );
                }
                ["map_Kd", ..] => self.notices.add("Textures of OBJ materials are left out."),
                _ => {}
            }
        }
        Ok(())
    }
}
