//! The few controls that a step shows.

use egui::{Button, RichText, Ui, vec2};

use super::placing::color;
use super::rehearsal::OTHER_PARTS;
use super::site::Site;
use super::visit::Visit;
use crate::app::lesson::language::Value;
use crate::app::lesson::{Control, Slider, Source, Step};
use crate::app::ui::theme::Palette;
use crate::app::ui::widgets::{Field, chip, slider_row};
use crate::formats::Fault;
use crate::rotation::AngleUnit;

impl Visit {
    pub fn controls(&mut self, ui: &mut Ui, step: &Step, site: &mut Site<'_>) {
        let is_button = |control: &Control| matches!(control, Control::Button { .. });
        let label_width = |control: &Control| match control {
            Control::Slider(slider) => slider.label.chars().count(),
            _ => 0,
        };
        let width = step.controls.iter().map(label_width).max().unwrap_or(0);
        for group in step.controls.chunk_by(|a, b| is_button(a) && is_button(b)) {
            let show = |ui: &mut Ui| {
                for control in group {
                    let outcome = self.control(ui, step, (control, width), site);
                    self.noting(outcome);
                }
            };
            match &group[0] {
                Control::Plot(_) => {}
                Control::Part(name) if OTHER_PARTS.contains(&name.text.as_str()) => {}
                Control::Button { .. } | Control::Choice { .. } => _ = ui.horizontal_wrapped(show),
                _ => _ = ui.vertical(show),
            }
        }
    }

    fn control(
        &mut self,
        ui: &mut Ui,
        step: &Step,
        (control, label_width): (&Control, usize),
        site: &mut Site<'_>,
    ) -> Result<(), Fault> {
        let palette = Palette::of(ui);
        match control {
            Control::Plot(_) => {}
            Control::Part(name) => {
                ui.spacing_mut().item_spacing.y = 4.0;
                site.views.current().section(&name.text, ui, site.desk);
            }
            Control::Slider(slider) => self.slider(ui, slider, label_width, site)?,
            Control::Button { label, color: name, action, when } => {
                let text =
                    RichText::new(label).size(14.0).color(color(name, palette, palette.text)?);
                ui.spacing_mut().button_padding = vec2(12.0, 5.0);
                let button = Button::new(text);
                if ui.add_enabled(self.scope(site).holds(when)?, button).clicked() {
                    self.press(step, action, site);
                }
            }
            Control::Choice { place, from } => {
                ui.spacing_mut().button_padding = vec2(12.0, 5.0);
                let now = self.scope(site).value(place)?;
                for text in from {
                    let (value, color) = (Value::from(text.clone()), palette.named(text));
                    if chip(ui, text, value == now, color.unwrap_or(palette.accent)).clicked() {
                        self.set(place, value, site)?;
                    }
                }
            }
            Control::Switch { place, label } => {
                let mut is_on = self.scope(site).read(place, Value::truth)?;
                if ui.checkbox(&mut is_on, RichText::new(label).size(14.0)).changed() {
                    self.set(place, is_on.into(), site)?;
                }
            }
        }
        Ok(())
    }

    fn slider(
        &mut self,
        ui: &mut Ui,
        slider: &Slider,
        width: usize,
        site: &mut Site<'_>,
    ) -> Result<(), Fault> {
        let (palette, [low, high]) = (Palette::of(ui), slider.range);
        let (mut value, color) = (
            self.scope(site).read(&slider.place, Value::number)?,
            color(&slider.color, palette, palette.accent)?,
        );
        let field = match slider.is_angle {
            true => Field { decimals: 0, width: 4, ..Field::angle(AngleUnit::Degrees) },
            false => Field::SHORT,
        };
        let label = RichText::new(format!("{:width$}", slider.label)).color(color);
        if slider_row(
            ui,
            (label, &format!("{} slider", slider.label)),
            &mut value,
            low..=high,
            field.colored(color),
        ) {
            self.set(&slider.place, value.clamp(low, high).into(), site)?;
            self.scope(site).run(&slider.action)?;
        }
        Ok(())
    }

    fn set(&mut self, place: &Source, value: Value, site: &mut Site<'_>) -> Result<(), Fault> {
        self.stop();
        self.scope(site).set(&place.place()?, value).map_err(|cause| place.fault(cause))
    }
}
