//! Text over a viewport's picture. Each label keeps clear of those before it.

use egui::{Align2, Color32, FontId, Pos2, Rect, Vec2, vec2};
use glam::DVec3;

use super::Stage;
use crate::app::ui::theme::{bold, mono};

impl Stage {
    /// An arrow that nothing hides, with a label beyond its tip.
    pub fn arrow(&mut self, from: DVec3, to: DVec3, label: &str, color: Color32) {
        let head = 11.0 * self.world_per_point(to);
        self.list.overlay.arrow(from, to, 2.2, head, color);
        self.label_beyond(from, to, label, color);
    }

    pub fn label_beyond(&self, from: DVec3, to: DVec3, label: &str, color: Color32) {
        if let (Some(tail), Some(tip)) = (self.to_screen(from), self.to_screen(to)) {
            let along = if tail.distance(tip) > 1.0 { (tip - tail).normalized() } else { Vec2::UP };
            let half_width = 3.5 * label.chars().count() as f32;
            self.text(
                tip + along * vec2(half_width + 13.0, 16.0),
                Align2::CENTER_CENTER,
                label,
                bold(12.5),
                color,
            );
        }
    }

    /// A label just above a point.
    pub fn label(&self, at: DVec3, text: &str, color: Color32) {
        if let Some(position) = self.to_screen(at) {
            self.text(position - vec2(0.0, 7.0), Align2::CENTER_BOTTOM, text, bold(12.5), color);
        }
    }

    /// Says what a picture is, where a section has taken it over.
    pub fn title(&self, title: &str, detail: &str, detail_color: Color32) {
        let lines = [
            (10.0, title, bold(14.0), self.palette.text),
            (31.0, detail, FontId::proportional(13.0), detail_color),
        ];
        for (down, text, mut font, color) in lines {
            // A narrow picture, as on a phone, gets smaller type.
            let width = self.painter.layout_no_wrap(text.to_owned(), font.clone(), color).size().x;
            font.size = (font.size * (self.rect.width() - 8.0) / width.max(1.0))
                .floor()
                .clamp(9.0, font.size);
            self.text(
                self.rect.center_top() + vec2(0.0, down),
                Align2::CENTER_TOP,
                text,
                font,
                color,
            );
        }
    }

    /// The number that a drag is changing, on a plate beside the pointer.
    pub fn readout(&self, pointer: Pos2, text: &str, color: Color32) {
        let galley = self.painter.layout_no_wrap(text.to_owned(), mono(), color);
        let wanted = Align2::LEFT_BOTTOM.anchor_size(pointer + vec2(18.0, -14.0), galley.size());
        let rect = self.kept_inside(wanted.expand2(vec2(7.0, 4.0)));
        // A layer of its own keeps it above labels that are drawn later.
        let layer = egui::LayerId::new(egui::Order::Foreground, self.response.id);
        let painter = self.painter.clone().with_layer_id(layer);
        painter.rect(rect, 4, self.palette.well, (1.0, color), egui::StrokeKind::Inside);
        painter.galley(rect.min + vec2(7.0, 4.0), galley, color);
    }

    /// Text with a halo, which keeps it readable over the model.
    pub fn text(&self, position: Pos2, anchor: Align2, text: &str, font: FontId, color: Color32) {
        if text.is_empty() || !self.rect.expand(24.0).contains(position) {
            return;
        }
        let galley = self.painter.layout_no_wrap(text.to_owned(), font, Color32::PLACEHOLDER);
        let corner = self.find_room(anchor.anchor_size(position, galley.size())).min;
        let halo = self.palette.backdrop[0].gamma_multiply(0.85);
        for offset in [vec2(1.0, 1.0), vec2(1.0, -1.0), vec2(-1.0, 1.0), vec2(-1.0, -1.0)] {
            self.painter.galley(corner + offset, galley.clone(), halo);
        }
        self.painter.galley(corner, galley, color);
    }

    /// The nearest place to `wanted` that is free, or else `wanted` itself.
    fn find_room(&self, wanted: Rect) -> Rect {
        let (line, aside) = (wanted.height(), (0.5 * wanted.width()).max(12.0));
        let steps = [
            (0.0, 0.0),
            (0.0, -0.5),
            (0.0, 0.5),
            (0.0, -1.0),
            (0.0, 1.0),
            (1.0, 0.0),
            (-1.0, 0.0),
            (0.0, -1.5),
            (0.0, 1.5),
            (0.0, -2.0),
            (0.0, 2.0),
            (0.0, -3.0),
            (0.0, 3.0),
        ];
        let mut places = steps
            .into_iter()
            .map(|(x, y)| self.kept_inside(wanted.translate(vec2(x * aside, y * line))));
        let mut taken = self.taken.borrow_mut();
        // The corner axes, the grid's spacing and the hint are drawn last.
        let foot = self.rect.with_min_y(self.rect.bottom() - 22.0);
        let reserved = [self.compass_place(), foot];
        let is_free = |place: &Rect| {
            taken
                .iter()
                .chain(&reserved)
                .all(|other| !other.intersects(place.expand2(vec2(2.0, -1.0))))
        };
        let place = places.find(is_free).unwrap_or(self.kept_inside(wanted));
        taken.push(place);
        place
    }

    fn kept_inside(&self, rect: Rect) -> Rect {
        let room = self.rect.shrink(2.0);
        Rect::from_min_size(rect.min.min(room.max - rect.size()).max(room.min), rect.size())
    }
}
