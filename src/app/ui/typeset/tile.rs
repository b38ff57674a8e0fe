use std::sync::Arc;

use egui::{Color32, Galley, Painter, Pos2, Stroke, Vec2, vec2};

/// Something that has been set, measured from the left end of its baseline.
#[derive(Default)]
pub struct Tile {
    pub width: f32,
    /// The width without any space at its end.
    pub ink: f32,
    pub ascent: f32,
    pub descent: f32,
    /// What a screen reader says.
    pub words: String,
    pub parts: Vec<(Vec2, Part)>,
}

pub enum Part {
    Letters(Arc<Galley>),
    Line(Vec<Vec2>, Stroke),
}

impl Tile {
    pub fn letters(galley: Arc<Galley>, size: f32) -> Self {
        let first = galley.rows.first().and_then(|row| Some(row.pos.y + row.glyphs.first()?.pos.y));
        Self {
            width: galley.size().x,
            ink: galley.size().x,
            ascent: 0.76 * size,
            descent: 0.22 * size,
            words: galley.text().to_owned(),
            parts: vec![(vec2(0.0, -first.unwrap_or(0.0)), Part::Letters(galley))],
        }
    }

    pub fn space(width: f32) -> Self {
        Self { width, ..Self::default() }
    }

    pub fn row(tiles: impl IntoIterator<Item = Self>) -> Self {
        let mut row = Self::default();
        tiles.into_iter().for_each(|tile| row.append(tile));
        row
    }

    pub fn append(&mut self, tile: Self) {
        self.put(tile, vec2(self.width, 0.0));
    }

    /// Grows to hold another. Positive y is down.
    pub fn put(&mut self, tile: Self, at: Vec2) {
        self.width = self.width.max(at.x + tile.width);
        if tile.ink > 0.0 {
            self.ink = self.ink.max(at.x + tile.ink);
        }
        self.ascent = self.ascent.max(tile.ascent - at.y);
        self.descent = self.descent.max(tile.descent + at.y);
        self.words.push_str(&tile.words);
        self.parts.extend(tile.parts.into_iter().map(|(offset, part)| (offset + at, part)));
    }

    pub fn draw_line(&mut self, points: impl IntoIterator<Item = Vec2>, stroke: Stroke) {
        self.parts.push((Vec2::ZERO, Part::Line(points.into_iter().collect(), stroke)));
    }

    pub fn paint(self, painter: &Painter, origin: Pos2) {
        for (offset, part) in self.parts {
            match part {
                Part::Letters(galley) => {
                    painter.galley(origin + offset, galley, Color32::PLACEHOLDER)
                }
                Part::Line(points, stroke) => {
                    painter
                        .line(points.into_iter().map(|it| origin + offset + it).collect(), stroke);
                }
            }
        }
    }
}
