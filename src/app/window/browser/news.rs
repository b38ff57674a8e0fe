//! What the page is told. `web/src/messages.ts` has the same list, as `News`.

use egui::accesskit::TreeUpdate;
use egui::{CursorIcon, Rect};
use serde::Serialize;

use crate::app::ui::Place;

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "kebab-case", rename_all_fields = "camelCase")]
pub enum News<'a> {
    Drawn(Drawn),
    Placed { place: &'a Place },
    Copied { text: &'a str },
    Surveyed { controls: Vec<Control> },
    NoGraphics { cause: String },
}

/// How things stand after a frame.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Drawn {
    pub api: &'static str,
    /// As CSS calls it.
    pub cursor: &'static str,
    /// The field that is being typed in.
    pub field: Option<[f32; 4]>,
    pub is_dark: bool,
    pub is_presenting: bool,
    pub has_unsaved_work: bool,
    pub is_copy_behind: bool,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Control {
    name: String,
    value: String,
    is_on: bool,
    area: [f32; 4],
}

/// Left, top, width and height in the page's own pixels.
pub fn area(rect: Rect, points_per_pixel: f32) -> [f32; 4] {
    [rect.left(), rect.top(), rect.width(), rect.height()].map(|points| points / points_per_pixel)
}

pub fn controls(tree: &TreeUpdate, points_per_pixel: f32) -> Vec<Control> {
    let control = |(_, node): &(_, egui::accesskit::Node)| {
        let (bounds, value) = (node.bounds()?, node.value().unwrap_or_default());
        let corner = |x: f64, y: f64| egui::pos2(x as f32, y as f32);
        let rect = Rect::from_min_max(corner(bounds.x0, bounds.y0), corner(bounds.x1, bounds.y1));
        Some(Control {
            name: node.label().unwrap_or(value).to_owned(),
            value: node.numeric_value().map_or(value.to_owned(), |number| number.to_string()),
            is_on: node.toggled() == Some(egui::accesskit::Toggled::True)
                || node.is_selected() == Some(true),
            area: area(rect, points_per_pixel),
        })
    };
    tree.nodes.iter().filter_map(control).collect()
}

pub fn cursor(icon: CursorIcon) -> &'static str {
    use CursorIcon::*;
    match icon {
        PointingHand => "pointer",
        Grab => "grab",
        Grabbing => "grabbing",
        Text => "text",
        Crosshair => "crosshair",
        Move | AllScroll => "move",
        ResizeHorizontal | ResizeColumn | ResizeEast | ResizeWest => "ew-resize",
        ResizeVertical | ResizeRow | ResizeNorth | ResizeSouth => "ns-resize",
        _ => "default",
    }
}
