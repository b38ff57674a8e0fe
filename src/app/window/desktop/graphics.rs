//! A device and a window's surface on it, which are made and lost together.

use std::sync::Arc;
use std::time::Duration;

use anyhow::{Result, anyhow, ensure};
use wgpu::CurrentSurfaceTexture;
use winit::event_loop::OwnedDisplayHandle;
use winit::window::Window;

use crate::app::platform::Instant;
use crate::app::render::{Compositor, Frame, Gpu};

/// A surface can fail while its window is being resized. One that goes on failing has lost its device.
const MOST_MISSES: u32 = 3;

pub struct Graphics {
    compositor: Compositor,
    surface: wgpu::Surface<'static>,
    config: wgpu::SurfaceConfiguration,
    /// Whether the surface has to be configured before it is used again.
    stale: bool,
    /// Failures in a row to get a texture.
    misses: u32,
    pub gpu: Gpu,
}

impl Graphics {
    /// On the best adapter that can draw to the window, apart from those that have `failed`.
    pub fn open(
        window: &Arc<Window>,
        display: &OwnedDisplayHandle,
        failed: &[wgpu::AdapterInfo],
    ) -> Result<Self> {
        // OpenGL cannot present without the display's handle.
        let descriptor = || {
            wgpu::InstanceDescriptor::new_with_display_handle_from_env(Box::new(display.clone()))
        };
        Gpu::find(descriptor, failed, |gpu| Self::on(gpu, window))
    }

    fn on(gpu: Gpu, window: &Arc<Window>) -> Result<Self> {
        let surface = gpu.instance.create_surface(window.clone())?;
        let config = gpu.configuration_for(&surface)?;
        let compositor = Compositor::new(&gpu, config.format);
        let mut graphics = Self { compositor, surface, config, stale: true, misses: 0, gpu };
        graphics.fit(window).map(|()| graphics)
    }

    /// After a failure the surface must not be asked for a texture: wgpu would panic.
    fn fit(&mut self, window: &Window) -> Result<()> {
        let (size, largest) = (window.inner_size(), self.gpu.largest_texture());
        let size = (size.width.clamp(1, largest), size.height.clamp(1, largest));
        if self.stale || size != (self.config.width, self.config.height) {
            (self.config.width, self.config.height) = size;
            self.surface.configure(&self.gpu.device, &self.config);
        }
        let outcome = self.gpu.check();
        self.stale = outcome.is_err();
        outcome
    }

    /// The texture to draw the next frame into, unless there is none to be had just now.
    pub fn acquire(&mut self, window: &Arc<Window>) -> Result<Option<wgpu::SurfaceTexture>> {
        let outcome = self.fit(window).and_then(|()| self.next_texture(window));
        self.misses = if outcome.is_ok() { 0 } else { self.misses + 1 };
        outcome.or_else(|error| {
            ensure!(self.misses < MOST_MISSES, error);
            Ok(None)
        })
    }

    fn next_texture(&mut self, window: &Arc<Window>) -> Result<Option<wgpu::SurfaceTexture>> {
        use CurrentSurfaceTexture::{
            Lost, Occluded, Outdated, Suboptimal, Success, Timeout, Validation,
        };
        let current = self.surface.get_current_texture();
        self.stale = !matches!(current, Success(_) | Timeout | Occluded);
        match current {
            Success(texture) | Suboptimal(texture) => Ok(Some(texture)),
            Timeout | Occluded | Outdated => Ok(None),
            Validation => self.gpu.check().and(Err(anyhow!("the device was lost"))),
            Lost => {
                self.surface = self.gpu.instance.create_surface(window.clone())?;
                Err(anyhow!("the window's surface was lost"))
            }
        }
    }

    /// Gives how long the frame took to encode.
    pub fn present(
        &mut self,
        window: &Window,
        frame: Frame,
        target: wgpu::SurfaceTexture,
    ) -> Result<Duration> {
        let started = Instant::now();
        let view = target.texture.create_view(&Default::default());
        let commands = self.compositor.encode(&self.gpu, frame, &view);
        let encoding = started.elapsed();
        self.gpu.queue.submit(commands);
        window.pre_present_notify();
        self.gpu.queue.present(target);
        self.gpu.check().map(|()| encoding)
    }
}
