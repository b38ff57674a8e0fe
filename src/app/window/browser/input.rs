//! What the page reports, and how its part of that becomes egui's input.

use std::path::PathBuf;

use egui::{
    Event, Key, Modifiers, MouseWheelSource, MouseWheelUnit, PointerButton, Pos2, RawInput, Rect,
    Theme, TouchDeviceId, TouchId, TouchPhase, Vec2, pos2, vec2,
};
use serde::Deserialize;

use crate::app::ui::Place;

/// In points. A narrower page is drawn smaller, so that the inspector fits.
const NARROWEST: f32 = 390.0;

/// `web/src/messages.ts` has the same list, as `Report`. Positions are in the page's own pixels.
#[derive(Deserialize)]
#[serde(tag = "kind", rename_all = "kebab-case", rename_all_fields = "camelCase")]
pub enum Report {
    /// The first of all.
    Begun {
        place: Place,
        system: String,
        is_embedded: bool,
    },
    Linked {
        fragment: String,
    },
    Picked {
        paths: Vec<PathBuf>,
    },
    Dropped {
        paths: Vec<PathBuf>,
    },
    Trouble {
        text: String,
    },
    LeftFullScreen,
    Hidden,
    /// Someone wants to know where the controls are.
    Surveyed,
    #[serde(untagged)]
    Input(Input),
}

#[derive(Deserialize)]
#[serde(tag = "kind", rename_all = "kebab-case", rename_all_fields = "camelCase")]
pub enum Input {
    Resized { size: [f32; 2], pixels: [u32; 2] },
    Theme { is_dark: bool },
    Focus { has_focus: bool },
    Moved { at: [f32; 2] },
    Button { at: [f32; 2], button: usize, is_down: bool },
    Gone,
    Touch { at: [f32; 2], finger: u64, phase: Phase },
    Wheel { by: [f32; 2] },
    Modifiers { alt: bool, ctrl: bool, shift: bool, meta: bool },
    Key { key: String, code: String, is_down: bool },
    Text { text: String },
    Paste { text: String },
    Copy,
    Cut,
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Phase {
    Start,
    Move,
    End,
}

/// The page as far as it has been reported.
#[derive(Default)]
pub struct Page {
    input: RawInput,
    modifiers: Modifiers,
    size: Vec2,
    pixels: [u32; 2],
    pub is_mac: bool,
}

impl Page {
    /// How many of egui's points one of the page's own pixels is.
    pub fn points_per_pixel(&self, context: &egui::Context) -> f32 {
        (NARROWEST / self.size.x.max(1.0)).max(1.0) / context.zoom_factor()
    }

    pub fn take(&mut self, context: &egui::Context, input: Input) {
        let (scale, modifiers) = (self.points_per_pixel(context), self.modifiers);
        let point = |[x, y]: [f32; 2]| pos2(x, y) * scale;
        let event = match input {
            Input::Resized { size, pixels } => {
                return (self.size, self.pixels) = (size.into(), pixels);
            }
            Input::Theme { is_dark } => {
                return self.input.system_theme = Some(Theme::from_dark_mode(is_dark));
            }
            Input::Focus { has_focus } => {
                self.input.focused = has_focus;
                Event::WindowFocused(has_focus)
            }
            Input::Moved { at } => Event::PointerMoved(point(at)),
            Input::Button { at, button, is_down } => {
                use PointerButton::{Middle, Primary, Secondary};
                let Some(&button) = [Primary, Middle, Secondary].get(button) else { return };
                Event::PointerButton { pos: point(at), button, pressed: is_down, modifiers }
            }
            Input::Gone => Event::PointerGone,
            Input::Touch { at, finger, phase } => Event::Touch {
                device_id: TouchDeviceId(0),
                id: TouchId(finger),
                phase: match phase {
                    Phase::Start => TouchPhase::Start,
                    Phase::Move => TouchPhase::Move,
                    Phase::End => TouchPhase::End,
                },
                pos: point(at),
                force: None,
            },
            Input::Wheel { by } => Event::MouseWheel {
                unit: MouseWheelUnit::Point,
                delta: -Vec2::from(by) * scale,
                phase: TouchPhase::Move,
                source: MouseWheelSource::Unknown,
                modifiers,
            },
            Input::Modifiers { alt, ctrl, shift, meta } => {
                let mac_cmd = meta && self.is_mac;
                let command = if self.is_mac { meta } else { ctrl };
                self.modifiers = Modifiers { alt, ctrl, shift, mac_cmd, command };
                Event::ModifiersChanged(self.modifiers)
            }
            Input::Key { key, code, is_down } => {
                let physical_key = Key::from_name(code.strip_prefix("Key").unwrap_or(&code));
                // A layout without Latin letters has its shortcuts where they are on one with them.
                let Some(key) = Key::from_name(&key).or(physical_key) else { return };
                Event::Key { key, physical_key, pressed: is_down, repeat: false, modifiers }
            }
            Input::Text { text } => Event::Text(text),
            Input::Paste { text } => Event::Paste(text.replace("\r\n", "\n")),
            Input::Copy => Event::Copy,
            Input::Cut => Event::Cut,
        };
        self.input.events.push(event);
    }

    /// The canvas's size in the screen's pixels, or as near to that as can be drawn.
    pub fn pixels(&self, largest: u32) -> [u32; 2] {
        let longest = self.pixels[0].max(self.pixels[1]).max(largest);
        self.pixels.map(|side| (side * largest / longest).max(1))
    }

    /// All that has come since the last frame.
    pub fn next_input(&mut self, context: &egui::Context, time: f64, largest: u32) -> RawInput {
        let [width, height] = self.pixels(largest).map(|side| side as f32);
        let per_point = width / (self.size.x.max(1.0) * self.points_per_pixel(context));
        let mut input = self.input.take();
        input.screen_rect = Some(Rect::from_min_size(Pos2::ZERO, vec2(width, height) / per_point));
        input.viewports.entry(input.viewport_id).or_default().native_pixels_per_point =
            Some(per_point / context.zoom_factor());
        RawInput { time: Some(time), max_texture_side: Some(largest as usize), ..input }
    }
}
