//! One-click choices.

use egui::containers::menu::{MenuButton, MenuConfig};
use egui::style::StyleModifier;
use egui::{
    Button, Color32, PopupCloseBehavior, Response, RichText, Role, Sense, Shape, Stroke, Ui,
    WidgetInfo, vec2,
};

use super::caption;
use crate::app::ui::theme::Palette;
use crate::scene::Up;

/// A labelled button that is filled with its colour when it is on.
pub fn chip(ui: &mut Ui, label: &str, on: bool, color: Color32) -> Response {
    let palette = Palette::of(ui);
    let button =
        Button::new(RichText::new(label).color(if on { palette.well } else { palette.text }))
            .selected(on);
    let response = ui.add(if on { button.fill(color) } else { button });
    if !on && color != palette.accent {
        let rect = response.rect.shrink2(vec2(4.0, 1.0));
        ui.painter().hline(rect.x_range(), rect.bottom(), (2.0, color));
    }
    response
}

/// A row of chips, one of which is on. Says whether the choice changed.
pub fn choose<T: Copy + PartialEq>(ui: &mut Ui, value: &mut T, options: &[(T, &str)]) -> bool {
    let before = *value;
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 1.0;
        for &(option, label) in options {
            if chip(ui, label, before == option, Palette::of(ui).accent).clicked() {
                *value = option;
            }
        }
    });
    *value != before
}

/// The same, at the right-hand end of a row.
pub fn choose_at_end<T: Copy + PartialEq>(
    ui: &mut Ui,
    value: &mut T,
    options: &[(T, &str)],
) -> bool {
    let reversed: Vec<(T, &str)> = options.iter().rev().copied().collect();
    ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
        choose(ui, value, &reversed)
    })
    .inner
}

#[derive(Clone, Copy)]
pub enum Icon {
    Play,
    Pause,
    PreviousKey,
    NextKey,
}

/// A button with a drawn sign, which no font has to supply.
pub fn icon_button(ui: &mut Ui, icon: Icon, name: &str) -> Response {
    let (rect, response) = ui.allocate_exact_size(vec2(26.0, 24.0), Sense::click());
    response.widget_info(|| WidgetInfo::labeled(Role::Button, ui.is_enabled(), name));
    let visuals = ui.style().interact(&response);
    ui.painter().rect_filled(rect, visuals.corner_radius, visuals.weak_bg_fill);
    let polygon = |points: &[(f32, f32)]| {
        let points = points.iter().map(|&(x, y)| rect.center() + vec2(x, y)).collect();
        ui.painter().add(Shape::convex_polygon(points, visuals.fg_stroke.color, Stroke::NONE));
    };
    let bar = |x: f32, half: f32, height: f32| {
        polygon(&[
            (x - half, -height),
            (x + half, -height),
            (x + half, height),
            (x - half, height),
        ]);
    };
    match icon {
        Icon::Play => polygon(&[(-4.0, -6.5), (6.5, 0.0), (-4.0, 6.5)]),
        Icon::Pause => [-3.0, 3.0].into_iter().for_each(|x| bar(x, 1.7, 6.0)),
        Icon::PreviousKey => {
            polygon(&[(4.5, -4.5), (4.5, 4.5), (-2.5, 0.0)]);
            bar(-4.0, 0.9, 4.5);
        }
        Icon::NextKey => {
            polygon(&[(-4.5, -4.5), (2.5, 0.0), (-4.5, 4.5)]);
            bar(4.0, 0.9, 4.5);
        }
    }
    response
}

pub fn choose_up(ui: &mut Ui, up: &mut Up) -> bool {
    let names: Vec<(Up, String)> = Up::NAMES.iter().map(|&(_, up)| (up, up.to_string())).collect();
    choose(ui, up, &names.iter().map(|(up, name)| (*up, name.as_str())).collect::<Vec<_>>())
}

/// A display option. Where it could draw nothing it is disabled, and says why.
pub fn toggle(ui: &mut Ui, on: &mut bool, label: &str, why_not: Option<&str>) -> Response {
    let Some(reason) = why_not else { return ui.checkbox(on, label) };
    let response = ui.add_enabled(false, egui::Checkbox::new(&mut false, label));
    let indent = egui::Margin { left: 20, top: -4, ..egui::Margin::ZERO };
    egui::Frame::NONE.inner_margin(indent).show(ui, |ui| caption(ui, reason));
    response
}

/// egui's menu is large, and is compiled again for each type of `items`. Boxed, they are all one type.
pub fn menu(ui: &mut Ui, label: &str, items: impl FnOnce(&mut Ui)) -> Response {
    ui.menu_button(label, Box::new(items) as Box<dyn FnOnce(&mut Ui)>).response
}

/// A button that drops down a panel of controls, which stays until a click outside it.
pub fn drop_down(ui: &mut Ui, label: &str, width: f32, contents: impl FnOnce(&mut Ui)) -> Response {
    let config = MenuConfig::new()
        .close_behavior(PopupCloseBehavior::CloseOnClickOutside)
        .style(StyleModifier::default());
    let (button, _) = MenuButton::new(format!("{label} ▾")).config(config).ui(ui, |ui| {
        ui.set_width(width);
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Wrap);
        ui.with_layout(egui::Layout::top_down(egui::Align::Min), contents);
    });
    button.accessible_name(label)
}
