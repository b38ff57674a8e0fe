//! The part of the import panel that says what each column holds.

use egui::{ComboBox, Grid, RichText, ScrollArea, Ui};

use crate::app::ui::theme::{Palette, mono};
use crate::app::ui::widgets::shortened;
use crate::formats::{Column, Layout, LogOptions, LogPreview};
use crate::rotation::Representation;

const SHOWN_ROWS: usize = 4;
const SHOWN_COLUMNS: usize = 200;

pub fn layouts_mut(options: &mut LogOptions) -> impl Iterator<Item = &mut Layout> {
    options.layout.iter_mut().chain(&mut options.further_layouts)
}

/// A column that no body uses is offered to the first.
pub fn table(ui: &mut Ui, preview: &LogPreview, options: &mut LogOptions) {
    let mut layouts: Vec<&mut Layout> = layouts_mut(options).collect();
    let (count, palette) = (preview.names().len().min(SHOWN_COLUMNS), Palette::of(ui));
    let user = |layouts: &[&mut Layout], index: usize| {
        layouts.iter().position(|it| it.0[index] != Column::Skip)
    };
    egui::Frame::NONE.fill(palette.well).corner_radius(4).inner_margin(6).show(ui, |ui| {
        ScrollArea::horizontal().auto_shrink([false, true]).show(ui, |ui| {
            Grid::new("table").spacing([10.0, 1.0]).show(ui, |ui| {
                for index in 0..count {
                    let body = user(&layouts, index).unwrap_or(0);
                    let form = layouts[body].rotation().unwrap_or(Representation::QuatWxyz);
                    let column = &mut layouts[body].0[index];
                    let whose =
                        if body == 0 { String::new() } else { format!(" of body {}", body + 1) };
                    let picker = ComboBox::from_id_salt(("column", index))
                        .width(60.0)
                        .selected_text(describe(*column) + &whose);
                    let list = picker.show_ui(ui, |ui| {
                        for option in Column::all(form) {
                            ui.selectable_value(column, option, describe(option));
                        }
                    });
                    list.response.accessible_name(format!("column {}", index + 1));
                }
                ui.end_row();
                let names =
                    Some(preview.names()).filter(|names| names.iter().any(|name| !name.is_empty()));
                for row in names
                    .into_iter()
                    .chain(preview.rows().iter().take(SHOWN_ROWS).map(Vec::as_slice))
                {
                    for (index, cell) in row.iter().enumerate().take(count) {
                        let color = if user(&layouts, index).is_none() {
                            palette.weak
                        } else {
                            palette.text
                        };
                        ui.label(RichText::new(shortened(cell, 28)).font(mono()).color(color));
                    }
                    ui.end_row();
                }
            });
        });
    });
}

fn describe(column: Column) -> String {
    match column {
        Column::Skip => "skip".to_owned(),
        Column::Rotation(Representation::Matrix, entry) => {
            format!("m{}{}", entry / 3 + 1, entry % 3 + 1)
        }
        Column::Rotation(form, index) if let Some(convention) = form.convention() => {
            format!("angle {}, {}", index + 1, convention.axes()[form.listing()[index].0])
        }
        Column::Rotation(Representation::AxisAngle, index) => {
            ["axis x", "axis y", "axis z", "angle"][index].to_owned()
        }
        Column::Rotation(Representation::RotationVector, index) => {
            format!("rotvec {}", ["x", "y", "z"][index])
        }
        Column::Negated(form, index) => format!("−{}", describe(Column::Rotation(form, index))),
        other => other.to_string(),
    }
}

/// One form for every body.
pub fn form_picker(ui: &mut Ui, options: &mut LogOptions) {
    let before = options.layouts().find_map(Layout::rotation);
    let mut form = before;
    let picker = ComboBox::from_id_salt("form")
        .width(150.0)
        .selected_text(form.map_or("none".to_owned(), |form| form.to_string()));
    let list = picker.show_ui(ui, |ui| {
        for option in Representation::all() {
            ui.selectable_value(&mut form, Some(option), option.to_string());
        }
    });
    list.response.accessible_name("rotation form");
    if let Some(form) = form.filter(|_| form != before) {
        layouts_mut(options).for_each(|it| change_form(it, form));
    }
}

/// Another form takes the same columns from left to right, and more after them if it needs more.
fn change_form(layout: &mut Layout, form: Representation) {
    let is_rotation = |column: &Column| column.in_rotation().is_some();
    let first = layout.0.iter().position(is_rotation).unwrap_or(0);
    let old: Vec<usize> = (0..layout.0.len()).filter(|&at| is_rotation(&layout.0[at])).collect();
    let free: Vec<usize> = (first..layout.0.len())
        .chain((0..first).rev())
        .filter(|&at| layout.0[at] == Column::Skip)
        .collect();
    let mut places: Vec<usize> = old.iter().chain(&free).copied().take(form.count()).collect();
    places.sort_unstable();
    old.into_iter().for_each(|at| layout.0[at] = Column::Skip);
    places
        .into_iter()
        .enumerate()
        .for_each(|(index, at)| layout.0[at] = Column::Rotation(form, index));
}
