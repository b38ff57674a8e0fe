//! The course in the window: taking a lesson, presenting it, and writing one.

mod answering;
mod capture;
mod controls;
mod editor;
mod facts;
mod glide;
mod menu;
mod page;
mod panel;
mod placing;
mod rehearsal;
mod reply;
mod request;
mod site;
mod taking;
mod visit;

use egui::Ui;

use self::editor::{Editor, Wish};
use self::panel::Setting;
pub use self::rehearsal::{rehearse, rehearsed};
pub use self::request::Request;
use self::site::Site;
use self::taking::Taking;
use self::visit::Visit;
use super::theme::Palette;
use super::{App, Extent};
use crate::app::lesson::{Lesson, Step};
use crate::app::workbench::{Document, Draft, Enrolment, Settings};

/// When presenting, the window is zoomed until it has about this many points.
const SLIDE: egui::Vec2 = egui::vec2(1180.0, 700.0);

#[derive(Default)]
pub struct Course {
    taking: Option<Taking>,
    editor: Editor,
    pub request: Option<Request>,
    pub is_presenting: bool,
    pub is_offered: bool,
}

impl Course {
    /// The one that is being taken.
    pub fn step(&self) -> Option<&Step> {
        self.taking.as_ref().map(Taking::step)
    }

    pub fn enrolment(&self) -> Option<&Enrolment> {
        self.taking.as_ref().map(|taking| &taking.enrolment)
    }

    #[cfg(test)]
    pub fn visit(&self) -> &Visit {
        &self.taking.as_ref().unwrap().visit
    }

    /// Takes up what has been done before in the lesson that is being taken.
    pub fn recall(&mut self, settings: &Settings) {
        if let Some(taking) = &mut self.taking
            && let Some(progress) =
                taking.enrolment.name.and_then(|name| settings.lessons.get(name))
        {
            taking.done.clone_from(&progress.done);
        }
    }

    /// Goes on or back by a step, and stops at the ends.
    pub fn turn_page(&mut self, by: isize) {
        self.request = self.taking.as_ref().and_then(|taking| {
            let index = taking.enrolment.step.checked_add_signed(by)?;
            (index < taking.step_count()).then_some(Request::GoTo(index))
        });
    }
}

impl App {
    /// After another document has come in. It may be a lesson, or a step that is being written.
    pub(super) fn take_up(&mut self, enrolment: Option<Box<Enrolment>>) {
        if let Some(path) = enrolment.as_ref().and_then(|it| it.path.as_ref()) {
            self.settings.note_recent(path);
        }
        self.course.taking = enrolment.map(|enrolment| Taking::new(*enrolment));
        self.course.recall(&self.settings);
        self.course.is_offered = false;
        self.course.is_presenting |=
            self.course.taking.as_ref().is_some_and(|it| it.enrolment.is_presented);
        let notices = self.desk.bench.document().notices.clone();
        if self.begin_step() {
            self.desk.bench.add_notices(notices);
        } else if let Some(draft) =
            self.files.draft().filter(|_| self.desk.bench.document().is_a_step())
            && let Some(index) = draft.selected()
        {
            // The editor tells of any mistake.
            let site = &mut Site { views: &mut self.views, desk: &mut self.desk };
            _ = Visit::begin(&draft.lesson().steps[index], 1, site);
        }
    }

    /// Says whether there is one.
    fn begin_step(&mut self) -> bool {
        let Some(taking) = &mut self.course.taking else { return false };
        (self.views, self.desk) = taking.begin_step();
        (self.timeline, self.findings) = Default::default();
        true
    }

    /// At the start of a frame.
    pub(super) fn update_course(&mut self, ui: &Ui) {
        if let Some(request) = self.course.request.take() {
            self.grant(request);
            ui.request_repaint();
        }
        if let Some(taking) = &mut self.course.taking {
            let site = &mut Site { views: &mut self.views, desk: &mut self.desk };
            taking.advance(ui.input(|input| input.time), site);
            taking.guide(site, Palette::of(ui));
        }
    }

    fn grant(&mut self, request: Request) {
        match (request, &mut self.course.taking) {
            (Request::Enrol(name), _) => self.enrol(name),
            (Request::Write, _) => {
                let lesson = Lesson { title: "A lesson".to_owned(), ..Lesson::default() };
                self.files.replace_draft(Some(Draft::new(lesson, None, 0)));
                self.grant(Request::Leave);
            }
            (Request::Try, _) | (Request::Present(true), None) => {
                self.files.try_draft(request == Request::Present(true));
            }
            (Request::Present(on), _) => self.course.is_presenting = on,
            (_, None) => {}
            (Request::GoTo(step), Some(taking)) => {
                taking.enrolment.step = step;
                self.begin_step();
            }
            (Request::Reseed(seed), Some(taking)) => {
                taking.enrolment.seed = seed;
                self.begin_step();
            }
            (Request::ShowMe, Some(taking)) => {
                // A script is written for the state that its step starts from.
                if !taking.step().show_me.is_empty() {
                    let reply = std::mem::take(&mut taking.visit.reply);
                    let orbit = self.desk.viewpoint.orbit.clone();
                    (self.views, self.desk) = taking.begin_step();
                    taking.visit.reply = reply;
                    self.desk.viewpoint.orbit = orbit;
                }
                taking.visit.show_me(taking.enrolment.current_step());
            }
            (Request::Edit, Some(Taking { enrolment, .. })) => {
                let Enrolment { lesson, path, step, .. } = enrolment.clone();
                if self.files.draft().is_none_or(|draft| *draft.lesson() != lesson) {
                    self.files.replace_draft(Some(Draft::new(lesson, path, step)));
                }
                self.grant(Request::Leave);
            }
            (Request::Leave, Some(_)) => {
                self.course.taking = None;
                self.desk.guidance = None;
            }
        }
    }

    /// Where it was left, unless it was finished.
    fn enrol(&mut self, name: &str) {
        let progress = self.settings.lessons.get(name).cloned().unwrap_or_default();
        let document = Enrolment::built_in(name).map(|enrolment| {
            let count = enrolment.lesson.steps.len();
            let is_finished = progress.count_in(&enrolment.lesson) == count;
            let step = if is_finished { 0 } else { progress.step.clamp(1, count) - 1 };
            Document::of_lesson(Enrolment { step, ..enrolment })
        });
        self.files.arrive(document.map_err(|error| error.to_string()));
    }

    /// The lesson's panel, or else the editor's, if there is either.
    pub(super) fn course_panel(&mut self, ui: &mut Ui) {
        let site = &mut Site { views: &mut self.views, desk: &mut self.desk };
        if let Some(taking) = &mut self.course.taking {
            let setting = match (self.extent, self.course.is_presenting) {
                (Extent::Embedded, _) => Setting::Page,
                (_, true) => Setting::Room,
                (_, false) => Setting::Desk,
            };
            let request = taking.panel(ui, site, setting);
            self.course.request = request.or(self.course.request);
            taking.guide(site, Palette::of(ui));
        } else if let Some(draft) = self.files.draft_mut() {
            match self.course.editor.panel(ui, draft, site) {
                Some(Wish::Look) => self.files.look_at_draft(),
                Some(Wish::Try) => self.course.request = Some(Request::Try),
                Some(Wish::Save) => self.files.save_draft(ui),
                Some(Wish::SaveAs) => self.files.choose_to_save_draft(ui),
                Some(Wish::Close) => self.files.replace_draft(None),
                None => return,
            }
            ui.request_repaint();
        }
    }

    /// At the end of a frame.
    pub(super) fn review_course(&mut self, ui: &Ui) {
        let mut is_stale = self.course.request.is_some();
        if let Some(taking) = &mut self.course.taking {
            let dragging_at = ui.input(|input| input.pointer.primary_down().then_some(input.time));
            is_stale |= taking
                .review(&mut Site { views: &mut self.views, desk: &mut self.desk }, dragging_at);
            if let Some(name) = taking.enrolment.name {
                self.settings.lessons.insert(name.to_owned(), taking.progress());
            }
        }
        if is_stale {
            ui.request_repaint();
        }
    }

    /// Zooms in for the room while presenting, and out again afterwards. Says whether the zoom is
    /// the user's own.
    pub(super) fn zoom_for_the_room(&mut self, ui: &Ui) -> bool {
        self.course.is_presenting &= self.course.taking.is_some();
        let was_zoomed = std::mem::replace(&mut self.is_zoomed_for_room, self.course.is_presenting);
        if self.course.is_presenting {
            let fitting = (ui.viewport_rect().size() * ui.zoom_factor() / SLIDE).min_elem();
            ui.set_zoom_factor(((20.0 * fitting).round() / 20.0).max(1.0));
        } else if was_zoomed {
            ui.set_zoom_factor(self.settings.zoom);
        }
        !was_zoomed && !self.course.is_presenting
    }

    pub(super) fn is_writing(&self) -> bool {
        self.course.taking.is_none() && self.files.draft().is_some()
    }
}
