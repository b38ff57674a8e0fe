//! A canvas and a device that draws to it, which are made and lost together.

use std::cell::RefCell;
use std::rc::{Rc, Weak};

use anyhow::{Context, Result, anyhow, bail, ensure};
use image::RgbaImage;
use wasm_bindgen::JsCast;
use web_sys::OffscreenCanvas;
use wgpu::{Backends, CurrentSurfaceTexture};

use super::host;
use crate::app::render::{Compositor, Frame, Gpu};

thread_local! {
    static LATEST: RefCell<Weak<Graphics>> = RefCell::default();
}

pub struct Graphics {
    pub gpu: Gpu,
    canvas: OffscreenCanvas,
    surface: wgpu::Surface<'static>,
    config: wgpu::SurfaceConfiguration,
}

impl Graphics {
    /// Best first.
    pub const APIS: [(&str, Backends); 2] =
        [("WebGPU", Backends::BROWSER_WEBGPU), ("WebGL 2", Backends::GL)];

    /// On a new canvas, as one that has been drawn to in one way can never be in another.
    pub async fn open((api, backends): (&str, Backends)) -> Result<Rc<Self>> {
        ensure!(host::offers_api(api).await.is_truthy(), "this browser does not offer it");
        let canvas: OffscreenCanvas = host::new_canvas().await.unchecked_into();
        let descriptor = wgpu::InstanceDescriptor::new_without_display_handle();
        let instance = wgpu::Instance::new(wgpu::InstanceDescriptor { backends, ..descriptor });
        let surface =
            instance.create_surface(wgpu::SurfaceTarget::OffscreenCanvas(canvas.clone()))?;
        let wishes = wgpu::RequestAdapterOptions {
            compatible_surface: Some(&surface),
            ..Default::default()
        };
        let adapter = instance.request_adapter(&wishes).await?;
        let gpu = Gpu::open(instance, adapter, host::wake).await?;
        let config = gpu.configuration_for(&surface)?;
        let graphics = Rc::new(Self { gpu, canvas, surface, config });
        LATEST.set(Rc::downgrade(&graphics));
        Ok(graphics)
    }

    pub fn compositor(&self) -> Compositor {
        Compositor::new(&self.gpu, self.config.format)
    }

    pub fn check(&self) -> Result<()> {
        ensure!(!host::is_lost(&self.canvas), "the graphics context was lost");
        self.gpu.check()
    }

    pub fn draw(
        &self,
        compositor: &mut Compositor,
        frame: Frame,
        [width, height]: [u32; 2],
    ) -> Result<()> {
        // wgpu would panic on a context that is lost.
        self.check()?;
        if self
            .surface
            .get_configuration()
            .is_none_or(|it| (it.width, it.height) != (width, height))
        {
            let config = wgpu::SurfaceConfiguration { width, height, ..self.config.clone() };
            self.surface.configure(&self.gpu.device, &config);
            self.check()?;
        }
        let (CurrentSurfaceTexture::Success(target) | CurrentSurfaceTexture::Suboptimal(target)) =
            self.surface.get_current_texture()
        else {
            bail!("the canvas gave nothing to draw to");
        };
        let view = target.texture.create_view(&Default::default());
        self.gpu.queue.submit(compositor.encode(&self.gpu, frame, &view));
        self.gpu.queue.present(target);
        self.check()
    }
}

/// Draws frames into images. Only a canvas can be read back without waiting, so it borrows the
/// page's. Nobody sees that: the page's own frame is drawn over it before the worker rests.
pub struct Offscreen {
    graphics: Rc<Graphics>,
    compositor: Compositor,
    size: [u32; 2],
}

impl Offscreen {
    pub fn new(size: [u32; 2]) -> Result<Self> {
        let graphics =
            LATEST.with_borrow(Weak::upgrade).context("there are no graphics just now")?;
        let largest = graphics.gpu.largest_texture();
        ensure!(
            size.iter().all(|&side| side <= largest),
            "this browser draws at most {largest} pixels a side; choose a smaller size"
        );
        Ok(Self { compositor: graphics.compositor(), graphics, size })
    }

    pub fn largest_texture(&self) -> u32 {
        self.graphics.gpu.largest_texture()
    }

    pub fn draw(&mut self, frame: Frame) -> Result<RgbaImage> {
        self.graphics.draw(&mut self.compositor, frame, self.size)?;
        let picture = host::read_canvas(&self.graphics.canvas)
            .map_err(|_| anyhow!("this browser does not give the picture back"))?;
        RgbaImage::from_raw(self.size[0], self.size[1], picture.data().0)
            .context("the picture came back cut short")
    }
}
