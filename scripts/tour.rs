//! Makes the pictures that need a pointer: the README's, in which a ring is dragged and modes are
//! switched, two of the course, a mend, and pasted numbers. `scripts/pictures` runs it, with
//! the folder to write them to.

use std::fs::File;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use color_quant::NeuQuant;
use egui::{Event, Key, Modifiers, PointerButton, Pos2, Theme, Vec2, pos2, vec2};
use image::codecs::gif::{GifEncoder, Repeat};
use image::{Delay, Frame, Rgba, RgbaImage};
use poselab::animation::RotationMode;
use poselab::app::{App, Document, Studio};

const SIZE: [u32; 2] = [1024, 640];
const FRAME_MILLISECONDS: u32 = 60;
/// Along the front of the green ring, and the buttons of two modes.
const RING: [Pos2; 3] = [pos2(374.0, 444.0), pos2(470.0, 453.0), pos2(550.0, 428.0)];
const EULER: Pos2 = pos2(217.0, 586.0);
const SLERP: Pos2 = pos2(310.0, 586.0);

/// The notices' ×, and then the first finding's button.
const MEND_THE_SPIKE: [Pos2; 2] = [pos2(893.0, 42.0), pos2(198.0, 74.0)];
const FIRST_ANSWER: Pos2 = pos2(60.0, 212.0);
/// The Learn menu, and the item in it.
const EDIT_THIS_LESSON: [Pos2; 2] = [pos2(165.0, 14.0), pos2(200.0, 433.0)];

struct Film {
    studio: Studio,
    frames: Vec<RgbaImage>,
    pointer: Pos2,
}

impl Film {
    fn frame(&mut self, events: Vec<Event>) -> Result<()> {
        self.studio.film(f64::from(FRAME_MILLISECONDS) / 1e3, events)?;
        // The inspector shows a drag one frame after the picture does, and these frames are long.
        let mut image = self.studio.film(0.0, Vec::new())?;
        draw_pointer(&mut image, self.pointer);
        self.frames.push(image);
        Ok(())
    }

    fn wait(&mut self, frames: u32) -> Result<()> {
        (0..frames).try_for_each(|_| self.frame(Vec::new()))
    }

    /// Eases along a parabola that passes through `via` halfway.
    fn glide(&mut self, via: Pos2, to: Pos2, frames: u32) -> Result<()> {
        let from = self.pointer;
        let bulge: Vec2 = via - from.lerp(to, 0.5);
        (1..=frames).try_for_each(|frame| {
            let u = frame as f32 / frames as f32;
            let u = u * u * (3.0 - 2.0 * u);
            self.pointer = from.lerp(to, u) + bulge * 4.0 * u * (1.0 - u);
            self.frame(vec![Event::PointerMoved(self.pointer)])
        })
    }

    fn go_to(&mut self, to: Pos2) -> Result<()> {
        self.glide(self.pointer.lerp(to, 0.5), to, 7)
    }

    fn button(&mut self, pressed: bool) -> Result<()> {
        let (pos, button, modifiers) = (self.pointer, PointerButton::Primary, Modifiers::NONE);
        self.frame(vec![Event::PointerButton { pos, button, pressed, modifiers }])
    }

    fn pick(&mut self, button: Pos2, mode: RotationMode) -> Result<()> {
        self.go_to(button)?;
        self.button(true)?;
        self.button(false)?;
        ensure!(
            self.studio.app().bench().rotation_mode() == mode,
            "the button of {mode} has moved"
        );
        // Off the button, whose tooltip would cover the picture.
        self.go_to(button + vec2(10.0, -34.0))
    }
}

/// A white arrow with a dark edge.
fn draw_pointer(image: &mut RgbaImage, tip: Pos2) {
    let is_inside = |x: f32, y: f32, edge: f32| {
        x >= edge && y >= x + 1.4 * edge && y <= 20.0 - 0.42 * x - 1.1 * edge
    };
    for (x, y) in (0..16u8).flat_map(|x| (0..21u8).map(move |y| (f32::from(x), f32::from(y)))) {
        let pixel = image.get_pixel_mut_checked((tip.x + x) as u32, (tip.y + y) as u32);
        if let Some(pixel) = pixel.filter(|_| is_inside(x, y, 0.0)) {
            *pixel = if is_inside(x, y, 1.0) { Rgba([255; 4]) } else { Rgba([16, 16, 16, 255]) };
        }
    }
}

/// One palette for all frames keeps whatever stands still the same, and so the file small.
fn write_gif(frames: Vec<RgbaImage>, path: &Path) -> Result<()> {
    let some: Vec<u8> = frames.iter().step_by(9).flat_map(|frame| frame.iter().copied()).collect();
    let palette = NeuQuant::new(3, 255, &some);
    let mut gif = GifEncoder::new(File::create(path)?);
    gif.set_repeat(Repeat::Infinite)?;
    frames.into_iter().try_for_each(|mut image| {
        image.pixels_mut().for_each(|pixel| palette.map_pixel(&mut pixel.0));
        let delay = Delay::from_numer_denom_ms(FRAME_MILLISECONDS, 1);
        Ok(gif.encode_frame(Frame::from_parts(image, 0, 0, delay))?)
    })
}

fn open(path: &str) -> Result<Document> {
    Ok(Document::open(Path::new(path), &Default::default(), &Default::default())?)
}

/// Of lesson 5.
fn step(number: usize) -> Result<Document> {
    let mut document = open("assets/lessons/quaternions.toml")?;
    document.enrolment.as_mut().context("that is no lesson")?.step = number - 1;
    Ok(document)
}

/// After some clicks, and then some typing.
fn still(document: Document, clicks: &[Pos2], typing: &[Event]) -> Result<RgbaImage> {
    let mut studio = Studio::new(App::new(document, None), [1280, 800], 1.0, Theme::Dark)?;
    studio.shoot(None)?;
    let mut film = Film { studio, frames: Vec::new(), pointer: Pos2::ZERO };
    for &click in clicks {
        film.glide(click, click, 2)?;
        film.button(true)?;
        film.button(false)?;
    }
    typing.iter().try_for_each(|event| film.frame(vec![event.clone()]))?;
    film.frame(vec![Event::PointerGone])?;
    film.wait(5)?;
    film.studio.film(0.0, Vec::new())
}

fn press(key: Key) -> Event {
    Event::Key { key, physical_key: None, pressed: true, repeat: false, modifiers: Modifiers::NONE }
}

fn main() -> Result<()> {
    let folder: PathBuf = std::env::args().nth(1).context("name the folder to write to")?.into();
    let answer = [Event::Text("-0.17 0.79 0 0.59".into()), press(Key::Enter)];
    still(step(10)?, &[FIRST_ANSWER], &answer)?.save(folder.join("exercise.png"))?;
    still(step(1)?, &EDIT_THIS_LESSON, &[])?.save(folder.join("editor.png"))?;
    still(open("assets/drone.csv")?, &MEND_THE_SPIKE, &[])?.save(folder.join("mend.png"))?;
    let numbers = [Event::Paste("0.43968 0.02226 0.36042 0.82236".into())];
    still(Document::example("flight")?, &[], &numbers)?.save(folder.join("paste.png"))?;

    let mut studio =
        Studio::new(App::new(Document::example("flight")?, None), SIZE, 1.0, Theme::Dark)?;
    studio.shoot(Some(0.3))?;
    let before = studio.app().bench().euler_angles().degrees;
    let mut film = Film { studio, frames: Vec::new(), pointer: pos2(250.0, 500.0) };

    film.go_to(RING[0])?;
    film.wait(4)?;
    film.button(true)?;
    film.glide(RING[1], RING[2], 24)?;
    film.wait(8)?;
    film.button(false)?;
    let turned = film.studio.app().bench().euler_angles().degrees - before;
    ensure!(turned.x > 30.0 && turned.y == 0.0 && turned.z == 0.0, "the ring has moved");

    film.frame(vec![press(Key::Space)])?;
    film.pick(EULER, RotationMode::Euler)?;
    film.wait(14)?;
    film.pick(SLERP, RotationMode::Slerp)?;
    film.wait(14)?;
    write_gif(film.frames, &folder.join("tour.gif"))
}
