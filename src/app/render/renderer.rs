//! Turns a draw list into uniforms and draw calls.

use std::collections::HashMap;
use std::sync::Arc;

use egui::Color32;
use glam::{DMat4, DVec3};

use super::canvas::Canvas;
use super::joints::Joints;
use super::pipelines::{Carrier, Pipelines, Technique};
use super::uniforms::{FrameUniform, ObjectUniform};
use super::uploads::{GpuGeometry, GpuSketch, Items, Uploads};
use super::{Copies, DrawList, Gpu, MeshDraw, matrix_rows};

pub(super) struct Renderer {
    pub pipelines: Pipelines,
    uploads: Uploads,
}

/// One draw call.
struct Call {
    technique: Technique,
    uniform: ObjectUniform,
    image: Option<wgpu::BindGroup>,
    vertices: Option<Items>,
    indices: Option<Items>,
    influences: Option<Items>,
    joints: Option<Arc<[DMat4]>>,
    copies: Option<Copies>,
}

impl Call {
    fn new(technique: Technique, uniform: ObjectUniform, vertices: Option<Items>) -> Self {
        Self {
            technique,
            uniform,
            image: None,
            vertices,
            indices: None,
            influences: None,
            joints: None,
            copies: None,
        }
    }

    fn of_mesh(
        technique: impl FnOnce(Carrier) -> Technique,
        uniform: ObjectUniform,
        mesh: &MeshDraw,
        geometry: &GpuGeometry,
    ) -> Self {
        let has_joints =
            mesh.copies.as_ref().map_or(mesh.joints.is_some(), |copies| copies.skinned);
        let influences = geometry.influences.clone().filter(|_| has_joints);
        let carrier = match (&influences, &mesh.copies) {
            (Some(_), _) => Carrier::Skin,
            (None, Some(_)) => Carrier::OneJoint,
            (None, None) => Carrier::None,
        };
        Self {
            indices: geometry.indices.clone(),
            joints: mesh.joints.clone(),
            copies: mesh.copies.clone(),
            influences,
            ..Self::new(technique(carrier), uniform, geometry.vertices.clone())
        }
    }
}

impl Renderer {
    pub fn new(gpu: &Gpu) -> Self {
        let pipelines = Pipelines::new(gpu);
        Self { uploads: Uploads::new(gpu, &pipelines), pipelines }
    }

    pub fn canvas(&self, gpu: &Gpu, size: [u32; 2]) -> Canvas {
        Canvas::new(gpu, &self.pipelines, size)
    }

    pub fn draw(
        &mut self,
        gpu: &Gpu,
        encoder: &mut wgpu::CommandEncoder,
        canvas: &mut Canvas,
        list: &DrawList,
        pixels_per_point: f32,
    ) {
        self.uploads.forget_dropped();
        let mut calls = self.silhouette_calls(gpu, list);
        let silhouettes = calls.len();
        self.scene_calls(gpu, canvas, list, &mut calls);

        let joints = gather_joints(&mut calls);
        let objects: Vec<ObjectUniform> = calls.iter().map(|call| call.uniform).collect();
        let frame = FrameUniform::new(list, canvas.size, pixels_per_point);
        let uniforms = canvas.write_uniforms(gpu, &self.pipelines, frame, &objects, &joints);

        let mut calls = calls.iter().enumerate();
        if list.shadow.is_some() {
            let mut pass =
                begin_pass(encoder, "shadow", &canvas.shadow, Color32::BLACK, None, None);
            self.encode(gpu, &mut pass, &uniforms, calls.by_ref().take(silhouettes));
        }
        let mut pass = match &canvas.multisampled {
            Some(samples) => begin_pass(
                encoder,
                "scene",
                samples,
                Color32::BLACK,
                Some(&canvas.picture),
                Some(&canvas.depth),
            ),
            None => begin_pass(
                encoder,
                "scene",
                &canvas.picture,
                Color32::BLACK,
                None,
                Some(&canvas.depth),
            ),
        };
        self.encode(gpu, &mut pass, &uniforms, calls);
    }

    fn silhouette_calls(&mut self, gpu: &Gpu, list: &DrawList) -> Vec<Call> {
        let Some(shadow) = list.shadow else { return Vec::new() };
        let flatten = DMat4::from_diagonal(DVec3::new(1.0, 1.0, 0.0).extend(1.0));
        let clip_from_world = flatten * shadow.world_from_patch.inverse_or_zero();
        let call = |mesh: &MeshDraw| {
            let geometry = self.uploads.geometry(gpu, &mesh.geometry);
            let uniform =
                ObjectUniform::unlit(clip_from_world * mesh.world_from_local, Color32::WHITE);
            Call::of_mesh(|carrier| Technique::Silhouette { carrier }, uniform, mesh, &geometry)
        };
        list.meshes.iter().filter(|mesh| mesh.caster.is_some()).map(call).collect()
    }

    /// Solid things first, then see-through ones from back to front, then what nothing hides.
    fn scene_calls(
        &mut self,
        gpu: &Gpu,
        canvas: &mut Canvas,
        list: &DrawList,
        calls: &mut Vec<Call>,
    ) {
        let clip_from_world = list.clip_from_view * list.view_from_world;
        let unlit = |world_from_local: DMat4, tint: Color32| {
            ObjectUniform::unlit(clip_from_world * world_from_local, tint)
        };
        let sketch_calls = |sketch: GpuSketch, world_from_local: DMat4, on_top: bool| {
            let uniform = unlit(world_from_local, Color32::WHITE);
            [
                Call::new(Technique::Flat { on_top }, uniform, sketch.vertices),
                Call::new(Technique::Lines { on_top }, uniform, sketch.segments),
            ]
        };
        calls.push(Call::new(Technique::Backdrop, unlit(DMat4::IDENTITY, Color32::WHITE), None));

        let (mut see_through, solid): (Vec<_>, Vec<_>) =
            list.meshes.iter().partition(|mesh| mesh.is_see_through());
        solid.into_iter().for_each(|mesh| self.mesh_calls(gpu, list, mesh, calls));
        if let Some(shadow) = list.shadow {
            let call =
                Call::new(Technique::Shadow, unlit(shadow.world_from_patch, shadow.color), None);
            calls.push(Call { image: Some(canvas.shadow_group.clone()), ..call });
        }
        for (sketch, world_from_local) in &list.kept {
            let placed = *world_from_local * DMat4::from_translation(sketch.origin);
            calls.extend(sketch_calls(self.uploads.sketch(gpu, sketch), placed, false));
        }
        let hidden = canvas.write_sketch(gpu, &list.sketch, false);
        calls.extend(sketch_calls(hidden, DMat4::from_translation(list.sketch.origin), false));

        let depth = |mesh: &MeshDraw| (list.view_from_world * mesh.world_from_local.w_axis).z;
        see_through.sort_by(|a, b| depth(a).total_cmp(&depth(b)));
        see_through.into_iter().for_each(|mesh| self.mesh_calls(gpu, list, mesh, calls));

        let overlay = canvas.write_sketch(gpu, &list.overlay, true);
        calls.extend(sketch_calls(overlay, DMat4::from_translation(list.overlay.origin), true));
    }

    fn mesh_calls(&mut self, gpu: &Gpu, list: &DrawList, mesh: &MeshDraw, calls: &mut Vec<Call>) {
        let geometry = self.uploads.geometry(gpu, &mesh.geometry);
        let technique = |carrier: Carrier| Technique::Mesh {
            carrier,
            mirrored: mesh.is_mirrored(),
            double_sided: mesh.material.double_sided,
            see_through: mesh.is_see_through(),
            textured: mesh.material.texture.is_some(),
            shows_error: mesh.error_scale > 0.0,
        };
        let texture = mesh.material.texture.as_ref();
        calls.push(Call {
            image: texture.map(|texture| self.uploads.texture(gpu, &self.pipelines, texture)),
            ..Call::of_mesh(technique, ObjectUniform::lit(list, mesh), mesh, &geometry)
        });
        if geometry.edges.is_some() && mesh.copies.is_none() {
            calls.push(Call::new(
                Technique::Lines { on_top: false },
                ObjectUniform::edges(list, mesh),
                geometry.edges,
            ));
        }
    }

    fn encode<'a>(
        &mut self,
        gpu: &Gpu,
        pass: &mut wgpu::RenderPass<'_>,
        uniforms: &wgpu::BindGroup,
        calls: impl Iterator<Item = (usize, &'a Call)>,
    ) {
        for (index, call) in calls {
            let mut bind = |pass: &mut wgpu::RenderPass<'_>| {
                pass.set_pipeline(self.pipelines.get(gpu, call.technique));
                pass.set_bind_group(0, uniforms, &[(index * size_of::<ObjectUniform>()) as u32]);
                pass.set_bind_group(1, call.image.as_ref().unwrap_or(&self.uploads.white), &[]);
                if let Some(vertices) = &call.vertices {
                    pass.set_vertex_buffer(0, vertices.buffer.slice(..));
                }
            };
            let (vertices, instances) = match (call.technique, &call.vertices, &call.indices) {
                (Technique::Backdrop | Technique::Shadow, ..) => (4, 1),
                (Technique::Lines { .. }, Some(segments), _) => (4, segments.count),
                (Technique::Flat { .. }, Some(vertices), _) => (vertices.count, 1),
                (_, Some(_), Some(indices)) => {
                    bind(pass);
                    if let Some(influences) = &call.influences {
                        pass.set_vertex_buffer(1, influences.buffer.slice(..));
                    }
                    pass.set_index_buffer(indices.buffer.slice(..), wgpu::IndexFormat::Uint32);
                    pass.draw_indexed(
                        0..indices.count,
                        0,
                        0..call.copies.as_ref().map_or(1, |copies| copies.count),
                    );
                    continue;
                }
                _ => continue,
            };
            bind(pass);
            pass.draw(0..vertices, 0..instances);
        }
    }
}

/// Lines up every crowd's and every skin's matrices once, and tells each call where its own begin.
fn gather_joints(calls: &mut [Call]) -> Joints {
    let (mut all, mut starts) = (Joints::default(), HashMap::new());
    for call in calls.iter_mut() {
        let Some(Copies { rows, count, first, .. }) = &call.copies else { continue };
        let start = starts.entry(Arc::as_ptr(rows).addr()).or_insert_with(|| all.add(rows.clone()));
        (call.uniform.first_joint, call.uniform.joints_a_copy) =
            (*start + first, rows.len() as u32 / count);
    }
    let mut skins = Vec::new();
    for call in calls.iter_mut().filter(|call| call.copies.is_none()) {
        let Some(joints) = &call.joints else { continue };
        call.uniform.first_joint = *starts.entry(Arc::as_ptr(joints).addr()).or_insert_with(|| {
            let start = all.end() + skins.len() as u32;
            skins.extend(joints.iter().map(|joint| matrix_rows(joint.as_mat4())));
            start
        });
    }
    all.add(Arc::new(skins));
    all
}

/// A pass that starts from one colour, and keeps only its finished colours.
pub(super) fn begin_pass<'a>(
    encoder: &'a mut wgpu::CommandEncoder,
    label: &str,
    view: &wgpu::TextureView,
    background: Color32,
    resolve_target: Option<&wgpu::TextureView>,
    depth: Option<&wgpu::TextureView>,
) -> wgpu::RenderPass<'a> {
    let [r, g, b, a] = background.to_normalized_gamma_f32().map(f64::from);
    let store =
        if resolve_target.is_some() { wgpu::StoreOp::Discard } else { wgpu::StoreOp::Store };
    encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
        label: Some(label),
        color_attachments: &[Some(wgpu::RenderPassColorAttachment {
            view,
            depth_slice: None,
            resolve_target,
            ops: wgpu::Operations { load: wgpu::LoadOp::Clear(wgpu::Color { r, g, b, a }), store },
        })],
        depth_stencil_attachment: depth.map(|view| wgpu::RenderPassDepthStencilAttachment {
            view,
            depth_ops: Some(wgpu::Operations {
                load: wgpu::LoadOp::Clear(1.0),
                store: wgpu::StoreOp::Discard,
            }),
            stencil_ops: None,
        }),
        ..Default::default()
    })
}
