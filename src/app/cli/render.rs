use std::path::{Path, PathBuf};

use anyhow::{Result, bail, ensure};
use egui::Theme;

use super::opening::Opening;
use super::values::seconds;
use crate::app::platform::files;
use crate::app::ui::{Extent, Studio, ViewKind};

const LARGEST_SIDE: u32 = 8192;

/// Draw the viewport or the whole window to a .png, or the whole clip to a .gif, with no display
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  poselab render truck.glb --time 0.5 -o truck.png\n  \
    poselab render --example four-ways -o clip.gif")]
pub struct Arguments {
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
    /// Draw only the view's plots
    #[arg(long, conflicts_with = "ui")]
    plots: bool,
    /// Pixels to a point: 2 draws text and lines twice as large
    #[arg(long, default_value_t = 1.0, value_parser = zoom)]
    zoom: f32,
    /// Use the light theme
    #[arg(long)]
    light: bool,
    /// Frames a second, for a .gif
    #[arg(long, value_name = "N", default_value_t = 25, value_parser = clap::value_parser!(u32).range(1..=50))]
    fps: u32,
    #[command(flatten)]
    opening: Opening,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let output = &arguments.output;
    let animated = match files::extension(output).as_str() {
        "png" => false,
        "gif" => true,
        _ => bail!("{}: the output's name must end in .png or .gif", output.display()),
    };
    ensure!(
        !animated || arguments.time.is_none(),
        "a .gif shows the whole clip, so --time goes only with a .png"
    );
    let mut app = arguments.opening.open(arguments.view)?;
    app.extent = match (arguments.ui, arguments.plots) {
        (true, _) => Extent::Window,
        (_, true) => Extent::Plots,
        _ => Extent::Picture,
    };
    let default_size = if animated && !arguments.ui { Studio::GIF_SIZE } else { [1280, 800] };

    let (size, theme) =
        (arguments.size.unwrap_or(default_size), Theme::from_dark_mode(!arguments.light));
    let mut studio = Studio::new(app, size, arguments.zoom, theme)?;
    if animated {
        return write_gif(&mut studio, arguments.fps, output);
    }
    studio.write_png(arguments.time, output)
}

fn write_gif(studio: &mut Studio, fps: u32, output: &Path) -> Result<()> {
    let style =
        indicatif::ProgressStyle::with_template("{wide_bar} {pos}/{len} frames, {eta} left")?;
    let progress = indicatif::ProgressBar::no_length().with_style(style);
    let outcome = studio.write_gif(fps, output, |done, all| {
        progress.set_length(all.into());
        progress.set_position(done.into());
        true
    });
    progress.finish_and_clear();
    outcome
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
