use egui::{PointerButton, Response, Ui};

use super::options::Options;
use super::viewport::two_fingers_on;
use crate::app::workbench::Workbench;

/// The stretch of time that the timeline and the plots show.
#[derive(Default)]
pub struct TimeZoom {
    /// Nothing for the whole clip.
    pub shown: Option<(f64, f64)>,
    playhead: f64,
}

impl TimeZoom {
    pub fn options(&mut self, options: &mut Options<'_>, bench: &Workbench) {
        let mut shown = self.shown.map(<[f64; 2]>::from);
        options.optional("times-shown", &mut shown);
        if let Some([start, end]) = shown.filter(|[start, end]| options.is_reading() && end > start)
        {
            self.show(bench.time_range(), start, end - start);
            self.playhead = bench.clock.time();
        }
    }

    /// It turns the page when the playhead leaves it, but not for one that is playing elsewhere.
    pub fn range(&mut self, bench: &Workbench) -> (f64, f64) {
        let (whole, playhead) = (bench.time_range(), bench.clock.time());
        let before = std::mem::replace(&mut self.playhead, playhead);
        let holds = |time: f64| self.shown.is_none_or(|(start, end)| (start..=end).contains(&time));
        let has_left =
            before != playhead && !holds(playhead) && (holds(before) || !bench.clock.is_playing());
        match self.shown {
            Some((start, end)) if has_left => {
                self.show(whole, playhead - 0.3 * (end - start), end - start);
            }
            Some((start, end)) => self.show(whole, start, end - start),
            None => {}
        }
        self.shown.unwrap_or((whole.0, if whole.1 > whole.0 { whole.1 } else { whole.0 + 1.0 }))
    }

    fn show(&mut self, (first, last): (f64, f64), start: f64, length: f64) {
        let length = length.max(1e-7 * first.abs().max(last.abs()));
        let start = start.min(last - length).max(first);
        self.shown = (length < last - first).then_some((start, start + length));
    }

    /// The wheel zooms about the time under the pointer, and the right button or two fingers pan.
    pub fn steer(&mut self, ui: &Ui, response: &Response, whole: (f64, f64), pointer: f64) {
        let (start, end) = self.shown.unwrap_or(whole);
        let fingers = two_fingers_on(ui, response);
        let (scroll, pinch) = match response.hovered() || fingers.is_some() {
            true => ui.input(|input| (input.smooth_scroll_delta, input.zoom_delta())),
            false => (egui::Vec2::ZERO, 1.0),
        };
        let is_panning = response.dragged() && !response.dragged_by(PointerButton::Primary);
        let dragged = if is_panning { response.drag_delta().x } else { 0.0 };
        let slide = scroll.x + fingers.map_or(dragged, |it| it.translation_delta.x);
        let factor = 1.0 / f64::from(pinch * (scroll.y / 150.0).exp());
        if factor != 1.0 || slide != 0.0 {
            let shift = f64::from(slide / response.rect.width().max(1.0)) * (end - start);
            self.show(whole, pointer + (start - pointer) * factor - shift, (end - start) * factor);
            ui.request_repaint();
        }
    }
}
