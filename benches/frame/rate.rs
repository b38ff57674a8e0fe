//! The default screen's frame rate against an empty window's, in one real window.

use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use poselab::app::{App, Document, Frame, Screen, prepare};
use winit::application::ApplicationHandler;
use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, EventLoop};
use winit::window::WindowId;

/// The two take turns, so that a change in the machine's speed meets both.
const TURNS: usize = 10;
const TURN: Duration = Duration::from_secs(1);

struct Race(Result<()>);

pub fn compare() -> Result<()> {
    let Ok(event_loop) = EventLoop::new() else {
        println!("The frame rate needs a display: run this under xvfb-run.");
        return Ok(());
    };
    let mut race = Race(Ok(()));
    event_loop.run_app(&mut race)?;
    race.0
}

/// One egui panel with nothing in it, as a new egui program has.
fn empty_frame(context: &egui::Context, input: egui::RawInput) -> Frame {
    let output = context.run_ui(input, |ui| {
        let fill = egui::Frame::NONE.fill(egui::Visuals::dark().panel_fill);
        egui::CentralPanel::no_frame().frame(fill).show(ui, |_| ());
    });
    Frame {
        viewports: Vec::new(),
        primitives: context.tessellate(output.shapes, output.pixels_per_point),
        textures: output.textures_delta,
        pixels_per_point: output.pixels_per_point,
        background: egui::Color32::BLACK,
    }
}

fn race(event_loop: &ActiveEventLoop) -> Result<()> {
    let context = egui::Context::default();
    prepare(&context);
    let mut screen = Screen::open(event_loop, &context, [1280.0, 800.0])?;
    let mut app = App::new(Document::example("flight")?, None);
    let mut rates = [Vec::new(), Vec::new()];
    for turn in 0..2 * (1 + TURNS) {
        let (start, mut frames) = (Instant::now(), 0.0);
        while start.elapsed() < TURN {
            let Some(target) = screen.acquire() else { continue };
            let input = screen.input.take_egui_input(&screen.window);
            let frame = if turn % 2 == 0 {
                app.frame(&context, input).0
            } else {
                empty_frame(&context, input)
            };
            screen.present(frame, target).context("the graphics failed")?;
            frames += 1.0;
        }
        // The first turns compile the shaders.
        rates[turn % 2].extend((turn >= 2).then(|| frames / start.elapsed().as_secs_f64()));
    }
    let [default, empty] = rates.map(|mut rates| {
        rates.sort_by(f64::total_cmp);
        rates[TURNS / 2]
    });
    println!(
        "{:.2} of an empty window's frame rate: {default:.0} against {empty:.0} a second",
        default / empty
    );
    Ok(())
}

impl ApplicationHandler for Race {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        self.0 = race(event_loop);
        event_loop.exit();
    }

    fn window_event(&mut self, _: &ActiveEventLoop, _: WindowId, _: WindowEvent) {}
}
