//! The picker of a recording's topics.

use egui::{
    Align, Align2, Color32, Key, Label, Layout, Rect, RichText, Role, ScrollArea, Sense, Ui,
    UiBuilder, WidgetInfo, Window, vec2,
};

use super::Desk;
use super::room;
use super::theme::Palette;
use super::widgets::shortened;
use crate::app::workbench::{TOPIC_COLUMNS, Workbench, topic_row};

const ROW: f32 = 20.0;
/// How wide one is, on average.
const LETTER: f32 = 7.4;
const ROWS_IN_SIGHT: usize = 12;
/// Each column's share of the width, and whether it holds numbers.
const COLUMNS: [(f32, bool); 5] =
    [(0.29, false), (0.30, false), (0.11, true), (0.08, true), (0.22, false)];
/// A phone has no room for the type, or for the poses' frame.
const NARROW_COLUMNS: [(f32, bool); 5] =
    [(0.33, false), (0.0, false), (0.23, true), (0.17, true), (0.27, false)];

pub fn show(ui: &Ui, viewport: Rect, desk: &mut Desk) {
    if desk.bench.document().topics.is_empty() {
        return;
    }
    desk.shown.topics &= !ui.input(|input| input.key_pressed(Key::Escape));
    let window = Window::new("Topics").collapsible(false).resizable(false);
    let window =
        window.pivot(Align2::RIGHT_TOP).default_pos(viewport.right_top() + vec2(-10.0, 10.0));
    window.open(&mut desk.shown.topics).show(ui, |ui| {
        ui.set_width(room::fitted(ui, (viewport.right() - 40.0).clamp(420.0, 860.0)));
        ui.spacing_mut().item_spacing.y = 0.0;
        let (_, heading) = ui.allocate_space(vec2(ui.available_width(), ROW));
        cells(ui, heading, TOPIC_COLUMNS.map(str::to_owned), Palette::of(ui).weak);
        if let Some(node) = rows(ui, &desk.bench) {
            desk.bench.select(node);
        }
    });
}

/// Gives the node of the one that was clicked.
fn rows(ui: &mut Ui, bench: &Workbench) -> Option<usize> {
    let (topics, palette, mut picked) = (bench.document().topics_by_use(), Palette::of(ui), None);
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
                let mut texts = topic_row(topic);
                if let Some(frame_at) = texts[4].find(", in ").filter(|_| room::is_narrow(ui)) {
                    texts[4].truncate(frame_at);
                }
                cells(ui, rect, texts, color);
                let response = response.on_hover_text(format!("{}\n{}", topic.name, topic.kind));
                picked = picked.or(node.filter(|_| response.clicked()));
            }
        },
    );
    picked
}

fn cells(ui: &mut Ui, row: Rect, texts: [String; 5], color: Color32) {
    let mut left = row.left();
    let columns = if room::is_narrow(ui) { NARROW_COLUMNS } else { COLUMNS };
    for (text, (share, is_number)) in texts.into_iter().zip(columns).filter(|it| it.1.0 > 0.0) {
        let cell = Rect::from_x_y_ranges(left..=left + share * row.width(), row.y_range());
        let layout = if is_number { Layout::right_to_left } else { Layout::left_to_right };
        let builder =
            UiBuilder::new().max_rect(cell.shrink2(vec2(5.0, 0.0))).layout(layout(Align::Center));
        // Topics and types share their starts, so it is the middle that gives way.
        let text = RichText::new(shortened(&text, (cell.width() / LETTER) as usize)).color(color);
        ui.new_child(builder).add(Label::new(text).truncate().selectable(false));
        left = cell.right();
    }
}
