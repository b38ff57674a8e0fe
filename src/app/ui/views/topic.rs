use egui::{Rect, Ui};

use crate::app::ui::Desk;
use crate::app::ui::options::Options;
use crate::app::ui::viewport::Stage;
use crate::app::ui::widgets::{Section, menu};

/// How much of the picture a topic needs while it is unfolded.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Room {
    None,
    /// The view's usual drawings would get in the way of its own.
    Clear,
    /// It fills the viewport with pictures of its own.
    Whole,
}

/// One section of a view's inspector, with whatever it draws while it is unfolded.
pub trait Topic {
    fn section(&self) -> Section<'static>;

    fn controls(&mut self, ui: &mut Ui, desk: &mut Desk);

    /// Numbers to read while it is folded.
    fn summary(&mut self, _ui: &mut Ui, _desk: &Desk) {}

    /// Controls that stay in sight while it is folded, and whose drawing stays too. `hidden` is
    /// the reason if they can draw nothing.
    fn footer(&mut self, _ui: &mut Ui, _desk: &mut Desk, _hidden: Option<&str>) {}

    /// Offers its handles, before anything is drawn.
    fn offer(&mut self, _stage: &mut Stage, _desk: &mut Desk) {}

    fn draw(&mut self, _stage: &mut Stage, _desk: &Desk) {}

    fn draws_while_folded(&self) -> bool {
        false
    }

    /// Offered text that was pasted outside any field. A topic that takes it is unfolded.
    fn take_paste(&mut self, _text: &str) -> bool {
        false
    }

    fn room(&self) -> Room {
        Room::None
    }

    /// For [`Room::Whole`].
    fn fill_viewport(&mut self, _ui: &mut Ui, _desk: &mut Desk, _rect: Rect) {}

    fn options(&mut self, _options: &mut Options<'_>) {}
}

/// How a topic starts out.
#[derive(Clone, Copy, PartialEq)]
pub enum Start {
    Unfolded,
    Folded,
    /// Only in the menu of further topics.
    Unlisted,
}

struct Entry {
    /// What a scene file calls it, to have it unfolded.
    name: &'static str,
    open: bool,
    listed: bool,
    topic: Box<dyn Topic>,
}

#[derive(Default)]
pub struct Topics(Vec<Entry>);

impl Topics {
    pub fn with(mut self, name: &'static str, start: Start, topic: impl Topic + 'static) -> Self {
        let (open, listed) = (start == Start::Unfolded, start != Start::Unlisted);
        self.0.push(Entry { name, open, listed, topic: Box::new(topic) });
        self
    }

    pub fn inspector(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let pasted = ui.input(|input| {
            input.events.iter().find_map(|event| match event {
                egui::Event::Paste(text) => Some(text.clone()),
                _ => None,
            })
        });
        let pasted = pasted.filter(|_| !ui.text_edit_focused());
        let takes_paste =
            |entry: &mut Entry| pasted.as_ref().is_some_and(|text| entry.topic.take_paste(text));
        let mut unfolded = self.0.iter_mut().position(takes_paste);
        let hidden = self.why_hidden();
        for (index, Entry { open, listed, topic, .. }) in self.0.iter_mut().enumerate() {
            *listed |= *open;
            if *listed {
                let (section, was_open) = (topic.section(), *open);
                let header = section.header(ui, open, |ui| topic.summary(ui, desk));
                section.body(ui, &header, *open, |ui| topic.controls(ui, desk));
                topic.footer(ui, desk, hidden.as_deref());
                unfolded = unfolded.or((*open && !was_open).then_some(index));
            }
        }
        if let Some(index) = self.menu(ui).or(unfolded) {
            self.unfold(ui, index);
        }
    }

    pub fn names(&self) -> Vec<&'static str> {
        self.0.iter().map(|entry| entry.name).collect()
    }

    pub fn controls(&mut self, name: &str, ui: &mut Ui, desk: &mut Desk) {
        if let Some(entry) = self.0.iter_mut().find(|entry| entry.name == name) {
            entry.topic.controls(ui, desk);
        }
    }

    /// Gives the topic that was picked.
    fn menu(&self, ui: &mut Ui) -> Option<usize> {
        let unlisted = || self.0.iter().enumerate().filter(|(_, entry)| !entry.listed);
        unlisted().next()?;
        ui.separator();
        let mut chosen = None;
        let button = menu(ui, "More: paste numbers, axis and angle, code… ▾", |ui| {
            for (index, entry) in unlisted() {
                let Section { title, sentence, .. } = entry.topic.section();
                if ui.button(title).on_hover_text(sentence).clicked() {
                    chosen = Some(index);
                }
            }
        });
        button.accessible_name("More sections");
        chosen
    }

    /// There is one picture at a time, so a topic that draws folds the others that do.
    fn unfold(&mut self, ui: &Ui, index: usize) {
        if self.0[index].topic.room() != Room::None {
            self.0.iter_mut().for_each(|entry| entry.open &= entry.topic.room() == Room::None);
        }
        self.0[index].open = true;
        self.0[index].topic.section().reveal(ui);
        ui.request_repaint();
    }

    /// The unfolded topic that needs the most room, if any needs some.
    pub fn in_front(&mut self) -> Option<&mut Box<dyn Topic>> {
        let open = self.0.iter_mut().filter(|entry| entry.open).map(|entry| &mut entry.topic);
        open.filter(|topic| topic.room() != Room::None)
            .max_by_key(|topic| topic.room() == Room::Whole)
    }

    /// Why nothing else can be drawn, while a topic has the whole viewport.
    pub fn why_hidden(&mut self) -> Option<String> {
        let topic = self.in_front().filter(|topic| topic.room() == Room::Whole)?;
        Some(format!("“{}” has the picture.", topic.section().title))
    }

    pub fn drawing(&mut self) -> impl Iterator<Item = &mut Box<dyn Topic>> {
        let entries = self.0.iter_mut();
        entries
            .filter(|entry| entry.open || entry.topic.draws_while_folded())
            .map(|entry| &mut entry.topic)
    }

    pub fn options(&mut self, options: &mut Options<'_>) {
        for entry in &mut self.0 {
            options.switch(entry.name, &mut entry.open);
            entry.topic.options(options);
        }
    }
}
