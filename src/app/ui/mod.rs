//! The user interface. A view edits the workbench and fills draw lists; it never touches the GPU.

mod angle_names;
mod cards;
mod commands;
mod course;
mod desk;
mod files;
mod findings;
mod frame;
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

use std::path::PathBuf;
use std::time::Duration;

use egui::Vec2;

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
use crate::app::platform::Dialogs;
use crate::app::workbench::{Document, Origin, Settings, Workbench};
use crate::compare;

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
        if let Some(place) = self.awaited.take() {
            place.apply_to(&mut document);
        }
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
}
