use egui::{Id, Modal, Ui};

use crate::app::ui::room;

pub enum Answer {
    Yes,
    No,
    Cancel,
}

pub fn ask(ui: &Ui, title: &str, text: &str, labels: [&str; 3]) -> Option<Answer> {
    let modal = dialog(ui, title).show(ui, |ui| {
        ui.set_width(room::fitted(ui, 340.0));
        ui.spacing_mut().item_spacing.y = 10.0;
        ui.heading(title);
        ui.label(text);
        let clicked = ui.horizontal(|ui| labels.map(|label| ui.button(label).clicked())).inner;
        [Answer::Yes, Answer::No, Answer::Cancel]
            .into_iter()
            .zip(clicked)
            .find(|(_, clicked)| *clicked)
    });
    let dismissed = modal.should_close().then_some(Answer::Cancel);
    modal.inner.map(|(answer, _)| answer).or(dismissed)
}

pub fn dialog(ui: &Ui, name: &str) -> Modal {
    Modal::new(Id::unique(name)).frame(egui::Frame::window(ui.style()))
}
