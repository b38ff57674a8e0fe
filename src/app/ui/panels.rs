//! The panels around the picture. Each can be hidden, and shows only what the scene has.

use std::ops::RangeInclusive;

use egui::{Align, Frame, Id, Layout, Margin, Panel, ScrollArea, Ui, UiBuilder};

use super::notation::UNITS;
use super::widgets::{caption, choose, drop_down, toggle};
use super::{App, Extent, ViewKind, cards, plot, room};

const INSPECTOR_WIDTHS: RangeInclusive<f32> = 364.0..=720.0;
const FINDINGS_WIDTHS: RangeInclusive<f32> = 190.0..=520.0;
const PLOTS_HEIGHTS: RangeInclusive<f32> = 100.0..=600.0;

impl App {
    pub(super) fn panels(&mut self, ui: &mut Ui) {
        let plain = Frame::side_top_panel(ui.style());
        let frame = |x: i8, y: i8| plain.inner_margin(Margin::symmetric(x, y));
        let (is_embedded, is_in_lesson) =
            (self.extent == Extent::Embedded, self.course.step().is_some());
        if !self.course.is_presenting && !is_embedded {
            Panel::top("menu").frame(frame(8, 4)).show(ui, |ui| self.menu_bar(ui));
        }
        self.course_panel(ui);
        let (has_side_panels, is_upright) = (!is_in_lesson && !is_embedded, room::is_upright(ui));
        let has_findings = has_side_panels && self.desk.shown.findings == Some(true);
        // Below the picture there is room for only one of the two.
        if is_upright && has_findings {
            self.findings_panel(ui, frame(6, 5));
        } else if is_upright && has_side_panels {
            self.inspector_panel(ui, frame(0, 0));
        }
        if is_in_lesson || (self.settings.panels.timeline && !is_embedded) {
            self.lower_panels(ui, frame(10, 6));
        }
        if has_side_panels && !is_upright {
            self.inspector_panel(ui, frame(0, 0));
        }
        if has_side_panels && self.course.is_offered {
            self.offer_course(ui);
        }
        match is_embedded {
            true => cards::error_alone(ui, &self.files),
            false => cards::show(ui, &mut self.desk, &mut self.files),
        }
        if has_findings && !is_upright {
            self.findings_panel(ui, frame(6, 5));
        }
        self.help(ui);
    }

    fn inspector_panel(&mut self, ui: &mut Ui, frame: Frame) {
        let (mut shown, is_upright) = (self.settings.panels.inspector, room::is_upright(ui));
        let inspector = match is_upright {
            true => room::below(ui, "inspector below", 0.3),
            false => Panel::right("inspector")
                .default_size(self.settings.panels.inspector_width)
                .size_range(INSPECTOR_WIDTHS),
        };
        let panel = inspector.frame(frame).show_collapsible(ui, &mut shown, |ui| {
            steadily(ui, "inspector", |ui| self.inspector(ui))
        });
        if let Some(panel) = panel.filter(|_| !is_upright) {
            note_size(ui, &mut self.settings.panels.inspector_width, panel.response.rect.width());
        }
        self.settings.panels.inspector = shown;
    }

    fn findings_panel(&mut self, ui: &mut Ui, frame: Frame) {
        let width = &mut self.settings.panels.findings_width;
        let findings = match room::is_upright(ui) {
            true => room::below(ui, "findings below", 0.3),
            false => Panel::left("findings").default_size(*width).size_range(FINDINGS_WIDTHS),
        };
        let panel = findings.frame(frame).show(ui, |ui| self.findings.show(ui, &mut self.desk));
        if !room::is_upright(ui) {
            note_size(ui, width, panel.response.rect.width());
        }
    }

    fn lower_panels(&mut self, ui: &mut Ui, frame: Frame) {
        let step = self.course.step();
        let shows = |part: &str| step.is_none_or(|step| step.shows(part));
        let kind = self.views.current_kind();
        let wants_keys = kind == ViewKind::Interpolate && step.is_none();
        if (shows("timeline") || shows("modes")) && (wants_keys || self.desk.bench.clip().is_some())
        {
            Panel::bottom("timeline").frame(frame).show(ui, |ui| {
                steadily(ui, "timeline", |ui| {
                    self.timeline.show(ui, &mut self.desk, &mut self.findings, kind)
                })
            });
        }
        let (view, desk) = (self.views.current(), &mut self.desk);
        if view.has_matrices() && shows("matrices") {
            Panel::bottom("matrices").frame(frame).show(ui, |ui| view.matrices(ui, desk));
        }
        let mut charts = view.charts(ui, desk);
        charts.retain(|chart| step.is_none_or(|step| step.plots(chart.name)));
        if !charts.is_empty() {
            let height = &mut self.settings.panels.plots_height;
            let plots = Panel::bottom("plots")
                .frame(frame.inner_margin(Margin::symmetric(10, 2)))
                .resizable(true)
                .default_size(if room::is_narrow(ui) { *PLOTS_HEIGHTS.start() } else { *height })
                .size_range(PLOTS_HEIGHTS);
            let panel = plots.show(ui, |ui| plot::row(ui, desk, charts));
            note_size(ui, height, panel.response.rect.height());
        }
    }

    /// For a picture of them.
    pub(super) fn plots_alone(&mut self, ui: &mut Ui) {
        let charts = self.views.current().charts(ui, &mut self.desk);
        Frame::NONE.inner_margin(12).show(ui, |ui| match charts.is_empty() {
            true => _ = caption(ui, "This view has no plots of this scene."),
            false => plot::column(ui, &mut self.desk, charts),
        });
    }

    fn inspector(&mut self, ui: &mut Ui) {
        let (kind, desk) = (self.views.current_kind(), &mut self.desk);
        let view = self.views.current();
        let margins = Frame::NONE.inner_margin(Margin { left: 10, right: 14, top: 5, bottom: 1 });
        margins.show(ui, |ui| {
            ui.horizontal(|ui| {
                ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                    drop_down(ui, "Show", 270.0, |ui| {
                        view.display_options(ui, desk);
                        if desk.bench.has_joints() {
                            let why_not =
                                (!self.had_skeleton).then_some("This picture has no joints in it.");
                            toggle(ui, &mut desk.shown.skeleton, "skeleton", why_not);
                        }
                        let bodies = desk.bench.scene().nodes.iter().filter(|it| it.is_logged());
                        if bodies.count() > 1 {
                            let mut all = !desk.bench.shows_one_body();
                            if ui.checkbox(&mut all, "every body").changed() {
                                desk.bench.show_one_body(!all);
                            }
                        }
                        ui.separator();
                        choose(ui, &mut desk.notation.unit, &UNITS);
                    });
                    if !desk.bench.document().topics.is_empty() {
                        ui.toggle_value(&mut desk.shown.topics, "Topics")
                            .on_hover_text("All that the recording holds");
                    }
                    ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                        view.subject(ui, desk)
                    });
                })
            });
        });
        ScrollArea::vertical().id_salt(kind).auto_shrink(false).show(ui, |ui| {
            margins.show(ui, |ui| view.inspector(ui, desk));
        });
    }
}

/// Gives the controls ids that do not depend on which other panels there are. An open menu or a
/// drag then outlasts a panel that comes or goes.
fn steadily(ui: &mut Ui, name: &str, contents: impl FnOnce(&mut Ui)) {
    ui.scope_builder(UiBuilder::new().scope_id(Id::unique(("controls", name))), contents);
}

/// Only a size that the user gave is remembered, and not one that a small window forced.
fn note_size(ui: &Ui, remembered: &mut f32, size: f32) {
    if ui.dragged_id().is_some() || ui.drag_stopped_id().is_some() {
        *remembered = size.round();
    }
}
