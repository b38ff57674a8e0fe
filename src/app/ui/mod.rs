//! The user interface. A view edits the workbench and fills draw lists; it never touches the GPU.

mod angle_names;
mod cards;
mod commands;
mod course;
mod desk;
mod files;
mod findings;
mod frame_times;
mod menu;
mod notation;
mod options;
mod panels;
mod place;
mod plot;
mod room;
mod size;
mod start;
mod studio;
#[cfg(test)]
mod tests;
mod theme;
mod time_zoom;
mod timeline;
mod topics;
mod typeset;
mod viewport;
mod views;
mod widgets;

use std::path::{Path, PathBuf};
use std::time::Duration;

use egui::{CentralPanel, PlatformOutput, RawInput, Ui, Vec2};

use self::course::Course;
pub use self::course::rehearsed;
use self::desk::Desk;
use self::files::Files;
use self::findings::Findings;
pub use self::frame_times::FrameTime;
use self::frame_times::FrameTimes;
use self::notation::Notation;
pub use self::place::Place;
pub use self::start::{Arrival, Start};
pub use self::studio::Studio;
pub use self::theme::prepare;
use self::timeline::Timeline;
pub use self::viewport::Viewpoint;
pub use self::views::ViewKind;
use self::views::Views;
use crate::app::examples;
use crate::app::platform::{Dialogs, Instant};
use crate::app::render;
use crate::app::workbench::{Document, Origin, Settings, Workbench};
use crate::compare;
use crate::scene::NodeState;

/// A stall longer than this does not make the animation leap.
const LONGEST_FRAME: f64 = 0.25;

pub struct App {
    desk: Desk,
    views: Views,
    timeline: Timeline,
    course: Course,
    is_zoomed_for_room: bool,

    files: Files,
    findings: Findings,
    frame_times: FrameTimes,
    /// How long this frame took to advance the clock and the poses.
    update_time: Duration,
    help_open: bool,
    /// Of the last frame's picture: its size, and whether there were joints in it.
    viewport_size: Vec2,
    had_skeleton: bool,
    /// When the last frame was, if something was moving in it.
    moving_since: Option<f64>,
    pub settings: Settings,
    /// The file that was last put at the top of the recent ones.
    noted: Option<PathBuf>,
    /// From before a reload, for the document that is on its way.
    awaited: Option<Place>,
    pub extent: Extent,
}

/// How much of the window is drawn.
#[derive(Clone, Copy, PartialEq)]
pub enum Extent {
    Window,
    /// In someone else's page: the picture, and one step of a lesson.
    Embedded,
    Picture,
    Plots,
}

impl App {
    pub fn new(mut document: Document, view: Option<ViewKind>) -> Self {
        let enrolment = document.enrolment.take();
        let (views, desk) = Views::open(document, Notation::default(), view, ViewKind::Rotate);
        let mut app = Self {
            desk,
            views,
            timeline: Timeline::default(),
            course: Course::default(),
            is_zoomed_for_room: false,

            files: Files::default(),
            findings: Findings::default(),
            frame_times: FrameTimes::default(),
            update_time: Duration::ZERO,
            help_open: false,
            viewport_size: Vec2::ZERO,
            had_skeleton: false,
            moving_since: None,
            settings: Settings::default(),
            noted: None,
            awaited: None,
            extent: Extent::Window,
        };
        app.take_up(enrolment);
        app
    }

    /// Takes what an earlier run remembered. The first run of all offers the course.
    pub fn resume(&mut self, mut settings: Settings) {
        for path in self.settings.recent.iter().rev() {
            settings.note_recent(path);
        }
        self.settings = settings;
        let is_first_screen = self.bench().document().origin == Origin::Example(examples::DEFAULT);
        self.course.is_offered = is_first_screen && !self.settings.course_offered;
        self.settings.course_offered |= is_first_screen;
        self.course.recall(&self.settings);
    }

    /// Whether it wants the whole screen.
    pub fn is_presenting(&self) -> bool {
        self.course.is_presenting
    }

    /// Uses what only a real window or page has: its file dialogs, and a place for unsaved work.
    pub fn use_platform(&mut self, dialogs: Dialogs, accepts_drops: bool) {
        self.files.use_platform(dialogs);
        self.files.accepts_drops = accepts_drops;
    }

    pub fn stop_presenting(&mut self) {
        self.course.is_presenting = false;
    }

    /// Opens one, or compares two.
    pub fn take_files(&mut self, context: &egui::Context, paths: &[PathBuf]) {
        self.files.take_drop(context, paths);
    }

    pub fn show_error(&mut self, error: String) {
        self.files.error = Some(error);
    }

    /// Whether there are edits that no file has, and whether their copy is behind.
    pub fn work_at_stake(&self) -> (bool, bool) {
        self.files.work_at_stake(&self.desk.bench)
    }

    /// Writes the copy of unsaved work at once, and says whether the work is safe.
    pub fn keep_work_now(&mut self) -> bool {
        self.files.keep_copy_now(&mut self.desk, &mut self.views)
    }

    pub fn comparison_settings(&mut self) -> &mut compare::Settings {
        &mut self.desk.comparer.settings
    }

    fn replace_document(&mut self, mut document: Document, asked: Option<ViewKind>) {
        self.awaited.take().into_iter().for_each(|it| it.apply_to(&mut document));
        let enrolment = document.enrolment.take();
        let view = Some(self.views.current_kind()).filter(|view| view.suits(&document.scene));
        (self.views, self.desk) =
            Views::open(document, self.desk.notation, asked, view.unwrap_or(ViewKind::Rotate));
        (self.timeline, self.findings) = Default::default();
        self.take_up(enrolment);
    }

    /// Whether some numbers are still being worked out on another thread.
    pub fn is_working(&self) -> bool {
        self.desk.output.is_working
    }

    pub fn bench(&self) -> &Workbench {
        &self.desk.bench
    }

    pub fn bench_mut(&mut self) -> &mut Workbench {
        &mut self.desk.bench
    }

    pub fn ask_to_quit(&mut self) {
        self.files.quit(&self.desk.bench);
    }

    pub fn has_quit(&self) -> bool {
        self.files.has_quit()
    }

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

    fn show(&mut self, ui: &mut Ui) {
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
                // What a view says can be dragged, a lesson's step may have taken away.
                let usual =
                    if self.desk.guidance.is_some() { "" } else { self.views.current().hint() };
                cards::hints(
                    ui,
                    rect,
                    &self.desk,
                    self.desk.output.hint.as_deref().unwrap_or(usual),
                );
                topics::show(ui, rect, &mut self.desk);
                self.frame_times.show(ui, rect, &self.desk.bench);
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
            path.into_iter().for_each(|path| self.settings.note_recent(path));
            self.noted = path.map(Path::to_owned);
        }
    }
}
