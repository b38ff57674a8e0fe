use std::path::PathBuf;
use std::sync::Arc;

use glam::{DVec3, Vec2, Vec3, Vec4};

use super::{Bounds, Influence, Shape, Up};

/// Triangles and lines over shared vertices. An attribute has one entry a position, or none.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Geometry {
    /// In the node's own coordinates.
    pub positions: Vec<DVec3>,
    /// Unit normals.
    pub normals: Vec<Vec3>,
    /// Texture coordinates, from the image's top left.
    pub uvs: Vec<Vec2>,
    /// Linear RGB and opacity.
    pub colors: Vec<Vec4>,
    /// The joints that move each vertex, in a mesh that has a skin.
    pub influences: Vec<Influence>,
    /// Counter-clockwise seen from the front.
    pub triangles: Vec<[u32; 3]>,
    /// Lines. A vertex joined to itself is a dot.
    pub edges: Vec<[u32; 2]>,
    /// The positions as the file lists them, if they had to be copied out to each triangle.
    pub(crate) listed: Vec<DVec3>,
}

impl Geometry {
    fn listed(&self) -> &[DVec3] {
        if self.listed.is_empty() { &self.positions } else { &self.listed }
    }

    /// A triangle's three positions.
    pub fn corners(&self, triangle: [u32; 3]) -> [DVec3; 3] {
        triangle.map(|vertex| self.positions[vertex as usize])
    }

    /// Twice the triangle's area, along its normal.
    fn area_vector(&self, triangle: [u32; 3]) -> DVec3 {
        let [a, b, c] = self.corners(triangle);
        (b - a).cross(c - a)
    }

    /// Gives each vertex the mean normal of the triangles that share it.
    pub(crate) fn shade_smooth(&mut self) {
        let mut sums = vec![DVec3::ZERO; self.positions.len()];
        for &triangle in &self.triangles {
            let area = self.area_vector(triangle);
            triangle.iter().for_each(|&vertex| sums[vertex as usize] += area);
        }
        self.normals = sums.into_iter().map(|sum| sum.normalize_or(DVec3::Y).as_vec3()).collect();
    }

    /// Gives each triangle three vertices of its own, with its own normal.
    pub(crate) fn shade_flat(&mut self) {
        *self = Self {
            listed: self.positions.clone(),
            ..self.unshared(self.triangles.clone(), self.edges.clone())
        };
        self.shade_smooth();
    }

    pub(crate) fn with_only_triangles(&self, keep: impl Fn([u32; 3]) -> bool) -> Self {
        self.unshared(
            self.triangles.iter().copied().filter(|&triangle| keep(triangle)).collect(),
            Vec::new(),
        )
    }

    /// Some of the triangles and edges, each with vertices of its own.
    fn unshared(&self, mut triangles: Vec<[u32; 3]>, mut edges: Vec<[u32; 2]>) -> Self {
        fn copies<T: Copy>(values: &[T], sources: &[u32]) -> Vec<T> {
            sources.iter().filter_map(|&vertex| values.get(vertex as usize)).copied().collect()
        }
        let sources = [triangles.as_flattened(), edges.as_flattened()].concat();
        triangles
            .iter_mut()
            .flatten()
            .chain(edges.iter_mut().flatten())
            .zip(0..)
            .for_each(|(index, next)| *index = next);
        Self {
            positions: copies(&self.positions, &sources),
            normals: copies(&self.normals, &sources),
            uvs: copies(&self.uvs, &sources),
            colors: copies(&self.colors, &sources),
            influences: copies(&self.influences, &sources),
            triangles,
            edges,
            listed: Vec::new(),
        }
    }

    /// Adds another geometry that has the same attributes.
    pub(crate) fn append(&mut self, other: Self) {
        let offset = self.positions.len() as u32;
        self.triangles.extend(other.triangles.iter().map(|corners| corners.map(|i| i + offset)));
        self.edges.extend(other.edges.iter().map(|ends| ends.map(|i| i + offset)));
        self.positions.extend(other.positions);
        self.normals.extend(other.normals);
        self.uvs.extend(other.uvs);
        self.colors.extend(other.colors);
    }
}

/// What a texture does beyond its edges.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wrap {
    /// It starts again.
    Repeat,
    /// It runs back.
    Mirror,
    /// The edge's colour goes on.
    Clamp,
}

/// What a texture looks like from close up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter {
    /// Blended.
    Linear,
    /// Blocky.
    Nearest,
}

/// An image for a base colour.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Texture {
    /// Width and height.
    pub size: [u32; 2],
    /// sRGB and opacity, four bytes a pixel, in rows from the top.
    pub pixels: Vec<u8>,
    /// Across and down.
    pub wrap: [Wrap; 2],
    /// How it is magnified.
    pub filter: Filter,
}

/// The look of a surface.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Material {
    /// Linear RGB and opacity, which multiply the texture and the vertex colours.
    pub color: Vec4,
    /// The base colour's image.
    pub texture: Option<Arc<Texture>>,
    /// Whether the backs of triangles are drawn too.
    pub double_sided: bool,
    /// Whether opacity lets what is behind show through.
    pub blended: bool,
    /// Nothing is drawn where the opacity is below this.
    pub alpha_cutoff: f32,
}

impl Default for Material {
    fn default() -> Self {
        Self {
            color: Vec4::ONE,
            texture: None,
            double_sided: false,
            blended: false,
            alpha_cutoff: 0.0,
        }
    }
}

/// A piece of a mesh that has one material.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Part {
    /// Its shape.
    pub geometry: Arc<Geometry>,
    /// Its look.
    pub material: Material,
}

/// Where a mesh came from, which is all that a scene file keeps of it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum MeshSource {
    /// One of the built-in shapes.
    Shape {
        /// Which.
        shape: Shape,
        /// Its scale along each axis.
        size: DVec3,
        /// Where its middle lies in the node's coordinates.
        center: DVec3,
    },
    /// Given vertex by vertex.
    Listed {
        /// The positions.
        vertices: Vec<DVec3>,
        /// Lines, by their ends' indices.
        edges: Vec<[u32; 2]>,
        /// Triangles, by their corners' indices.
        triangles: Vec<[u32; 3]>,
    },
    /// One of a model file's meshes.
    File {
        /// The model, as an absolute path.
        path: PathBuf,
        /// The mesh's index there.
        index: usize,
    },
    /// What a log carries.
    Body {
        /// A whole model, as an absolute path. Without one it is the aircraft.
        model: Option<PathBuf>,
        /// How far it reaches from the origin.
        reach: f64,
        /// The way up that it stands in, unless it keeps its own axes.
        up: Option<Up>,
    },
}

/// Something to draw, in a node's own coordinates. Meshes from the same source are equal.
#[derive(Debug)]
pub struct Mesh {
    source: MeshSource,
    parts: Vec<Part>,
    bounds: Option<Bounds>,
    reach: f64,
    /// By joint index, the box around the vertices that the joint moves.
    joint_bounds: Vec<Option<Bounds>>,
}

impl PartialEq for Mesh {
    fn eq(&self, other: &Self) -> bool {
        self.source == other.source
    }
}

impl Mesh {
    pub(crate) fn new(source: MeshSource, parts: Vec<Part>) -> Self {
        let positions = || parts.iter().flat_map(|part| part.geometry.positions.iter().copied());
        let reach = positions().map(DVec3::length).fold(0.0, f64::max);
        let mut joint_bounds: Vec<Option<Bounds>> = Vec::new();
        for (&position, influence) in parts
            .iter()
            .flat_map(|part| part.geometry.positions.iter().zip(&part.geometry.influences))
        {
            for (joint, _) in
                influence.joints.into_iter().zip(influence.weights).filter(|pair| pair.1 > 0.0)
            {
                joint_bounds.resize(joint_bounds.len().max(usize::from(joint) + 1), None);
                let (bounds, point) = (
                    &mut joint_bounds[usize::from(joint)],
                    Bounds { min: position, max: position },
                );
                *bounds = Some(bounds.map_or(point, |bounds| bounds.union(point)));
            }
        }
        Self { source, bounds: Bounds::around(positions()), reach, joint_bounds, parts }
    }

    pub(crate) fn joint_bounds(&self) -> &[Option<Bounds>] {
        &self.joint_bounds
    }

    /// A built-in shape, scaled by `size` and then moved to `center`.
    pub fn from_shape(shape: Shape, size: DVec3, center: DVec3) -> Self {
        let mut geometry = shape.geometry();
        geometry.positions.iter_mut().for_each(|position| *position = *position * size + center);
        for normal in &mut geometry.normals {
            *normal = (normal.as_dvec3() / size).normalize_or(DVec3::Y).as_vec3();
        }
        let part = Part { geometry: Arc::new(geometry), material: Material::default() };
        Self::new(MeshSource::Shape { shape, size, center }, vec![part])
    }

    /// Flat triangles and lines, or `None` if one of their indices is past the last vertex.
    pub fn from_lists(
        vertices: Vec<DVec3>,
        edges: Vec<[u32; 2]>,
        triangles: Vec<[u32; 3]>,
    ) -> Option<Self> {
        let mut indices = edges.iter().flatten().chain(triangles.iter().flatten());
        indices.all(|&index| (index as usize) < vertices.len()).then_some(())?;
        let mut geometry = Geometry {
            positions: vertices.clone(),
            edges: edges.clone(),
            triangles: triangles.clone(),
            ..Geometry::default()
        };
        if !triangles.is_empty() {
            geometry.shade_flat();
        }
        let part = Part {
            geometry: Arc::new(geometry),
            material: Material { double_sided: true, ..Material::default() },
        };
        Some(Self::new(MeshSource::Listed { vertices, edges, triangles }, vec![part]))
    }

    /// Its vertices, as its source lists them.
    pub fn vertices(&self) -> impl Iterator<Item = DVec3> {
        self.parts.iter().flat_map(|part| part.geometry.listed()).copied()
    }

    /// How many [`Self::vertices`] there are.
    pub fn vertex_count(&self) -> usize {
        self.parts.iter().map(|part| part.geometry.listed().len()).sum()
    }

    /// Where it came from.
    pub fn source(&self) -> &MeshSource {
        &self.source
    }

    /// Its pieces.
    pub fn parts(&self) -> &[Part] {
        &self.parts
    }

    /// The box around its vertices, if it has any.
    pub fn bounds(&self) -> Option<Bounds> {
        self.bounds
    }

    /// How far its furthest vertex is from the origin.
    pub fn reach(&self) -> f64 {
        self.reach
    }
}
