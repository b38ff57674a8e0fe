//! The clock's controls, the keys, and the switches between modes.

pub mod modes;
mod ruler;

use egui::{ComboBox, RichText, Slider, Ui};

use self::ruler::Ruler;
use super::findings::Findings;
use super::theme::Palette;
use super::widgets::{Field, Icon, caption, chip, drop_down, icon_button, keep_arrows, slider_row};
use super::{Desk, ViewKind};
use crate::app::workbench::Workbench;

#[derive(Default)]
pub struct Timeline {
    ruler: Ruler,
    /// The slider must not vanish when it is dragged down to 1.
    has_had_copies: bool,
}

impl Timeline {
    /// The Key button is there as soon as there is a pose to key, and always in Interpolate.
    pub fn show(&mut self, ui: &mut Ui, desk: &mut Desk, findings: &mut Findings, view: ViewKind) {
        let wants_keys = view == ViewKind::Interpolate && desk.guidance.is_none();
        let bench = &mut desk.bench;
        self.has_had_copies |= bench.copies() > 1;
        let has_modes = desk.guidance.as_ref().map_or(view != ViewKind::Compare, |it| it.has_modes);
        if (bench.can_play() || self.has_had_copies) && has_modes {
            ui.horizontal_wrapped(|ui| {
                modes::switches(ui, bench);
                // Beside the ruler it would shift that as it came and went.
                if bench.can_play() && (wants_keys || bench.held_poses() > 0) {
                    ui.add_space(12.0);
                    key_button(ui, bench);
                }
                if self.has_had_copies {
                    ui.add_space(12.0);
                    copies_slider(ui, bench);
                }
            });
        }
        ui.horizontal(|ui| {
            let bench = &mut desk.bench;
            ui.set_height(ruler::HEIGHT);
            ui.spacing_mut().item_spacing.x = 4.0;
            if bench.can_play() {
                transport(ui, bench);
            }
            clip_picker(ui, bench);
            let mut time = bench.clock.time();
            let field = Field::SECONDS.show(ui, "time", &mut time);
            if field.changed() {
                bench.pause_at(time);
            } else if field.gained_focus() {
                // A number that runs on cannot be edited.
                bench.set_playing(false);
            }
            if !bench.can_play() {
                key_button(ui, bench);
            }
            self.ruler.show(ui, desk, findings);
        });
    }
}

fn key_button(ui: &mut Ui, bench: &mut Workbench) {
    let (palette, is_due) = (Palette::of(ui), bench.held_poses() > 0);

    let button = chip(ui, "◆ Key", is_due, if is_due { palette.warning } else { palette.accent });
    if button
        .on_hover_text("Key the selected node, and every pose that is not keyed yet (K)")
        .clicked()
    {
        bench.key_pose();
    }
}

fn transport(ui: &mut Ui, bench: &mut Workbench) {
    let playing = bench.clock.is_playing();
    let (icon, name) = if playing { (Icon::Pause, "Pause") } else { (Icon::Play, "Play") };
    if icon_button(ui, icon, name).on_hover_text(format!("{name} (Space)")).clicked() {
        bench.set_playing(!playing);
    }
    let speed = format!("{}×", (bench.clock.speed * 100.0).round() / 100.0);
    drop_down(ui, &speed, 250.0, |ui| {
        let label = (RichText::new("speed").weak(), "speed");
        slider_row(
            ui,
            label,
            &mut bench.clock.speed,
            0.0..=3.0,
            Field { suffix: "×", ..Field::SHORT },
        );
        bench.clock.speed = bench.clock.speed.clamp(0.01, 20.0);
        ui.checkbox(&mut bench.clock.repeat, "start again at the end");
        ui.horizontal(|ui| {
            for (icon, name, forwards) in
                [(Icon::PreviousKey, "Previous key", false), (Icon::NextKey, "Next key", true)]
            {
                if icon_button(ui, icon, name).clicked() {
                    bench.step_to_key(forwards);
                }
            }
            caption(ui, "from key to key, as ← and → go");
        });
    })
    .accessible_name("Playback")
    .on_hover_text("Speed, repeat, and from key to key");
}

fn clip_picker(ui: &mut Ui, bench: &mut Workbench) {
    let (clips, mut chosen) = (&bench.scene().clips, bench.clip_index());
    if clips.len() > 1 {
        let picker = ComboBox::from_id_salt("clip").width(130.0).truncate();
        let picker = ui.allocate_ui(egui::vec2(130.0, 20.0), |ui| {
            picker.show_index(ui, &mut chosen, clips.len(), |index| &clips[index].name)
        });
        if picker.inner.accessible_name("clip").on_hover_text("The clip to play").changed() {
            bench.choose_clip(chosen);
        }
    }
}

pub fn copies_slider(ui: &mut Ui, bench: &mut Workbench) {
    let mut copies = bench.copies();
    caption(ui, "copies ").on_hover_text(
        "Draws the scene this many times in Rotate and Hierarchy, each at its own time",
    );
    ui.spacing_mut().slider_width = 100.0;
    let slider =
        Slider::new(&mut copies, 1..=bench.most_copies()).logarithmic(true).show_value(false);
    let slid = keep_arrows(ui.add(slider)).accessible_name("copies slider").changed();
    let mut typed = f64::from(copies);
    let field = Field { decimals: 0, speed: 1.0, ..Field::SHORT };
    if field.show(ui, "copies", &mut typed).changed() || slid {
        bench.set_copies((typed.round() as u32).min(bench.most_copies()));
    }
}
