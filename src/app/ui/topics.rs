//! The picker of a recording's topics.

use egui::{
    Align, Align2, Color32, Key, Label, Layout, Rect, RichText, Role, ScrollArea, Sense, TextStyle,
    Ui, UiBuilder, WidgetInfo, Window, vec2,
};

use super::Desk;
use super::room;
use super::theme::Palette;
use super::widgets::shortened;
use crate::app::workbench::{TOPIC_COLUMNS, Workbench, topic_row};
use crate::formats::Topic;

const ROW: f32 = 20.0;
const ROWS_IN_SIGHT: usize = 12;
/// In points: the air in a cell, and how wide the picker may be.
const PADDING: f32 = 16.0;
const WIDEST: f32 = 860.0;
/// Places among the columns.
const NUMBERS: [usize; 2] = [2, 3];
const TYPE: usize = 1;
const POSES: usize = 4;

pub fn show(ui: &Ui, viewport: Rect, desk: &mut Desk) {
    if desk.bench.document().topics.is_empty() {
        return;
    }
    desk.shown.topics &= !ui.input(|input| input.key_pressed(Key::Escape));
    let window = Window::new("Topics").collapsible(false).resizable(false);
    let window =
        window.pivot(Align2::RIGHT_TOP).default_pos(viewport.right_top() + vec2(-10.0, 10.0));
    let shown = window.open(&mut desk.shown.topics).show(ui, |ui| {
        let topics = desk.bench.document().topics_by_use();
        let room = room::fitted(ui, (viewport.right() - 40.0).clamp(420.0, WIDEST));
        let widths = column_widths(ui, &topics, room);
        ui.set_width(widths.iter().sum());
        ui.spacing_mut().item_spacing.y = 0.0;
        let (_, heading) = ui.allocate_space(vec2(ui.available_width(), ROW));
        cells(ui, heading, widths, TOPIC_COLUMNS.map(str::to_owned), Palette::of(ui).weak);
        rows(ui, &desk.bench, &topics, widths)
    });
    // It would hide the body that was asked for.
    if let Some(node) = shown.and_then(|it| it.inner).flatten() {
        desk.bench.select(node);
        desk.shown.topics = false;
    }
}

fn texts(ui: &Ui, topic: &Topic) -> [String; 5] {
    let mut texts = topic_row(topic);
    if let Some(frame_at) = texts[POSES].find(", in ").filter(|_| room::is_narrow(ui)) {
        texts[POSES].truncate(frame_at);
    }
    texts
}

/// Each is as wide as its longest text. If there is no room for that, the widest give way.
fn column_widths(ui: &Ui, topics: &[&Topic], room: f32) -> [f32; 5] {
    let rows = Vec::from_iter(topics.iter().map(|topic| texts(ui, topic)));
    let mut widths: [f32; 5] = std::array::from_fn(|column| {
        let longest = rows.iter().map(|row| &*row[column]).max_by_key(|text| text.len());
        let texts = longest.into_iter().chain([TOPIC_COLUMNS[column]]);
        PADDING + 1.0 + texts.map(|text| text_width(ui, text)).fold(0.0, f32::max)
    });
    // A ULog's topics are named after their types.
    if room::is_narrow(ui) || topics.iter().all(|topic| topic.name.starts_with(&topic.kind)) {
        widths[TYPE] = 0.0;
    }
    let capped = |cap: f32| widths.map(|width| width.min(cap));
    let mut caps = (0..=room as u32).rev().step_by(2).map(|cap| capped(cap as f32));
    caps.find(|widths| widths.iter().sum::<f32>() <= room).unwrap_or([room / 5.0; 5])
}

fn text_width(ui: &Ui, text: &str) -> f32 {
    let font = TextStyle::Body.resolve(ui.style());
    ui.painter().layout_no_wrap(text.to_owned(), font, Color32::PLACEHOLDER).size().x.ceil()
}

/// Gives the node of the one that was clicked.
fn rows(ui: &mut Ui, bench: &Workbench, topics: &[&Topic], widths: [f32; 5]) -> Option<usize> {
    let (palette, mut picked) = (Palette::of(ui), None);
    let height = ROW * topics.len().min(ROWS_IN_SIGHT) as f32;
    ScrollArea::vertical().max_height(height).min_scrolled_height(height).show_rows(
        ui,
        ROW,
        topics.len(),
        |ui, in_sight| {
            for topic in &topics[in_sight] {
                let node = topic.nodes.iter().find_map(|name| bench.scene().find_node(name));
                let sense = if node.is_some() { Sense::click() } else { Sense::hover() };
                let (rect, response) =
                    ui.allocate_exact_size(vec2(ui.available_width(), ROW), sense);
                let is_selected = topic.nodes.contains(&bench.node().name);
                response.widget_info(|| {
                    WidgetInfo::selected(
                        Role::ListItem,
                        node.is_some(),
                        is_selected,
                        format!("topic {}", topic.name),
                    )
                });
                if is_selected {
                    ui.painter().rect_filled(rect, 3, ui.visuals().selection.bg_fill);
                } else if node.is_some() && response.hovered() {
                    ui.painter().rect_filled(rect, 3, palette.control);
                }
                let color = if node.is_some() { palette.text } else { palette.weak };
                cells(ui, rect, widths, texts(ui, topic), color);
                let response = response.on_hover_text(format!("{}\n{}", topic.name, topic.kind));
                picked = picked.or(node.filter(|_| response.clicked()));
            }
        },
    );
    picked
}

fn cells(ui: &mut Ui, row: Rect, widths: [f32; 5], texts: [String; 5], color: Color32) {
    let mut left = row.left();
    for (column, text) in texts.into_iter().enumerate().filter(|it| widths[it.0] > 0.0) {
        let cell = Rect::from_x_y_ranges(left..=left + widths[column], row.y_range());
        let is_number = NUMBERS.contains(&column);
        let layout = if is_number { Layout::right_to_left } else { Layout::left_to_right };
        let builder = UiBuilder::new()
            .max_rect(cell.shrink2(vec2(PADDING / 2.0, 0.0)))
            .layout(layout(Align::Center));
        // Topics and types share their starts, so it is the middle that gives way.
        let share = (widths[column] - PADDING) / text_width(ui, &text).max(1.0);
        let letters = (share * text.chars().count() as f32) as usize;
        let text = RichText::new(shortened(&text, letters)).color(color);
        ui.new_child(builder).add(Label::new(text).truncate().selectable(false));
        left = cell.right();
    }
}
