//! Numbers that keep their place as they change.

use std::ops::RangeInclusive;

use egui::{Color32, DragValue, Response, RichText, Ui, vec2};
use glam::DVec3;

use super::Formula;
use crate::app::ui::theme::{Palette, mono};
use crate::rotation::{AngleUnit, Axis, Pasted};

/// Nothing typed may be larger, so that no product of fields overflows.
const LARGEST_TYPED: f64 = 1e9;

/// A number with fixed decimals, and never a minus sign before nothing but zeros.
pub fn fixed(value: f64, decimals: usize) -> String {
    if !value.is_finite() {
        return "—".to_owned();
    }
    if value.abs() >= 1e6 {
        return format!("{value:.1e}");
    }
    // Large numbers give up decimals, so that they fit the same column.
    let extra_digits =
        (value.abs().max(1.0).log10() as usize).saturating_sub(4usize.saturating_sub(decimals));
    let text = format!("{value:.*}", decimals.saturating_sub(extra_digits));
    let is_zero = text.bytes().all(|byte| matches!(byte, b'-' | b'0' | b'.'));
    if is_zero { text.trim_start_matches('-').to_owned() } else { text }
}

/// How an editable number looks and drags.
#[derive(Clone, Copy)]
pub struct Field {
    pub decimals: usize,
    /// Change for each point dragged.
    pub speed: f64,
    pub suffix: &'static str,
    /// In characters, without the suffix.
    pub width: usize,
    pub color: Option<Color32>,
}

impl Field {
    pub const PLAIN: Self = Self { decimals: 4, speed: 0.005, suffix: "", width: 7, color: None };
    pub const SHORT: Self = Self { decimals: 2, speed: 0.01, width: 5, ..Self::PLAIN };
    pub const SECONDS: Self =
        Self { decimals: 2, speed: 0.01, suffix: " s", width: 5, color: None };

    pub fn angle(unit: AngleUnit) -> Self {
        match unit {
            AngleUnit::Degrees => Self { decimals: 2, speed: 0.5, suffix: "°", ..Self::PLAIN },
            AngleUnit::Radians => Self { speed: 0.01, suffix: " rad", ..Self::PLAIN },
        }
    }

    /// For a row of three beside a label, where " rad" would not fit.
    pub fn narrow(self) -> Self {
        if self.suffix == " rad" { Self { decimals: 3, width: 6, ..self } } else { self }
    }

    pub fn colored(self, color: Color32) -> Self {
        Self { color: Some(color), ..self }
    }

    /// The value as this field shows it.
    pub fn text(&self, value: f64) -> String {
        format!("{:>1$}{2}", fixed(value, self.decimals), self.width, self.suffix)
    }

    pub fn size(&self, ui: &Ui) -> egui::Vec2 {
        let character = ui.fonts_mut(|fonts| fonts.glyph_width(&mono(), '0'));
        vec2((character * (self.width + self.suffix.chars().count()) as f32 + 10.0).ceil(), 20.0)
    }

    /// `name` is for screen readers and tests. The response says `changed` only on a real change.
    pub fn show(&self, ui: &mut Ui, name: &str, value: &mut f64) -> Response {
        self.show_after(ui, name, value, 0.0)
    }

    /// The same with this much room on its left, which drags it too.
    fn show_after(&self, ui: &mut Ui, name: &str, value: &mut f64, room: f32) -> Response {
        let (shown, size) = (*value, self.size(ui) + vec2(room, 0.0));
        let drag = DragValue::new(value)
            .speed(self.speed)
            .update_while_editing(false)
            .min_size(size)
            .suffix(self.suffix)
            .custom_formatter(|value, _| format!("{:>1$}", fixed(value, self.decimals), self.width))
            // Clicking into a field and out again must not round its value to the digits shown.
            .custom_parser(|text| {
                if text.trim() == fixed(shown, self.decimals) {
                    Some(shown)
                } else {
                    self.parse(text)
                }
            });
        let drag = if room > 0.0 { drag.prefix(egui::Atom::grow()) } else { drag };
        let response = ui.scope(|ui| {
            ui.spacing_mut().button_padding.x = 4.0;
            ui.spacing_mut().interact_size.x = size.x;
            ui.visuals_mut().override_text_color = self.color;
            ui.visuals_mut().widgets.inactive.weak_bg_fill = Palette::of(ui).well;
            ui.add(drag)
        });
        response.inner.accessible_name(name)
    }

    /// Takes what the paste box takes. In an angle's field, `pi/2` and `90°` mean the same.
    fn parse(&self, text: &str) -> Option<f64> {
        let (number, named) = Pasted::number(text)?;
        let own = [AngleUnit::Degrees, AngleUnit::Radians]
            .into_iter()
            .find(|&unit| Self::angle(unit).suffix == self.suffix);
        let conversion = named.zip(own).filter(|(named, own)| named != own);
        Some(conversion.map_or(number, |(named, own)| own.express(named.to_degrees(number))))
            .filter(|number| number.abs() <= LARGEST_TYPED)
    }
}

/// An angle as its field shows it.
pub fn angle_text(degrees: f64, unit: AngleUnit) -> String {
    Field::angle(unit).text(unit.express(degrees))
}

/// A label, and a slider with its number as one control: drag it, or click and type. A value
/// outside the slider's range is kept.
pub fn slider_row(
    ui: &mut Ui,
    (label, name): (RichText, &str),
    value: &mut f64,
    range: RangeInclusive<f64>,
    field: Field,
) -> bool {
    ui.horizontal(|ui| {
        let palette = Palette::of(ui);
        ui.label(label.font(mono()));
        let room = (ui.available_width() - field.size(ui).x - 2.0).max(40.0);
        let (length, span) = (room - 14.0, range.end() - range.start());
        let response =
            Field { speed: span / f64::from(length), ..field }.show_after(ui, name, value, room);
        if !response.has_focus() {
            let start = response.rect.left_center() + vec2(10.0, 0.0);
            let at = |value: f64| {
                start + vec2(length * ((value - range.start()) / span).clamp(0.0, 1.0) as f32, 0.0)
            };
            let color = field.color.unwrap_or(palette.accent);
            let painter = ui.painter();
            painter.line_segment([start, at(*range.end())], (3.0, palette.outline));
            painter.line_segment([at(0.0), at(*value)], (3.0, color.gamma_multiply(0.6)));
            painter.rect_filled(
                egui::Rect::from_center_size(at(*value), vec2(7.0, 14.0)),
                3,
                color,
            );
        }
        response.changed()
    })
    .inner
}

/// The same for an angle. It and its range are in degrees, and are shown in `unit`.
pub fn angle_slider(
    ui: &mut Ui,
    label: (RichText, &str),
    degrees: &mut f64,
    range: RangeInclusive<f64>,
    unit: AngleUnit,
    color: Option<Color32>,
) -> bool {
    let mut shown = unit.express(*degrees);
    let range = unit.express(*range.start())..=unit.express(*range.end());
    let changed = slider_row(ui, label, &mut shown, range, Field { color, ..Field::angle(unit) });
    if changed {
        *degrees = unit.to_degrees(shown);
    }
    changed
}

/// A label, and a field in its axis's colour for each of x, y and z.
pub fn vector_row(ui: &mut Ui, label: &str, name: &str, value: &mut DVec3, field: Field) -> bool {
    ui.horizontal(|ui| {
        row_label(ui, label);
        let mut changed = false;
        for axis in Axis::ALL {
            let field = field.colored(Palette::of(ui).axis(axis));
            let name = format!("{name} {}", axis.letter());
            changed |= field.show(ui, &name, &mut value[axis.index()]).changed();
        }
        changed
    })
    .inner
}

/// Four fields, each after its letter.
pub fn quaternion_fields(ui: &mut Ui, name: &str, order: &str, numbers: &mut [f64]) -> bool {
    let palette = Palette::of(ui);
    let row = ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 3.0;
        let mut changed = false;
        for (letter, value) in order.chars().zip(numbers) {
            let color = Axis::from_letter(letter).map_or(palette.text, |axis| palette.axis(axis));
            ui.label(RichText::new(letter).font(mono()).color(color));
            let field = Field::PLAIN.colored(color).show(ui, &format!("{name} {letter}"), value);
            ui.add_space(6.0);
            changed |= field.changed();
        }
        changed
    });
    row.inner
}

/// The same, only to be read.
pub fn quaternion_text(ui: &mut Ui, order: &str, numbers: [f64; 4]) {
    let palette = Palette::of(ui);
    let line = order.chars().zip(numbers).fold(Formula::default(), |line, (letter, value)| {
        let color = Axis::from_letter(letter).map_or(palette.text, |axis| palette.axis(axis));
        line.colored(&format!("{letter} "), palette.weak).colored(
            &format!(
                "{}{}",
                Field::PLAIN.text(value),
                if order.ends_with(letter) { "" } else { "  " }
            ),
            color,
        )
    });
    ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
    line.show(ui);
}

/// The label of a row of fields, as wide as those of the rows around it.
pub fn row_label(ui: &mut Ui, label: &str) -> Response {
    ui.label(RichText::new(format!("{label:<8}")).font(mono()).weak())
}

#[cfg(test)]
mod tests {
    use super::fixed;

    #[test]
    fn no_minus_sign_stands_before_zero() {
        assert_eq!(fixed(-0.00004, 4), "0.0000");
        assert_eq!(fixed(-0.0, 2), "0.00");
        assert_eq!(fixed(-0.00006, 4), "-0.0001");
    }

    #[test]
    fn large_numbers_keep_their_column() {
        assert_eq!(fixed(-179.5, 2), "-179.50");
        assert_eq!(fixed(-1234.5678, 4), "-1234.6");
        assert_eq!(fixed(f64::NAN, 4), "—");
    }
}
