//! The page's picture. It outlives its graphics: whenever they fail, they are made again.

use std::rc::Rc;
use std::time::Duration;

use anyhow::{Result, bail, ensure};

use crate::app::platform::{Graphics, Instant};
use crate::app::render::{Compositor, Frame};

/// An API that fails again within this time of a restart gives way to the next.
const PROBATION: Duration = Duration::from_secs(10);
/// How long to wait before graphics that could not be made again are tried once more.
pub const REST: Duration = Duration::from_secs(2);

pub struct Screen {
    pub graphics: Rc<Graphics>,
    compositor: Compositor,
    /// Its place among [`Graphics::APIS`].
    api: usize,
    restarted: Option<Instant>,
    /// Whether the graphics are new, and lack the glyphs that egui has sent so far.
    lacks_fonts: bool,
}

impl Screen {
    pub async fn open() -> Result<Self> {
        Self::open_from(0).await
    }

    async fn open_from(first: usize) -> Result<Self> {
        let mut causes = Vec::new();
        for api in first..Graphics::APIS.len() {
            match Graphics::open(Graphics::APIS[api]).await {
                Ok(graphics) => {
                    let compositor = graphics.compositor();
                    return Ok(Self {
                        graphics,
                        compositor,
                        api,
                        restarted: None,
                        lacks_fonts: false,
                    });
                }
                Err(cause) => causes.push(format!("{}: {cause:#}.", Graphics::APIS[api].0)),
            }
        }
        bail!(causes.join(" "))
    }

    pub async fn restart(&mut self) -> Result<()> {
        let is_on_probation = self.restarted.is_some_and(|then| then.elapsed() < PROBATION);
        let is_hopeless = self.api + 1 == Graphics::APIS.len()
            && self.restarted.is_some_and(|then| then.elapsed() < REST);
        ensure!(!is_hopeless, "{} fails as soon as it is started.", self.api());
        let api = (self.api + usize::from(is_on_probation)).min(Graphics::APIS.len() - 1);
        *self = Self {
            restarted: Some(Instant::now()),
            lacks_fonts: true,
            ..Self::open_from(api).await?
        };
        Ok(())
    }

    pub fn api(&self) -> &'static str {
        Graphics::APIS[self.api].0
    }

    pub fn present(
        &mut self,
        context: &egui::Context,
        mut frame: Frame,
        size: [u32; 2],
    ) -> Result<()> {
        if std::mem::take(&mut self.lacks_fonts) {
            frame.add_all_glyphs(context);
        }
        self.graphics.draw(&mut self.compositor, frame, size)
    }
}
