//! The window. It outlives its graphics: whenever they fail, they are made again.

use std::panic::{self, AssertUnwindSafe};
use std::sync::Arc;
use std::time::Duration;

use anyhow::{Context, Result, anyhow};
use winit::dpi::LogicalSize;
use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, OwnedDisplayHandle};
use winit::window::Window;

use super::graphics::Graphics;
use crate::app::platform::Instant;
use crate::app::render::Frame;

/// The height that a title bar and a task bar may take, in points.
const BARS: f32 = 68.0;
const TITLE: &str = "poselab";
/// An adapter that fails again within this time of a restart gives way to the next.
const PROBATION: Duration = Duration::from_secs(10);
/// How long to wait once every adapter has failed.
const REST: Duration = Duration::from_secs(2);

pub struct Screen {
    pub input: egui_winit::State,
    pub(super) graphics: Option<Graphics>,
    /// Whether the graphics are new, and lack the glyphs that egui has sent so far.
    lacks_fonts: bool,
    pub(super) restarted: Option<Instant>,
    failed_adapters: Vec<wgpu::AdapterInfo>,
    resting_until: Option<Instant>,
    occluded: bool,
    display: OwnedDisplayHandle,
    pub window: Arc<Window>,
}

impl Screen {
    pub fn open(
        event_loop: &ActiveEventLoop,
        context: &egui::Context,
        size: [f32; 2],
    ) -> Result<Self> {
        // The size may be from a larger monitor than this one.
        let room = event_loop
            .primary_monitor()
            .map(|monitor| monitor.size().to_logical::<f32>(monitor.scale_factor()));
        let room = room.filter(|room| room.width > 0.0).map_or([f32::INFINITY; 2], Into::into);
        let attributes = Window::default_attributes()
            .with_title(TITLE)
            .with_inner_size(LogicalSize::new(size[0].min(room[0]), size[1].min(room[1] - BARS)));
        let window =
            Arc::new(event_loop.create_window(attributes).context("the window cannot be made")?);
        let display = event_loop.owned_display_handle();
        let graphics = Graphics::open(&window, &display, &[])?;
        let input = egui_winit::State::new(
            context.clone(),
            egui::ViewportId::ROOT,
            &window,
            Some(window.scale_factor() as f32),
            window.theme(),
            Some(graphics.gpu.largest_texture() as usize),
        );
        window.request_redraw();
        Ok(Self {
            input,
            graphics: Some(graphics),
            lacks_fonts: false,
            restarted: None,
            failed_adapters: Vec::new(),
            resting_until: None,
            occluded: false,
            display,
            window,
        })
    }

    pub fn handle(&mut self, event: &WindowEvent) {
        if let WindowEvent::Occluded(occluded) = event {
            self.occluded = *occluded;
        }
        if self.input.on_window_event(&self.window, event).repaint {
            self.window.request_redraw();
        }
    }

    /// Some systems give a minimised window a size of zero, which no surface may have.
    pub fn is_visible(&self) -> bool {
        let size = self.window.inner_size();
        size.width > 0 && size.height > 0 && !self.occluded
    }

    /// Whether nothing can be shown, not even a question.
    pub fn is_blind(&self) -> bool {
        self.resting_until.is_some()
    }

    /// The texture to draw the next frame into, unless there is none to be had just now.
    pub fn acquire(&mut self) -> Option<wgpu::SurfaceTexture> {
        if !self.is_visible() {
            return None;
        }
        if self.graphics.is_none() && self.resting_until.is_none_or(|end| Instant::now() >= end) {
            self.restart();
        }
        self.with_graphics(|graphics, window| graphics.acquire(window)).flatten()
    }

    /// Gives how long the frame took to encode, or nothing if the graphics failed.
    pub fn present(&mut self, mut frame: Frame, target: wgpu::SurfaceTexture) -> Option<Duration> {
        if std::mem::take(&mut self.lacks_fonts) {
            frame.add_all_glyphs(self.input.egui_ctx());
        }
        let encoding =
            self.with_graphics(|graphics, window| graphics.present(window, frame, target))?;
        if self.resting_until.take().is_some() {
            self.window.set_title(TITLE);
        }
        Some(encoding)
    }

    /// Drops the graphics if `work` fails. wgpu and egui's renderer panic when a buffer cannot be
    /// mapped, as on a device that is lost or out of memory, so a panic is such a failure too.
    fn with_graphics<T>(
        &mut self,
        work: impl FnOnce(&mut Graphics, &Arc<Window>) -> Result<T>,
    ) -> Option<T> {
        let graphics = self.graphics.as_mut()?;
        let failure = match guarded(|| work(graphics, &self.window)) {
            Ok(value) => return Some(value),
            Err(failure) => failure,
        };
        log::warn!("starting the graphics again: {failure:#}");
        if self.restarted.is_some_and(|restarted| restarted.elapsed() < PROBATION) {
            self.failed_adapters.push(graphics.gpu.adapter.get_info());
        }
        let broken = self.graphics.take();
        let _ = panic::catch_unwind(AssertUnwindSafe(|| drop(broken)));
        self.window.request_redraw();
        None
    }

    fn restart(&mut self) {
        match guarded(|| Graphics::open(&self.window, &self.display, &self.failed_adapters)) {
            Ok(graphics) => {
                self.input.set_max_texture_side(graphics.gpu.largest_texture() as usize);
                self.graphics = Some(graphics);
                self.lacks_fonts = true;
                self.restarted = Some(Instant::now());
            }
            Err(failure) => {
                log::warn!("{failure:#}");
                self.failed_adapters.clear();
                self.resting_until = Some(Instant::now() + REST);
                self.window.set_title("poselab: no graphics adapter works just now; trying again");
            }
        }
    }
}

fn guarded<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    panic::catch_unwind(AssertUnwindSafe(work))
        .unwrap_or_else(|_| Err(anyhow!("the graphics driver failed")))
}
