//! The application run without a window, to make pictures of it.

use std::io::{self, Cursor};
use std::path::Path;

use anyhow::{Result, ensure};
use egui::{Pos2, RawInput, Rect, Theme, Vec2};
use image::codecs::gif::{GifEncoder, Repeat};
use image::{Delay, RgbaImage};

use super::App;
use crate::app::platform::{self, Offscreen, files};
use crate::app::render::Frame;

const MOST_GIF_FRAMES: f64 = 3000.0;

pub struct Studio {
    app: App,
    context: egui::Context,
    offscreen: Offscreen,
    input: RawInput,
    /// In points, before any zoom of the application's own.
    size: Vec2,
}

impl Studio {
    /// In pixels, unless another is asked for.
    pub const GIF_SIZE: [u32; 2] = [800, 500];

    /// `zoom` is in pixels to a point.
    pub fn new(mut app: App, size: [u32; 2], zoom: f32, theme: Theme) -> Result<Self> {
        let offscreen = Offscreen::new(size)?;
        let context = egui::Context::default();
        super::prepare(&context);
        context.set_theme(theme);
        context.all_styles_mut(|style| style.animation_time = 0.0);

        let size = Vec2::new(size[0] as f32, size[1] as f32) / zoom;
        let mut input = RawInput {
            max_texture_side: Some(offscreen.largest_texture() as usize),
            ..RawInput::default()
        };
        input.viewports.entry(input.viewport_id).or_default().native_pixels_per_point = Some(zoom);
        app.bench_mut().set_playing(false);
        Ok(Self { app, context, offscreen, input, size })
    }

    fn frame(&mut self, events: Vec<egui::Event>) -> Frame {
        let screen = Rect::from_min_size(Pos2::ZERO, self.size / self.context.zoom_factor());
        let input = RawInput { screen_rect: Some(screen), events, ..self.input.clone() };
        self.app.frame(&self.context, input).0
    }

    /// At a time, or else as it is, with any pose that is held.
    pub fn shoot(&mut self, time: Option<f64>) -> Result<RgbaImage> {
        if let Some(time) = time {
            self.app.bench_mut().seek(time);
        }
        let mut frame = self.frame(Vec::new());
        // Panels and tables take a few passes to learn their sizes.
        while self.context.cumulative_frame_nr() < 5 || self.app.is_working() {
            if self.app.is_working() {
                platform::pause();
            }
            let mut textures = std::mem::take(&mut frame.textures);
            frame = self.frame(Vec::new());
            textures.append(std::mem::take(&mut frame.textures));
            frame.textures = textures;
        }
        self.offscreen.draw(frame)
    }

    /// The next frame of a recording, some seconds on, with the input since the last.
    pub fn film(&mut self, seconds: f64, events: Vec<egui::Event>) -> Result<RgbaImage> {
        *self.input.time.get_or_insert(self.context.time()) += seconds;
        let frame = self.frame(events);
        self.offscreen.draw(frame)
    }

    /// The last of some frames, of which the others are not drawn.
    #[cfg(test)]
    pub fn skip(&mut self, seconds: f64, frames: usize) -> Result<RgbaImage> {
        let mut textures = egui::TexturesDelta::default();
        self.input.predicted_dt = seconds as f32;
        let mut next = || {
            *self.input.time.get_or_insert(0.0) += seconds;
            self.frame(Vec::new())
        };
        (1..frames).for_each(|_| textures.append(next().textures));
        let mut frame = next();
        textures.append(std::mem::take(&mut frame.textures));
        frame.textures = textures;
        self.offscreen.draw(frame)
    }

    #[cfg(test)]
    pub fn app_mut(&mut self) -> &mut App {
        &mut self.app
    }

    pub fn app(&self) -> &App {
        &self.app
    }

    pub fn write_png(&mut self, time: Option<f64>, output: &Path) -> Result<()> {
        let mut png = Cursor::new(Vec::new());
        self.shoot(time)?.write_to(&mut png, image::ImageFormat::Png)?;
        Ok(files::write(output, |file| file.write_all(png.get_ref()))?)
    }

    /// The whole clip. `goes_on` is told how many frames are done, of how many.
    pub fn write_gif(
        &mut self,
        fps: u32,
        output: &Path,
        goes_on: impl Fn(u32, u32) -> bool,
    ) -> Result<()> {
        let (bench, name) = (self.app.bench(), self.app.bench().document().name());
        ensure!(bench.can_play(), "{name}: nothing in it moves, so render a .png");
        let (start, end) = bench.time_range();
        let frames = ((end - start) * f64::from(fps)).round().max(1.0);
        ensure!(
            frames <= MOST_GIF_FRAMES,
            "{name}: {frames} frames are over the limit of {MOST_GIF_FRAMES} for a .gif; lower --fps"
        );
        Ok(files::write(output, |file| {
            let mut gif = GifEncoder::new_with_speed(file, 10);
            gif.set_repeat(Repeat::Infinite).map_err(io::Error::other)?;
            // A GIF counts in hundredths of a second. Rounding the times, not the delays, stays on time.
            let hundredths = |frame: u32| (frame * 100 + fps / 2) / fps;
            for frame in 0..frames as u32 {
                let time = start + (end - start) * f64::from(frame) / frames;
                let image = self.shoot(Some(time)).map_err(io::Error::other)?;
                let delay =
                    Delay::from_numer_denom_ms(10 * (hundredths(frame + 1) - hundredths(frame)), 1);
                gif.encode_frame(image::Frame::from_parts(image, 0, 0, delay))
                    .map_err(io::Error::other)?;
                if !goes_on(frame + 1, frames as u32) {
                    return Err(io::Error::other("it was cancelled"));
                }
            }
            Ok(())
        })?)
    }
}
