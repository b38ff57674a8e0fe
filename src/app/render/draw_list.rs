use std::sync::Arc;

use egui::Color32;
use glam::{DMat3, DMat4, DVec3, DVec4, Mat4, Vec4};

use super::Sketch;
use crate::scene::{Bounds, Geometry, Material};
use crate::transform::normal_matrix;

/// Everything in one picture, as plain data.
#[derive(Clone, Default)]
pub struct DrawList {
    pub view_from_world: DMat4,
    /// With depth from 0 to 1.
    pub clip_from_view: DMat4,
    /// Where the sky's light comes from.
    pub up: DVec3,
    /// At the top and at the bottom.
    pub backdrop: [Color32; 2],
    pub shadow: Option<Shadow>,
    pub meshes: Vec<MeshDraw>,
    /// Sketches that outlive the frame, each with its world matrix. They are uploaded once.
    pub kept: Vec<(Arc<Sketch>, DMat4)>,
    /// This frame's lines, which meshes can hide.
    pub sketch: Sketch,
    /// This frame's lines, which nothing hides.
    pub overlay: Sketch,
}

/// A patch of ground that takes the meshes' shadow from straight above.
#[derive(Clone, Copy)]
pub struct Shadow {
    /// The patch is the square within ±1 in the XY plane.
    pub world_from_patch: DMat4,
    pub color: Color32,
}

/// The top three rows of an affine matrix, as the shaders fetch them.
pub type MatrixRows = [Vec4; 3];

pub fn matrix_rows(matrix: Mat4) -> MatrixRows {
    let rows = matrix.transpose();
    [rows.x_axis, rows.y_axis, rows.z_axis]
}

/// Many of one mesh in one draw. Their matrices come before `world_from_local`.
#[derive(Clone)]
pub struct Copies {
    /// Copy after copy, as many for each. Several draws may share them.
    pub rows: Arc<Vec<MatrixRows>>,
    pub count: u32,
    /// Which of a copy's matrices is this mesh's, or its first joint's.
    pub first: u32,
    pub skinned: bool,
}

#[derive(Clone)]
pub struct MeshDraw {
    pub geometry: Arc<Geometry>,
    pub material: Material,
    pub world_from_local: DMat4,
    /// Carries normals into the world.
    pub normal_matrix: DMat3,
    /// For a skinned mesh, each joint's matrix, which comes before `world_from_local`.
    pub joints: Option<Arc<[DMat4]>>,
    pub copies: Option<Copies>,
    /// Whether joints carry normals as they carry points, which is wrong.
    pub naive_normals: bool,
    /// Multiplies the material's colour and opacity.
    pub tint: Color32,
    /// From 0, lit as usual, to 1, unlit.
    pub glow: f32,
    /// Whether the mesh's own colours and texture give way to the tint.
    pub plain: bool,
    /// Above zero, the colour shows how far `normal_matrix` is off, up to this many radians.
    pub error_scale: f32,
    /// A plane in the mesh's coordinates. Only what is on its positive side is drawn.
    pub kept: DVec4,
    /// The box around a mesh that casts a shadow, in its own coordinates.
    pub caster: Option<Bounds>,
}

impl MeshDraw {
    pub fn new(geometry: &Arc<Geometry>, world_from_local: DMat4, tint: Color32) -> Self {
        Self {
            geometry: geometry.clone(),
            material: Material::default(),
            world_from_local,
            normal_matrix: normal_matrix(world_from_local),
            tint,
            glow: 0.0,
            plain: false,
            joints: None,
            copies: None,
            naive_normals: false,
            error_scale: 0.0,
            kept: DVec4::W,
            caster: None,
        }
    }

    /// Shows the classic mistake.
    pub fn carry_normals_by_model_matrix(&mut self) {
        (self.normal_matrix, self.naive_normals) = (DMat3::from_mat4(self.world_from_local), true);
    }

    pub fn paint_over(&mut self, color: Color32) {
        (self.tint, self.plain) = (color, true);
    }

    /// In a colour that is seen through. It glows, and casts no shadow.
    pub fn make_ghost(&mut self, color: Color32) {
        self.paint_over(color);
        (self.glow, self.caster) = (0.35, None);
    }

    pub fn is_see_through(&self) -> bool {
        self.material.blended || !self.tint.is_opaque()
    }

    /// A negative determinant flips the winding of front faces.
    pub fn is_mirrored(&self) -> bool {
        let first_joint =
            self.joints.as_deref().and_then(<[DMat4]>::first).map_or(1.0, DMat4::determinant);
        self.world_from_local.determinant() * first_joint < 0.0
    }
}
