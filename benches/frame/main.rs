//! What a frame costs. An argument picks the cases whose names hold it.
//!
//! The CPU's share is the update, egui's layout and tessellation, and command encoding. Drawing is
//! the adapter's time. A software adapter also empties the CPU's caches, so that share is timed
//! twice: with the commands dropped, and between frames that are drawn.

mod rate;

use std::io::{BufWriter, Write};
use std::time::Instant;

use anyhow::{Result, ensure};
use egui::{Event, PointerButton, Pos2, RawInput, Rect, pos2, vec2};
use poselab::animation::RotationMode;
use poselab::app::{App, COLOR_FORMAT, Compositor, Document, Gpu, ViewKind, prepare};

/// As in the program.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

const WARM_UP: usize = 20;
const FRAMES: usize = 300;
const DRAWN_FRAMES: usize = 9;
/// At 1280×800: `flight`'s third key in Interpolate, and a log's timeline and speed plot.
const KEY: Pos2 = pos2(576.0, 783.0);
const TIMELINE: Pos2 = pos2(500.0, 770.0);
const PLOT: Pos2 = pos2(800.0, 660.0);

/// The input for a frame, by its number.
type Script = fn(usize) -> Vec<Event>;

fn hands_off(_: usize) -> Vec<Event> {
    Vec::new()
}

fn drag(from: Pos2, step: usize) -> Vec<Event> {
    let (button, modifiers) = (PointerButton::Primary, Default::default());
    vec![match step {
        ..5 => Event::PointerMoved(from),
        5 => Event::PointerButton { pos: from, button, pressed: true, modifiers },
        _ => Event::PointerMoved(from + vec2(10.0 + 3.0 * (step % 30) as f32, 0.0)),
    }]
}

/// In by a factor of ten thousand, and out again.
fn zoom(step: usize) -> Vec<Event> {
    vec![
        Event::PointerMoved(PLOT),
        Event::Zoom(if (step / 50).is_multiple_of(2) { 1.2 } else { 1.0 / 1.2 }),
    ]
}

fn measure(name: &str, mut app: App, script: Script) -> Result<App> {
    let (gpu, context) = (Gpu::headless()?, egui::Context::default());
    prepare(&context);
    let target = gpu.texture("target", [1280, 800], COLOR_FORMAT, 1, wgpu::TextureUsages::empty());
    let mut compositor = Compositor::new(&gpu, COLOR_FORMAT);
    let screen_rect = Some(Rect::from_min_size(Pos2::ZERO, vec2(1280.0, 800.0)));
    let mut step = 0;
    // Gives the CPU's time, and the adapter's.
    let mut run_frame = |draw: bool| -> Result<[f64; 2]> {
        let input = RawInput {
            screen_rect,
            events: script(step),
            time: Some(step as f64 / 60.0),
            ..RawInput::default()
        };
        step += 1;
        let start = Instant::now();
        let commands = compositor.encode(&gpu, app.frame(&context, input).0, &target);
        let encoded = start.elapsed();
        gpu.queue.submit(commands.into_iter().filter(|_| draw));
        gpu.device.poll(wgpu::PollType::wait_indefinitely())?;
        Ok([encoded, start.elapsed() - encoded].map(|time| 1e3 * time.as_secs_f64()))
    };
    let mut sorted = |frames: usize, draw: bool| -> Result<Vec<[f64; 2]>> {
        let mut times = (0..frames).map(|_| run_frame(draw)).collect::<Result<Vec<_>>>()?;
        times.sort_by(|a, b| a[0].total_cmp(&b[0]));
        Ok(times)
    };
    sorted(WARM_UP, false)?;
    let (alone, drawn) = (sorted(FRAMES, false)?, sorted(DRAWN_FRAMES, true)?);
    gpu.check()?;
    let ([median, _], [slow, _], [between, drawing]) =
        (alone[FRAMES / 2], alone[FRAMES * 95 / 100], drawn[DRAWN_FRAMES / 2]);
    println!("{name:<36} {median:>6.2} {slow:>6.2} {between:>14.2} {drawing:>8.0}");
    Ok(app)
}

fn long_log() -> Result<Document> {
    let file = tempfile::NamedTempFile::new()?;
    let mut out = BufWriter::new(file.as_file());
    for row in 0..1_000_000 {
        let time = f64::from(row) / 200.0;
        let at = glam::dvec3((0.011 * time).sin(), (0.017 * time).cos(), 0.1 * (0.3 * time).sin());
        let [x, y, z, w] = glam::DQuat::from_scaled_axis(at + 0.2 * (2.0 * time).sin()).to_array();
        writeln!(out, "{time:.3} {:.6} {:.6} {:.6} {x:.6} {y:.6} {z:.6} {w:.6}", at.x, at.y, at.z)?;
    }
    out.flush()?;
    Ok(Document::open(file.path(), &Default::default(), &Default::default())?)
}

fn main() -> Result<()> {
    let filter =
        std::env::args().skip(1).find(|argument| !argument.starts_with('-')).unwrap_or_default();
    let run = |name: &str,
               document: &dyn Fn() -> Result<Document>,
               view: Option<ViewKind>,
               script: Script| {
        name.contains(&filter)
            .then(|| measure(name, App::new(document()?, view), script))
            .transpose()
    };
    println!(
        "{:<36} {:>6} {:>6} {:>14} {:>8}",
        "milliseconds", "CPU", "95%", "between draws", "drawing"
    );
    for name in ["flight", "four-ways", "order-matters", "robot", "starship", "crowd"] {
        run(&format!("example {name}"), &|| Document::example(name), None, hands_off)?;
    }
    let changed = |name: &'static str, change: fn(&mut poselab::scene::Presentation)| {
        move || {
            Document::example(name).map(|mut document| {
                change(&mut document.scene.presentation);
                document
            })
        }
    };
    run(
        "crowd of 10,000",
        &changed("crowd", |shown| shown.copies = Some(10_000)),
        None,
        hands_off,
    )?;

    let all_modes = changed("flight", |shown| {
        (shown.compare, shown.paused_at) = (RotationMode::ALL.to_vec(), Some(0.0))
    });
    let dragged =
        run("dragging a key in ten modes", &all_modes, Some(ViewKind::Interpolate), |step| {
            drag(KEY, step)
        })?;
    ensure!(
        dragged.is_none_or(|app| app.bench().revision() > FRAMES as u64),
        "no key moved; is it still at KEY?"
    );

    for view in [ViewKind::Rotate, ViewKind::Interpolate] {
        let scrubbed = run(
            &format!("million rows, scrubbing {}", view.title()),
            &long_log,
            Some(view),
            |step| drag(TIMELINE, step),
        )?;
        ensure!(
            scrubbed.is_none_or(|app| app.bench().clock.time() > 500.0),
            "the playhead did not move"
        );
        run(&format!("million rows, zooming {}", view.title()), &long_log, Some(view), zoom)?;
    }
    if "frame rate".contains(&filter) { rate::compare() } else { Ok(()) }
}
