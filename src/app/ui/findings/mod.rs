//! What `poselab check` would say, as a list to click through.

mod card;
mod mend;

use std::rc::Rc;

use egui::{Align, Color32, Frame, Layout, Margin, Panel, RichText, ScrollArea, Ui};

use self::card::{Answer, Card};
use super::Desk;
use super::cards::close_button;
use super::theme::{Palette, bold};
use super::widgets::{caption, chip, fixed};
use crate::app::workbench::{Origin, Workbench, node_names, tally};
use crate::diagnose::{self, Finding, LockApproach, Severity};
use crate::repair::{self, Obstacle};
use crate::scene::Node;

const MOST_LISTED: usize = 100;

#[derive(Default)]
pub struct Findings {
    /// Whether a flag or a card has asked for the list to be shown.
    is_called_for: bool,
    /// Warnings first, and within a kind the largest first.
    list: Rc<[Finding]>,
    /// For each that is listed, why it cannot be mended.
    obstacles: Vec<Option<Obstacle>>,
    /// The one whose mend is on show, unless that is of them all.
    proposed: usize,
    mends_all: bool,
    nearest_lock: Option<LockApproach>,
    /// The revision that was checked.
    checked: Option<u64>,
    /// The one whose advice is on show.
    chosen: usize,
}

impl Findings {
    /// A long recording takes too long to check in every frame of a drag.
    pub fn is_due(&self, bench: &Workbench) -> bool {
        self.checked.is_none_or(|checked| checked != bench.revision() && !bench.is_in_gesture())
    }

    pub fn update(&mut self, desk: &mut Desk) {
        let bench = &desk.bench;
        let is_elsewhere =
            desk.shown.findings != Some(true) || (self.proposed != self.chosen && !self.mends_all);
        desk.proposal.take_if(|proposal| is_elsewhere || !bench.is_current(proposal));
        if std::mem::take(&mut self.is_called_for) {
            desk.shown.findings = Some(true);
        }
        if !self.is_due(bench) {
            return;
        }
        let mut list = diagnose::check(bench.scene(), bench.clip());
        list.sort_by(|a, b| {
            let rank = |finding: &Finding| (finding.severity == Severity::Note, kind_rank(finding));
            rank(a).cmp(&rank(b)).then(b.size.total_cmp(&a.size))
        });
        self.checked = Some(bench.revision());
        let is_imported = matches!(bench.document().origin, Origin::Imported(_));
        let has_warning = list.first().is_some_and(|worst| worst.severity == Severity::Warning);
        desk.shown.findings.get_or_insert(is_imported && has_warning);
        self.nearest_lock =
            bench.clip().and_then(|clip| diagnose::nearest_lock(bench.scene(), clip));
        let obstacle =
            |finding: &Finding| repair::obstacle(bench.scene(), bench.clip_index(), finding);
        self.obstacles = list.iter().take(MOST_LISTED).map(obstacle).collect();
        self.list = list.into();
    }

    pub fn list(&self) -> Rc<[Finding]> {
        self.list.clone()
    }

    /// Selects the finding's node, goes to its worst moment, and shows its advice.
    pub fn go_to(&mut self, index: usize, bench: &mut Workbench) {
        self.is_called_for = true;
        self.chosen = index;
        self.mends_all = false;
        bench.select(self.list[index].node);
        bench.pause_at(self.list[index].worst_time);
    }

    /// Of someone's own file, that nothing is wrong is news too.
    pub fn switch(&self, ui: &mut Ui, desk: &mut Desk) {
        if self.list.is_empty() && matches!(desk.bench.document().origin, Origin::Example(_)) {
            return;
        }
        let (palette, is_open) = (Palette::of(ui), desk.shown.findings == Some(true));
        let color =
            self.list.first().map_or(palette.accent, |worst| color(worst.severity, palette));
        let switch = chip(ui, &tally(&self.list), is_open, color).accessible_name("Findings");
        if switch.on_hover_text("Show or hide what is wrong with this motion").clicked() {
            desk.shown.findings = Some(!is_open);
        }
    }

    pub fn show(&mut self, ui: &mut Ui, desk: &mut Desk) {
        ui.horizontal(|ui| {
            ui.label(RichText::new(" Findings").font(bold(13.0)));
            let offers_all =
                !self.mends_all && self.obstacles.iter().filter(|it| it.is_none()).count() > 1;
            caption(ui, "worst first");
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                if close_button(ui).accessible_name("Close the findings").clicked() {
                    desk.shown.findings = Some(false);
                }
                if offers_all
                    && card::small_button(ui, "Mend all")
                        .on_hover_text("Show what poselab fix would make of it")
                        .clicked()
                {
                    let worst = self.obstacles.iter().position(Option::is_none).unwrap_or(0);
                    self.propose(worst, None, desk);
                }
            });
        });
        self.lock_card(ui, &mut desk.bench);
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            self.overall(ui, desk);
            self.rows(ui, desk);
        });
    }

    fn lock_card(&self, ui: &mut Ui, bench: &mut Workbench) {
        let Some(LockApproach { node, time, degrees, .. }) = self.nearest_lock else { return };
        let Some(Node { name, euler, .. }) = bench.scene().nodes.get(node).cloned() else { return };
        let text = format!(
            "{}° from gimbal lock at {} s, in {} {} angles.",
            fixed(degrees, 1),
            fixed(time, 2),
            euler.frame(),
            euler.letters()
        );
        let frame = Frame::NONE.inner_margin(Margin { top: 4, ..Margin::ZERO });
        Panel::bottom("nearest to lock").frame(frame).show(ui, |ui| {
            let color = Palette::of(ui).text;
            let card = Card {
                title: "nearest to lock",
                color,
                subject: &name,
                text: &text,
                shows_subject: true,
                is_lit: false,
                offers_mend: false,
            };
            if card.show(ui, |_| ()) == Answer::Chosen {
                bench.select(node);
                bench.pause_at(time);
            }
        });
    }

    fn rows(&mut self, ui: &mut Ui, desk: &mut Desk) {
        if self.list.is_empty() {
            Frame::NONE
                .inner_margin(6)
                .show(ui, |ui| caption(ui, "Nothing is wrong with this motion."));
        }
        for (index, (finding, &obstacle)) in
            self.list().iter().zip(&self.obstacles.clone()).enumerate()
        {
            let is_chosen = index == self.chosen && !self.mends_all;
            let card = Card {
                title: &format!("{}: {}", finding.severity, finding.kind),
                color: color(finding.severity, Palette::of(ui)),
                subject: &match finding.nodes.len() {
                    1 => node_names(desk.bench.scene(), &finding.nodes, 1),
                    count => format!("{count} nodes"),
                },
                text: &finding.summary,
                shows_subject: desk.bench.scene().nodes.len() > 1,
                is_lit: is_chosen,
                offers_mend: obstacle.is_none() && !(is_chosen && desk.proposal.is_some()),
            };
            let answer = card.show(ui, |ui| {
                if is_chosen {
                    details(ui, desk, finding, obstacle);
                }
            });
            match answer {
                Answer::None => {}
                Answer::Chosen => self.go_to(index, &mut desk.bench),
                Answer::Mend => self.propose(index, Some(finding), desk),
            }
        }
        if let more @ 1.. = self.list.len().saturating_sub(MOST_LISTED) {
            caption(ui, format!("poselab check lists {more} more."));
        }
    }

    /// Goes to where a mend can be seen. Without a finding, it is the mend of them all.
    fn propose(&mut self, index: usize, finding: Option<&Finding>, desk: &mut Desk) {
        self.go_to(index, &mut desk.bench);
        self.proposed = index;
        self.mends_all = finding.is_none();
        desk.proposal = Some(desk.bench.propose(finding));
        // Beside its whole path, a body is too small to tell from its ghost.
        if desk.bench.node().is_logged() && self.list[index].kind == diagnose::Kind::Jump {
            desk.frame_selection();
        }
    }

    /// Above the list: the mend of them all, or where mends go.
    fn overall(&mut self, ui: &mut Ui, desk: &mut Desk) {
        self.mends_all &= desk.proposal.is_some();
        let frame = Frame::NONE.inner_margin(Margin::symmetric(6, 2));
        if self.mends_all {
            frame.show(ui, |ui| mend::offer(ui, desk));
        } else if desk.bench.has_mended_a_file() {
            frame.show(ui, |ui| {
                caption(ui, "The file itself is as it was. File > Export writes a mended copy.")
            });
        }
    }
}

fn details(ui: &mut Ui, desk: &mut Desk, finding: &Finding, obstacle: Option<Obstacle>) {
    if finding.nodes.len() > 1 {
        caption(ui, format!("It touches {}.", node_names(desk.bench.scene(), &finding.nodes, 8)));
    }
    caption(ui, finding.advice);
    if let Some(obstacle) = obstacle {
        caption(ui, format!("It cannot be mended here, because {obstacle}."));
    }
    mend::offer(ui, desk);
}

/// What breaks playback outright comes before what only blurs it.
fn kind_rank(finding: &Finding) -> (bool, usize) {
    (finding.kind != diagnose::Kind::Jump, finding.kind as usize)
}

pub fn color(severity: Severity, palette: &Palette) -> Color32 {
    match severity {
        Severity::Warning => palette.warning,
        Severity::Note => palette.weak,
    }
}
