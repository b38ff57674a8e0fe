//! The pieces of a formula as tiles. Lengths are in units of the type's size.

use egui::{Color32, FontId, Stroke, Ui, vec2};

use super::tile::Tile;
use crate::app::lesson::language::Value;
use crate::app::lesson::markup::{Live, Piece};
use crate::app::ui::theme::{Palette, bold, serif};
use crate::app::ui::widgets::fixed;

/// How far above the baseline a fraction's bar is, and the middle of a matrix.
const AXIS: f32 = 0.3;

#[derive(Clone, Copy)]
pub struct Style<'a> {
    pub ui: &'a Ui,
    pub palette: &'a Palette,
    pub size: f32,
    pub color: Color32,
    pub is_bold: bool,
}

impl Style<'_> {
    pub fn colored(self, name: &str) -> Self {
        Self { color: self.palette.named(name).unwrap_or(self.color), ..self }
    }

    fn scaled(self, factor: f32) -> Self {
        Self { size: (self.size * factor).round().max(8.0), ..self }
    }

    fn letters(self, text: &str, font: FontId) -> Tile {
        let text = text.replace(char::is_control, " ");
        Tile::letters(self.ui.painter().layout_no_wrap(text, font, self.color), self.size)
    }

    pub fn prose(self, text: &str) -> Tile {
        self.letters(
            text,
            if self.is_bold { bold(self.size) } else { FontId::proportional(self.size) },
        )
    }

    fn upright(self, text: &str) -> Tile {
        self.letters(text, serif(self.size, false))
    }

    fn space(self, width: f32) -> Tile {
        Tile::space(width * self.size)
    }

    fn stroke(self) -> Stroke {
        Stroke::new((0.06 * self.size).max(1.0), self.color)
    }

    pub fn formula(self, piece: &Piece) -> Tile {
        let all =
            |style: Self, pieces: &[Piece]| Tile::row(pieces.iter().map(|it| style.formula(it)));
        let cells = |lines: &[Vec<Piece>]| -> Vec<Vec<Tile>> {
            lines.iter().map(|line| line.iter().map(|cell| self.formula(cell)).collect()).collect()
        };
        match piece {
            Piece::Row(pieces) | Piece::Bold(pieces) => all(self, pieces),
            Piece::Colored(name, pieces) => all(self.colored(name), pieces),
            Piece::Words(text) => self.scaled(0.9).prose(text),
            Piece::Upright(text) => self.upright(text),
            Piece::Variable(letter) => Tile::row([
                self.letters(&letter.to_string(), serif(self.size, true)),
                self.space(0.04),
            ]),
            Piece::Operator(sign) => self.operator(*sign),
            Piece::Space(width) => self.space(*width),
            Piece::Live(live) => self.live(live, Self::upright),
            Piece::Scripts(base, [below, above]) => {
                let (mut tile, small) = (self.formula(base), self.scaled(0.7));
                let (right, top) = (tile.width, tile.ascent - 0.34 * self.size);
                for (script, y) in [(below, 0.22 * self.size), (above, -top)] {
                    if let Some(script) = script {
                        tile.put(small.formula(script), vec2(right, y));
                    }
                }
                tile
            }
            Piece::Fraction(parts) => {
                self.fraction(parts.each_ref().map(|it| self.scaled(0.88).formula(it)))
            }
            Piece::Root(inner) => self.root(self.formula(inner)),
            Piece::Brackets(inner) => self.round_brackets(self.formula(inner)),
            Piece::Matrix(lines) => self.square_brackets(self.table(cells(lines), 0.7, |_| 0.5)),
            Piece::Lines(lines) => {
                // Lines are aligned at their first `&`, and without one on the left.
                let has_cells = lines.iter().any(|line| line.len() > 1);
                self.table(cells(lines), 0.0, |column| f32::from(column == 0 && has_cells))
            }
        }
    }

    fn operator(self, sign: char) -> Tile {
        let room = if "=≠≈<>≤≥→".contains(sign) { 0.28 } else { 0.18 };
        Tile::row([self.space(room), self.upright(&sign.to_string()), self.space(room)])
    }

    /// Parts and columns have their axes' colours, unless the whole has a colour of its own.
    pub fn live(self, live: &Live, set: fn(Self, &str) -> Tile) -> Tile {
        let digits = |number: f64| fixed(number, live.decimals).replace('-', "−");
        // A matrix's fourth column is its translation.
        let translation =
            matches!(live.value, Value::Matrix(..)).then_some(&self.palette.ghosts[1]);
        let tinted = |axis: usize| match self.palette.axes.get(axis).or(translation) {
            Some(&color) if self.color == self.palette.text => Self { color, ..self },
            _ => self,
        };
        let entries = live.value.entries();
        let tuple = |first_axis: usize| {
            let part = |(index, &entry): (usize, &f64)| {
                let comma = (index > 0).then(|| Tile::row([set(self, ","), self.space(0.3)]));
                comma.into_iter().chain([set(tinted((first_axis + index) % 4), &digits(entry))])
            };
            let parts = Tile::row(entries.iter().enumerate().flat_map(part));
            Tile::row([set(self, "("), parts, set(self, ")")])
        };
        match live.value {
            Value::Truth(truth) => self.prose(if truth { "yes" } else { "no" }),
            Value::Text(ref text) => self.prose(text),
            Value::Number(number) if live.is_term => {
                let sign = if digits(number).starts_with('−') { '−' } else { '+' };
                Tile::row([self.operator(sign), set(self, &digits(number.abs()))])
            }
            Value::Number(number) => set(self, &digits(number)),
            Value::Vector(..) => tuple(0),
            Value::Quaternion(_) => tuple(3),
            Value::Matrix(_, size) => {
                let cell = |(column, &entry): (usize, &f64)| {
                    // Room for a minus keeps the columns still.
                    let room =
                        if digits(entry).starts_with('−') { 0.0 } else { set(self, "−").width };
                    Tile::row([Tile::space(room), set(tinted(column), &digits(entry))])
                };
                let rows =
                    entries.chunks(size).map(|row| row.iter().enumerate().map(cell).collect());
                self.square_brackets(self.table(rows.collect(), 0.55, |_| 1.0))
            }
        }
    }

    fn fraction(self, [above, below]: [Tile; 2]) -> Tile {
        let (bar, gap) = (-AXIS * self.size, 0.1 * self.size);
        let width = above.width.max(below.width) + 4.0 * gap;
        let mut tile = Tile::space(width);
        let place = vec2((width - above.width) / 2.0, bar - gap - 0.6 * above.descent);
        tile.put(above, place);
        tile.words.push('/');
        let place = vec2((width - below.width) / 2.0, bar + 2.0 * gap + below.ascent);
        tile.put(below, place);
        tile.draw_line([vec2(gap, bar), vec2(width - gap, bar)], self.stroke());
        tile
    }

    fn root(self, inner: Tile) -> Tile {
        let (top, bottom, size) = (-inner.ascent - 0.2 * self.size, inner.descent, self.size);
        let mut tile = Tile { words: "√".to_owned(), ascent: -top, ..Tile::default() };
        tile.put(inner, vec2(0.65 * size, 0.0));
        let hook = [
            (0.05, bottom - 0.45 * size),
            (0.17, bottom - 0.52 * size),
            (0.33, bottom),
            (0.58, top),
        ];
        let points = hook.map(|(x, y)| vec2(x * size, y));
        tile.draw_line(points.into_iter().chain([vec2(tile.width, top)]), self.stroke());
        tile
    }

    fn round_brackets(self, inner: Tile) -> Tile {
        if inner.ascent + inner.descent < 1.5 * self.size {
            return Tile::row([self.upright("("), inner, self.upright(")")]);
        }
        let bow = |step: u8| {
            let along = f32::from(step) / 12.0;
            (0.28 * (2.0 * along - 1.0).powi(2), along)
        };
        self.fenced(inner, &(0..=12).map(bow).collect::<Vec<_>>())
    }

    fn square_brackets(self, inner: Tile) -> Tile {
        self.fenced(inner, &[(0.25, 0.0), (0.0, 0.0), (0.0, 1.0), (0.25, 1.0)])
    }

    /// The left fence's points, each as how far in it is and how far down, from 0 to 1.
    fn fenced(self, inner: Tile, fence: &[(f32, f32)]) -> Tile {
        let (top, bottom) = (-inner.ascent - 0.15 * self.size, inner.descent + 0.1 * self.size);
        let mut tile = Tile::row([self.space(0.45), inner, self.space(0.5)]);
        tile.ascent = -top;
        tile.descent = bottom;
        tile.ink = tile.width;
        let margin = 0.15 * self.size;
        for (edge, inwards) in [(margin, self.size), (tile.width - margin, -self.size)] {
            let point = |&(x, y): &(f32, f32)| vec2(edge + inwards * x, top + (bottom - top) * y);
            tile.draw_line(fence.iter().map(point), self.stroke());
        }
        tile
    }

    /// `align` gives each column's side: 0 for the left, and 1 for the right.
    fn table(self, rows: Vec<Vec<Tile>>, gap: f32, align: impl Fn(usize) -> f32) -> Tile {
        let columns = rows.iter().map(Vec::len).max().unwrap_or(0);
        let widest = |column: usize| {
            rows.iter().filter_map(|row| row.get(column)).map(|cell| cell.width).fold(0.0, f32::max)
        };
        let widths: Vec<f32> = (0..columns).map(widest).collect();
        let mut table = Tile::default();
        for (index, row) in rows.into_iter().enumerate() {
            let (mut line, mut left) = (Tile::default(), 0.0);
            for (column, cell) in row.into_iter().enumerate() {
                let slack = widths[column] - cell.width;
                line.put(cell, vec2(left + slack * align(column), 0.0));
                line.words.push(' ');
                left += widths[column] + gap * self.size;
            }
            let baseline =
                if index == 0 { 0.0 } else { table.descent + 0.35 * self.size + line.ascent };
            table.put(line, vec2(0.0, baseline));
        }
        let middle = (table.descent - table.ascent) / 2.0;
        let mut centred = Tile::default();
        centred.put(table, vec2(0.0, -middle - AXIS * self.size));
        centred
    }
}
