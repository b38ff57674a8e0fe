//! The CPU's time for a frame in which a key is dragged, with all ten rotation modes on show:
//! the edit, the trails, plots and table, egui's layout and tessellation, and command encoding.

// The program's modules are private, so they are compiled in here, and only a part is used.
#![allow(unused)]

#[path = "../src/render/mod.rs"]
mod render;
#[path = "../src/ui/mod.rs"]
mod ui;
#[path = "../src/workbench/mod.rs"]
mod workbench;

use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use egui::{Event, PointerButton, Pos2, RawInput, Rect, vec2};
use poselab::animation::RotationMode;

const WARM_UP: usize = 20;
const FRAMES: usize = 200;
/// The third key's diamond on the timeline.
const KEY: Pos2 = Pos2::new(679.0, 591.0);

fn main() -> Result<()> {
    let mut document = workbench::examples::open("flight")?;
    document.scene.presentation.compare = RotationMode::ALL.to_vec();
    let mut app = ui::App::new(document, Some(ui::ViewKind::Interpolate));
    app.bench_mut().set_playing(false);

    let (gpu, context) = (render::Gpu::headless()?, egui::Context::default());
    ui::prepare(&context);
    let target =
        gpu.texture("target", [1280, 800], render::COLOR_FORMAT, 1, wgpu::TextureUsages::empty());
    let mut compositor = render::Compositor::new(&gpu, render::COLOR_FORMAT);
    let input = RawInput {
        screen_rect: Some(Rect::from_min_size(Pos2::ZERO, vec2(1280.0, 800.0))),
        ..RawInput::default()
    };

    let mut times: Vec<[Duration; 2]> = Vec::new();
    for step in 1..=WARM_UP + FRAMES {
        let (start, revision) = (Instant::now(), app.bench().revision());
        let event = match step {
            ..5 => Event::PointerMoved(KEY),
            5 => Event::PointerButton {
                pos: KEY,
                button: PointerButton::Primary,
                pressed: true,
                modifiers: Default::default(),
            },
            _ => Event::PointerMoved(KEY + vec2(10.0 + 3.0 * (step % 30) as f32, 0.0)),
        };
        let (frame, _) = app.frame(&context, RawInput { events: vec![event], ..input.clone() });
        let has_moved = app.bench().revision() > revision && frame.viewports.len() == 10;
        ensure!(
            has_moved || step <= WARM_UP,
            "the key did not move in ten viewports; is it still at KEY?"
        );
        let updated = start.elapsed();
        let commands = compositor.encode(&gpu, frame, &target);
        times.push([start.elapsed(), updated]);
        // The drawing itself is the adapter's time, even if the adapter is software.
        gpu.queue.submit(commands);
        gpu.device.poll(wgpu::PollType::wait_indefinitely())?;
    }
    gpu.check()?;

    let times = &mut times[WARM_UP..];
    times.sort();
    let milliseconds = |time: Duration| time.as_secs_f64() * 1e3;
    let ([median, update], [slow, _]) =
        (times[FRAMES / 2].map(milliseconds), times[FRAMES * 95 / 100].map(milliseconds));
    println!(
        "{median:.2} ms a frame, of which {update:.2} before encoding; 95th percentile {slow:.2} ms"
    );
    Ok(())
}
