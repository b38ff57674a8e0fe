//! One frame of the application, in the order in which things happen in it.

use std::path::Path;

use egui::{CentralPanel, PlatformOutput, RawInput, Rect, Ui};

use super::{App, Extent, FrameTime, cards, theme, topics, viewport};
use crate::app::platform::Instant;
use crate::app::render;
use crate::scene::NodeState;

/// In seconds. A stall longer than this does not make the animation leap.
pub const LONGEST_FRAME: f64 = 0.25;

impl App {
    /// Runs one frame, and gives what there is to draw and what the platform has to do.
    pub fn frame(
        &mut self,
        context: &egui::Context,
        input: RawInput,
    ) -> (render::Frame, PlatformOutput) {
        let output = context.run_ui(input, |ui| self.show(ui));
        let frame = render::Frame {
            viewports: std::mem::take(&mut self.desk.output.viewports),
            primitives: context.tessellate(output.shapes, output.pixels_per_point),
            textures: output.textures_delta,
            pixels_per_point: output.pixels_per_point,
            background: theme::Palette::of(context).panel,
        };
        (frame, output.platform_output)
    }

    /// Takes the times of the frame that has just been drawn, with `ui` still including `update`.
    pub fn record_frame(&mut self, time: FrameTime) {
        let update = std::mem::take(&mut self.update_time);
        self.frame_times.record(FrameTime { update, ui: time.ui.saturating_sub(update), ..time });
    }

    pub(super) fn show(&mut self, ui: &mut Ui) {
        let now = ui.input(|input| input.time);
        let started = Instant::now();
        if let Some(then) = self.moving_since.filter(|_| !self.desk.hand.is_holding()) {
            self.desk.bench.advance((now - then).min(LONGEST_FRAME));
        }
        self.update_time += started.elapsed();
        self.had_skeleton = std::mem::take(&mut self.desk.output).has_skeleton;
        self.poll_start();
        if self.extent == Extent::Window && !self.files.is_asking() && !ui.text_edit_focused() {
            self.follow_pasted_link(ui);
        }
        if let Some(document) = self.files.update(ui, &mut self.desk, &mut self.views) {
            self.replace_document(document, None);
        }
        if !self.is_on_its_way() {
            self.awaited = None;
        }
        self.update_course(ui);
        self.note_settings(ui);
        let before = self.edit_state();

        let is_whole = matches!(self.extent, Extent::Window | Extent::Embedded);
        let has_findings = self.extent == Extent::Window && self.course.step().is_none();
        if is_whole {
            self.read_shortcuts(ui);
            if has_findings {
                self.findings.update(&mut self.desk);
            }
            self.panels(ui);
        }
        self.desk.aim_camera(self.views.current().draws_copies());
        CentralPanel::no_frame().show(ui, |ui| {
            let rect = ui.max_rect();
            self.viewport_size = rect.size();
            match self.extent {
                Extent::Plots => self.plots_alone(ui),
                _ => self.views.current().viewport(ui, &mut self.desk, rect),
            }
            if is_whole {
                self.overlays(ui, rect);
            }
        });
        self.end_or_cancel_drag(ui);
        self.review_course(ui);

        self.moving_since = self.desk.bench.is_moving().then_some(now);
        // An edit late in this frame has not reached the panels that were drawn before it.
        let is_stale = has_findings && self.findings.is_due(&self.desk.bench);
        if self.moving_since.is_some() || self.edit_state() != before || is_stale {
            ui.request_repaint();
        } else if self.is_working() {
            ui.request_repaint_after_secs(0.1);
        }
    }

    fn overlays(&mut self, ui: &mut Ui, viewport: Rect) {
        // What a view says can be dragged, a lesson's step may have taken away.
        let usual = if self.desk.guidance.is_some() { "" } else { self.views.current().hint() };
        cards::hints(ui, viewport, &self.desk, self.desk.output.hint.as_deref().unwrap_or(usual));
        topics::show(ui, viewport, &mut self.desk);
        self.frame_times.show(ui, viewport, &self.desk.bench);
    }

    /// What an edit changes, whether it is to the scene or only to a pose that is held.
    fn edit_state(&self) -> (u64, usize, NodeState) {
        let bench = &self.desk.bench;
        (bench.revision(), bench.selection(), bench.placed().state)
    }

    /// One drag is one step to undo, and it can be taken back before it ends.
    fn end_or_cancel_drag(&mut self, ui: &Ui) {
        let (is_down, escapes) =
            ui.input(|input| (input.pointer.any_down(), viewport::cancels_a_drag(input)));
        if is_down && escapes {
            self.desk.bench.cancel_gesture();
        }
        if (escapes || !is_down) && self.desk.hand.let_go() {
            ui.request_repaint();
        }
        if !is_down {
            self.desk.bench.end_gesture();
        }
    }

    fn note_settings(&mut self, ui: &Ui) {
        self.settings.light = ui.theme() == egui::Theme::Light;
        if self.zoom_for_the_room(ui) {
            self.settings.zoom = ui.zoom_factor();
        }
        let path = self.desk.bench.document().path();
        if self.noted.as_deref() != path {
            if let Some(path) = path {
                self.settings.note_recent(path);
            }
            self.noted = path.map(Path::to_owned);
        }
    }
}
