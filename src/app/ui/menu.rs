use egui::{
    Align, Align2, Button, FontId, Grid, Key, KeyboardShortcut, Layout, MenuBar, Modifiers,
    RichText, Theme, Ui, Window,
};

use super::commands::{COMMANDS, Command, is_ours};
use super::theme::{Palette, bold};
use super::timeline::copies_slider;
use super::widgets::{caption, chip, choose_up, menu, toggle};
use super::{App, ViewKind, room};
use crate::app::examples;
use crate::app::platform::{IS_BROWSER, files};

const POINTER_CONTROLS: [(&str, &str); 13] = [
    ("Drag a ring", "Change that angle alone"),
    ("Drag an arrow or a knob", "Move the node, or that point"),
    ("Drag a limb", "Select it, and turn it about its joint"),
    ("Drag the ball", "Turn freely; let go while moving to spin"),
    ("Drag on nothing, or right-drag", "Orbit the camera; with Shift, pan"),
    ("Ctrl, during a drag", "Snap to 15°, or to round numbers"),
    ("X, Y or Z, during a turn", "Turn only about that axis of the parent"),
    ("Esc, during a drag", "Cancel it"),
    ("Click a corner axis", "Look along it"),
    ("Wheel or pinch", "Zoom the picture, the timeline or a plot"),
    ("Drag a panel's edge", "Resize it"),
    ("Ctrl and + or −", "Larger or smaller text, for a projector"),
    ("1 to 6", "Switch views"),
];

const TOUCH_CONTROLS: [(&str, &str); 4] = [
    ("One finger", "What the left button does"),
    ("Drag with two fingers", "Pan"),
    ("Twist two fingers", "Orbit the camera"),
    ("A second finger, during a drag", "Cancel it"),
];

impl App {
    pub(super) fn menu_bar(&mut self, ui: &mut Ui) {
        use Command::{
            DeleteKey, DuplicateKey, Export, Import, KeyPose, Open, Quit, Redo, ResetRotation,
            Save, SaveAs, Undo,
        };
        // A lesson's steps choose the view.
        let (has_views, is_narrow) = (self.course.step().is_none(), room::is_narrow(ui));
        MenuBar::new().ui(ui, |ui| {
            ui.spacing_mut().button_padding.x = if is_narrow { 4.0 } else { 7.0 };
            menu(ui, "File", |ui| {
                self.items(ui, &[Open]);
                self.recent_files(ui);
                self.items(ui, &[Command::CompareWith, Command::CompareNodes, Import, Save]);
                // It is a browser that says where a download goes.
                self.items(ui, if IS_BROWSER { &[] } else { &[SaveAs] });
                self.items(ui, &[Export, Command::CopyLink]);
                match IS_BROWSER {
                    true => _ = caption(ui, "Your files never leave this machine."),
                    false => self.items(ui, &[Quit]),
                }
            });
            menu(ui, "Edit", |ui| {
                self.items(ui, &[Undo, Redo, KeyPose, DuplicateKey, DeleteKey, ResetRotation])
            });
            menu(ui, "View", |ui| {
                self.items(ui, &[Command::Inspector, Command::Timeline, Command::FrameTimes]);
                let mut findings = self.desk.shown.findings == Some(true);
                ui.checkbox(&mut findings, "List of findings");
                self.desk.shown.findings = Some(findings);
                ui.separator();
                self.items(ui, &[Command::FrameSelection]);
                let mut follow = self.desk.viewpoint.is_following();
                let still = (!self.desk.bench.can_play()).then_some("Nothing moves.");
                if toggle(ui, &mut follow, "Camera follows the motion", still).changed() {
                    self.desk.set_following(follow);
                }
                ui.horizontal(|ui| copies_slider(ui, &mut self.desk.bench));
                if !self.views.current().draws_copies() {
                    caption(ui, "Copies are drawn in Rotate and Hierarchy.");
                }
                let mut up = self.desk.bench.scene().presentation.up;
                if choose_up(ui, &mut up) {
                    self.desk.bench.set_up(up);
                }
                let mut light = ui.theme() == Theme::Light;
                if ui.checkbox(&mut light, "Light theme").changed() {
                    ui.set_theme(Theme::from_dark_mode(!light));
                }
                if !IS_BROWSER {
                    ui.separator();
                    egui::gui_zoom::zoom_menu_buttons(ui);
                }
            });
            menu(ui, "Learn", |ui| self.learn_menu(ui));
            menu(ui, "Examples", |ui| self.examples_menu(ui));
            if !has_views {
                return;
            }
            if !is_narrow {
                ui.separator();
                self.view_switches(ui, 12.0);
            }
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                self.findings.switch(ui, &mut self.desk);
                let bench = &self.desk.bench;
                let unsaved = if bench.has_unsaved_edits() { " (not saved)" } else { "" };
                ui.add(
                    egui::Label::new(
                        RichText::new(format!("{}{unsaved}", bench.document().name())).weak(),
                    )
                    .truncate(),
                );
            });
        });
        if has_views && is_narrow {
            ui.horizontal_wrapped(|ui| {
                // All six fit a phone in one row.
                ui.style_mut().override_font_id = Some(FontId::proportional(12.0));
                ui.spacing_mut().item_spacing.x = 3.0;
                self.view_switches(ui, 4.0);
            });
        }
    }

    fn view_switches(&mut self, ui: &mut Ui, padding: f32) {
        ui.spacing_mut().button_padding.x = padding;
        for view in ViewKind::ALL {
            let is_on = view == self.views.current_kind();
            if (is_on || view.suits(self.desk.bench.scene()))
                && chip(ui, view.title(), is_on, Palette::of(ui).accent).clicked()
            {
                self.views.switch_to(view);
            }
        }
    }

    fn examples_menu(&mut self, ui: &mut Ui) {
        for example in examples::ALL {
            let summary = if room::is_narrow(ui) { "" } else { example.summary };
            if ui.add(Button::new(example.name).shortcut_text(summary)).clicked() {
                self.files.open_example(example.name);
            }
        }
    }

    fn recent_files(&mut self, ui: &mut Ui) {
        ui.add_enabled_ui(!self.settings.recent.is_empty(), |ui| {
            menu(ui, "Open recent", |ui| {
                ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
                for path in &self.settings.recent {
                    if ui.button(files::name(path)).on_hover_text(files::shown(path)).clicked() {
                        self.files.open(ui, path.clone(), Default::default());
                    }
                }
            })
        });
    }

    pub(super) fn items(&mut self, ui: &mut Ui, commands: &[Command]) {
        let entry = |command: &Command| COMMANDS.into_iter().find(|entry| entry.0 == *command);
        for (command, label, modifiers, key) in commands.iter().filter_map(entry) {
            let bench = &self.desk.bench;
            let with_step = |step: Option<&str>| {
                (step.is_some(), format!("{label} {}", step.unwrap_or_default()))
            };
            let (enabled, label) = match command {
                Command::Undo => with_step(bench.undo_label()),
                Command::Redo => with_step(bench.redo_label()),
                Command::DeleteKey | Command::DuplicateKey => (bench.is_on_key(), label.to_owned()),
                Command::Import => (bench.document().log_options.is_some(), label.to_owned()),
                Command::CompareNodes => (bench.scene().nodes.len() > 1, label.to_owned()),
                Command::Save if self.is_writing() => (true, "Save the lesson".to_owned()),
                Command::SaveAs if self.is_writing() => (true, "Save the lesson as…".to_owned()),
                _ => (true, label.to_owned()),
            };
            if ui
                .add_enabled(
                    enabled && self.allows(command),
                    Button::new(label).shortcut_text(shortcut(ui, modifiers, key)),
                )
                .clicked()
            {
                self.run(ui, command);
            }
        }
    }

    pub(super) fn help(&mut self, ui: &Ui) {
        let window = Window::new("Controls")
            .collapsible(false)
            .resizable(false)
            .vscroll(true)
            .max_width(room::fitted(ui, 700.0))
            .default_height(680.0);
        window.anchor(Align2::CENTER_CENTER, [0.0; 2]).open(&mut self.help_open).show(ui, |ui| {
            ui.spacing_mut().interact_size.y = 16.0;
            let grid = match room::is_narrow(ui) {
                true => Grid::new("narrow controls")
                    .max_col_width(room::fitted(ui, 700.0) / 2.0 - 10.0)
                    .spacing([10.0, 4.0]),
                false => Grid::new("controls").spacing([24.0, 1.0]),
            };
            grid.striped(true).show(ui, |ui| {
                let keys = COMMANDS
                    .map(|(_, label, modifiers, key)| (shortcut(ui, modifiers, key), label));
                let dropping = self
                    .files
                    .accepts_drops
                    .then_some(("Drop a file, or two", "Open it, or compare them"));
                let touch = TOUCH_CONTROLS.into_iter().filter(|_| room::is_touched(ui));
                let pointer: Vec<(&str, &str)> =
                    touch.chain(POINTER_CONTROLS).chain(dropping).collect();
                let keys = keys.into_iter().filter(|(key, _)| !key.is_empty());
                for (input, effect) in pointer
                    .into_iter()
                    .map(|(input, effect)| (input.to_owned(), effect))
                    .chain(keys)
                {
                    ui.label(RichText::new(input).font(bold(12.5)));
                    ui.label(effect);
                    ui.end_row();
                }
            });
        });
        self.help_open &= !ui.input(|input| input.key_pressed(Key::Escape));
    }
}

fn shortcut(ui: &Ui, modifiers: Modifiers, key: Key) -> String {
    match is_ours(modifiers, key) {
        true => ui.format_shortcut(&KeyboardShortcut::new(modifiers, key)),
        false => String::new(),
    }
}
