use std::sync::{Arc, Mutex};

use anyhow::{Context, Result, anyhow};

use super::{COLOR_FORMAT, DEPTH_FORMAT};

/// A device, and what went wrong on it.
pub struct Gpu {
    pub instance: wgpu::Instance,
    pub adapter: wgpu::Adapter,
    pub device: wgpu::Device,
    pub queue: wgpu::Queue,
    /// wgpu would panic on these.
    failure: Arc<Mutex<Option<String>>>,
}

impl Gpu {
    /// Calls `wake` when something fails, which [`Self::check`] then tells.
    pub async fn open(
        instance: wgpu::Instance,
        adapter: wgpu::Adapter,
        wake: fn(),
    ) -> Result<Self> {
        let (device, queue) = adapter
            .request_device(&wgpu::DeviceDescriptor {
                label: Some("poselab"),
                // The portable defaults would cap a window at 2,048 pixels.
                required_limits: adapter.limits(),
                ..Default::default()
            })
            .await?;
        let failure = Arc::new(Mutex::new(None));
        let record = |failure: Arc<Mutex<Option<String>>>| {
            move |message: String| {
                if let Ok(mut failure) = failure.lock() {
                    failure.get_or_insert(message);
                }
                wake();
            }
        };
        let (on_error, on_loss) = (record(failure.clone()), record(failure.clone()));
        device.on_uncaptured_error(Arc::new(move |error: wgpu::Error| on_error(error.to_string())));
        device.set_device_lost_callback(move |_, message| {
            on_loss(format!("the device was lost: {message}"))
        });
        Ok(Self { instance, adapter, device, queue, failure })
    }

    /// The first thing that went wrong on the device since the last check.
    pub fn check(&self) -> Result<()> {
        match self.failure.lock().ok().and_then(|mut failure| failure.take()) {
            Some(message) => Err(anyhow!("the graphics driver failed: {message}")),
            None => Ok(()),
        }
    }

    /// All but the size.
    pub fn configuration_for(
        &self,
        surface: &wgpu::Surface<'_>,
    ) -> Result<wgpu::SurfaceConfiguration> {
        let mut config = surface
            .get_default_config(&self.adapter, 1, 1)
            .context("it cannot draw to this window")?;
        // The colours are sRGB already, and an sRGB format would encode them a second time.
        let plain = [wgpu::TextureFormat::Bgra8Unorm, wgpu::TextureFormat::Rgba8Unorm];
        let formats = surface.get_capabilities(&self.adapter).formats;
        config.format =
            formats.into_iter().find(|format| plain.contains(format)).unwrap_or(config.format);
        config.present_mode = wgpu::PresentMode::AutoVsync;
        Ok(config)
    }

    pub fn largest_texture(&self) -> u32 {
        self.device.limits().max_texture_dimension_2d
    }

    /// Four samples a pixel where the adapter can.
    pub(super) fn sample_count(&self) -> u32 {
        let supported = |format| {
            self.adapter.get_texture_format_features(format).flags.sample_count_supported(4)
        };
        if supported(COLOR_FORMAT) && supported(DEPTH_FORMAT) { 4 } else { 1 }
    }

    pub fn texture(
        &self,
        label: &str,
        [width, height]: [u32; 2],
        format: wgpu::TextureFormat,
        sample_count: u32,
        usage: wgpu::TextureUsages,
    ) -> wgpu::TextureView {
        let texture = self.device.create_texture(&wgpu::TextureDescriptor {
            label: Some(label),
            size: wgpu::Extent3d { width, height, depth_or_array_layers: 1 },
            mip_level_count: 1,
            sample_count,
            dimension: wgpu::TextureDimension::D2,
            format,
            usage: usage | wgpu::TextureUsages::RENDER_ATTACHMENT,
            view_formats: &[],
        });
        texture.create_view(&Default::default())
    }
}
