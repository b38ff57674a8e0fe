use std::io::{self, Cursor};
use std::path::{Path, PathBuf};

use anyhow::{Result, bail, ensure};
use egui::{Pos2, RawInput, Rect, Vec2};
use image::codecs::gif::{GifEncoder, Repeat};
use image::{Delay, RgbaImage};
use poselab::formats::write_atomically;

use super::{SceneArgs, seconds};
use crate::render::Offscreen;
use crate::ui::{App, ViewKind};

const LARGEST_SIDE: u32 = 8192;
const MOST_GIF_FRAMES: f64 = 3000.0;

/// Draw the viewport or the whole window to a .png, or the whole clip to a .gif, with no display
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  poselab render truck.glb --time 0.5 -o truck.png\n  \
    poselab render --example four-ways -o clip.gif")]
pub struct Arguments {
    #[command(flatten)]
    scene: SceneArgs,
    /// The .png or .gif to write
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// The view to draw
    #[arg(long)]
    view: Option<ViewKind>,
    /// The time in seconds, for a .png
    #[arg(long, value_name = "T", value_parser = seconds, allow_negative_numbers = true)]
    time: Option<f64>,
    /// In pixels [default: 1280x800, or 800x500 for a .gif without --ui]
    #[arg(long, value_name = "WxH", value_parser = size)]
    size: Option<[u32; 2]>,
    /// Draw the whole window
    #[arg(long)]
    ui: bool,
    /// Pixels to a point: 2 draws text and lines twice as large
    #[arg(long, default_value_t = 1.0, value_parser = zoom)]
    zoom: f32,
    /// Use the light theme
    #[arg(long)]
    light: bool,
    /// Frames a second, for a .gif
    #[arg(long, value_name = "N", default_value_t = 25, value_parser = clap::value_parser!(u32).range(1..=50))]
    fps: u32,
}

/// The application, run without a window.
struct Studio {
    app: App,
    context: egui::Context,
    offscreen: Offscreen,
    input: RawInput,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let output = &arguments.output;
    let animated =
        match output.extension().unwrap_or_default().to_string_lossy().to_lowercase().as_str() {
            "png" => false,
            "gif" => true,
            _ => bail!("{}: the output's name must end in .png or .gif", output.display()),
        };
    ensure!(
        !animated || arguments.time.is_none(),
        "a .gif shows the whole clip, so --time goes only with a .png"
    );
    let mut app = App::new(arguments.scene.open_or_default()?, arguments.view);
    app.viewport_only = !arguments.ui;
    let default_size = if animated && !arguments.ui { [800, 500] } else { [1280, 800] };
    let mut studio = Studio::new(app, arguments.size.unwrap_or(default_size), arguments)?;
    if animated {
        return write_gif(&mut studio, arguments.fps, output);
    }
    let time = arguments.time.unwrap_or(studio.app.bench().clock.time());
    let mut png = Cursor::new(Vec::new());
    studio.shoot(time)?.write_to(&mut png, image::ImageFormat::Png)?;
    Ok(write_atomically(output, |file| file.write_all(png.get_ref()))?)
}

impl Studio {
    fn new(mut app: App, size: [u32; 2], arguments: &Arguments) -> Result<Self> {
        let offscreen = Offscreen::new(size)?;
        let context = egui::Context::default();
        crate::ui::prepare(&context);
        context.set_theme(if arguments.light { egui::Theme::Light } else { egui::Theme::Dark });
        context.all_styles_mut(|style| style.animation_time = 0.0);
        let points = Vec2::new(size[0] as f32, size[1] as f32) / arguments.zoom;
        let mut input = RawInput {
            screen_rect: Some(Rect::from_min_size(Pos2::ZERO, points)),
            max_texture_side: Some(offscreen.largest_texture() as usize),
            ..RawInput::default()
        };
        input.viewports.entry(input.viewport_id).or_default().native_pixels_per_point =
            Some(arguments.zoom);
        app.bench_mut().set_playing(false);
        Ok(Self { app, context, offscreen, input })
    }

    fn shoot(&mut self, time: f64) -> Result<RgbaImage> {
        self.app.bench_mut().seek(time);
        let mut frame = self.app.frame(&self.context, self.input.clone()).0;
        // Panels and tables take a few passes to learn their sizes.
        while self.context.cumulative_frame_nr() < 4 {
            let mut textures = std::mem::take(&mut frame.textures);
            frame = self.app.frame(&self.context, self.input.clone()).0;
            textures.append(std::mem::take(&mut frame.textures));
            frame.textures = textures;
        }
        self.offscreen.draw(frame)
    }
}

fn write_gif(studio: &mut Studio, fps: u32, output: &Path) -> Result<()> {
    let bench = studio.app.bench();
    ensure!(bench.can_play(), "{}: nothing in it moves, so render a .png", bench.document().name());
    let (start, end) = bench.time_range();
    let frames = ((end - start) * f64::from(fps)).round().max(1.0);
    ensure!(
        frames <= MOST_GIF_FRAMES,
        "{}: {frames} frames are over the limit of {MOST_GIF_FRAMES} for a .gif; lower --fps",
        bench.document().name()
    );
    let style =
        indicatif::ProgressStyle::with_template("{wide_bar} {pos}/{len} frames, {eta} left")?;
    let progress = indicatif::ProgressBar::new(frames as u64).with_style(style);
    write_atomically(output, |file| {
        let mut gif = GifEncoder::new_with_speed(file, 10);
        gif.set_repeat(Repeat::Infinite).map_err(io::Error::other)?;
        // A GIF counts in hundredths of a second. Rounding the times, not the delays, stays on time.
        let hundredths = |frame: u32| (frame * 100 + fps / 2) / fps;
        for frame in 0..frames as u32 {
            let image = studio
                .shoot(start + (end - start) * f64::from(frame) / frames)
                .map_err(io::Error::other)?;
            let delay =
                Delay::from_numer_denom_ms(10 * (hundredths(frame + 1) - hundredths(frame)), 1);
            gif.encode_frame(image::Frame::from_parts(image, 0, 0, delay))
                .map_err(io::Error::other)?;
            progress.inc(1);
        }
        Ok(())
    })?;
    progress.finish_and_clear();
    Ok(())
}

fn size(text: &str) -> Result<[u32; 2], String> {
    let side = |side: &str| side.parse().ok().filter(|side| (1..=LARGEST_SIDE).contains(side));
    (text
        .split_once(['x', 'X', '×'])
        .and_then(|(width, height)| Some([side(width)?, side(height)?])))
    .ok_or_else(|| format!("expected a size such as 1280x800, with sides from 1 to {LARGEST_SIDE}"))
}

fn zoom(text: &str) -> Result<f32, String> {
    let zoom = text.parse().ok().filter(|zoom| (0.5..=4.0).contains(zoom));
    zoom.ok_or_else(|| "expected a number from 0.5 to 4".to_owned())
}
