//! Puts a whole frame together: each viewport into its own texture, then egui over them. The
//! window, `poselab render` and the tests all draw through here.

use egui::epaint::{ImageDelta, Primitive, TextureAtlas};
use egui::{ClippedPrimitive, Color32, Pos2, Rect, TextureId, TexturesDelta};

use super::blit::Blitter;
use super::canvas::Canvas;
use super::renderer::{Renderer, begin_pass};
use super::{DrawList, Gpu};

/// A picture of a draw list. In egui's shapes, the nth of a frame is `TextureId::User(n)`.
#[derive(Default)]
pub struct Viewport {
    pub size_in_pixels: [u32; 2],
    pub list: DrawList,
}

/// One frame, ready to draw.
pub struct Frame {
    pub viewports: Vec<Viewport>,
    pub primitives: Vec<ClippedPrimitive>,
    pub textures: TexturesDelta,
    pub pixels_per_point: f32,
    /// The panels' colour. Clearing to it costs far less than painting them.
    pub background: Color32,
}

impl Frame {
    /// For graphics that are new, and lack those that egui has sent so far.
    pub fn add_all_glyphs(&mut self, context: &egui::Context) {
        let glyphs = context.fonts(|fonts| fonts.image());
        let whole = ImageDelta::full(glyphs, TextureAtlas::texture_options());
        self.textures.push(TextureId::default(), whole);
    }
}

pub struct Compositor {
    renderer: Renderer,
    blitter: Blitter,
    egui: egui_wgpu::Renderer,
    canvases: Vec<(Canvas, TextureId)>,
    /// Textures to free once the commands that still use them have been submitted.
    freed: Vec<TextureId>,
}

impl Compositor {
    pub fn new(gpu: &Gpu, format: wgpu::TextureFormat) -> Self {
        let options = egui_wgpu::RendererOptions { dithering: false, ..Default::default() };
        let renderer = Renderer::new(gpu);
        Self {
            blitter: Blitter::new(gpu, &renderer.pipelines, format),
            renderer,
            egui: egui_wgpu::Renderer::new(&gpu.device, format, options),
            canvases: Vec::new(),
            freed: Vec::new(),
        }
    }

    /// The commands that draw a frame into `target`.
    pub fn encode(
        &mut self,
        gpu: &Gpu,
        mut frame: Frame,
        target: &wgpu::TextureView,
    ) -> Vec<wgpu::CommandBuffer> {
        let mut encoder = gpu
            .device
            .create_command_encoder(&wgpu::CommandEncoderDescriptor { label: Some("frame") });
        self.fit_canvases(gpu, &frame.viewports);
        for (viewport, (canvas, _)) in frame.viewports.iter().zip(&mut self.canvases) {
            self.renderer.draw(gpu, &mut encoder, canvas, &viewport.list, frame.pixels_per_point);
        }
        let pixels = egui::vec2(target.texture().width() as f32, target.texture().height() as f32);
        let screen = Rect::from_min_size(Pos2::ZERO, pixels / frame.pixels_per_point);
        for clipped in &mut frame.primitives {
            if let Primitive::Mesh(mesh) = &mut clipped.primitive
                && let TextureId::User(viewport) = mesh.texture_id
                && let Some((canvas, id)) = self.canvases.get(viewport as usize)
            {
                match self.blitter.replacing(mesh, &canvas.picture_group, screen) {
                    Some(blit) => clipped.primitive = blit,
                    None => mesh.texture_id = *id,
                }
            }
        }

        for (id, deltas) in frame.textures.set.drain() {
            deltas
                .iter()
                .for_each(|delta| self.egui.update_texture(&gpu.device, &gpu.queue, id, delta));
        }
        let screen = egui_wgpu::ScreenDescriptor {
            size_in_pixels: [target.texture().width(), target.texture().height()],
            pixels_per_point: frame.pixels_per_point,
        };
        let mut commands = self.egui.update_buffers(
            &gpu.device,
            &gpu.queue,
            &mut encoder,
            &frame.primitives,
            &screen,
        );
        let mut pass = begin_pass(&mut encoder, "egui", target, frame.background, None, None)
            .forget_lifetime();
        self.egui.render(&mut pass, &frame.primitives, &screen);
        drop(pass);
        commands.push(encoder.finish());
        self.freed = frame.textures.free.drain().collect();
        commands
    }

    fn fit_canvases(&mut self, gpu: &Gpu, viewports: &[Viewport]) {
        let mut old = std::mem::take(&mut self.canvases).into_iter();
        for viewport in viewports {
            let size = viewport.size_in_pixels.map(|side| side.clamp(1, gpu.largest_texture()));
            let fitting = match old.next() {
                Some(kept) if kept.0.size == size => kept,
                unfit => {
                    self.freed.extend(unfit.map(|(_, id)| id));
                    let canvas = self.renderer.canvas(gpu, size);
                    let id = self.egui.register_native_texture(
                        &gpu.device,
                        &canvas.picture,
                        wgpu::FilterMode::Nearest,
                    );
                    (canvas, id)
                }
            };
            self.canvases.push(fitting);
        }
        self.freed.extend(old.map(|(_, id)| id));
        self.freed.drain(..).for_each(|id| self.egui.free_texture(&id));
    }
}
