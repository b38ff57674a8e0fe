//! Sets a lesson's text: words that wrap, and formulas with fractions, scripts and matrices.

mod formula;
mod tile;

use egui::{Color32, Response, Role, Sense, Ui, WidgetInfo, vec2};

use self::formula::Style;
use self::tile::Tile;
use super::theme::Palette;
use crate::app::lesson::markup::{Block, Piece};

/// The least distance between baselines, and the gap between paragraphs, in units of the size.
const LEADING: f32 = 1.42;
const PARAGRAPH_GAP: f32 = 0.55;
/// A formula that is too wide is set smaller, down to this many points.
const SMALLEST_FORMULA: f32 = 9.0;

pub fn show(ui: &mut Ui, blocks: &[Block], size: f32, color: Color32) -> Response {
    let style = Style { ui, palette: Palette::of(ui), size, color, is_bold: false };
    let (width, mut page, mut bottom) = (ui.available_width(), Tile::default(), 0.0);
    for (index, block) in blocks.iter().enumerate() {
        bottom += if index > 0 { PARAGRAPH_GAP * size } else { 0.0 };
        let lines = match block {
            Block::Paragraph(pieces) => wrapped(pieces, style, width),
            Block::Display(formula) => vec![displayed(formula, style, width)],
        };
        for line in lines {
            let baseline = bottom + (line.ascent + 0.1 * size).max((LEADING - 0.4) * size);
            bottom = baseline + (line.descent + 0.1 * size).max(0.4 * size);
            page.put(line, vec2(0.0, baseline.round()));
            page.words.push(' ');
        }
    }
    let (rect, response) = ui.allocate_exact_size(vec2(width, bottom), Sense::hover());
    response.widget_info(|| {
        WidgetInfo::labeled(
            Role::Label,
            true,
            page.words.split_whitespace().collect::<Vec<_>>().join(" "),
        )
    });
    page.paint(ui.painter(), rect.min);
    response
}

/// It is indented and not centred, so that it keeps still as its numbers change.
fn displayed(formula: &Piece, mut style: Style<'_>, width: f32) -> Tile {
    let indent = 0.6 * style.size;
    style.size += 2.0;
    loop {
        let tile = style.formula(formula);
        if indent + tile.width <= width || style.size <= SMALLEST_FORMULA {
            return Tile::row([Tile::space(indent), tile]);
        }
        style.size -= 1.0;
    }
}

fn wrapped(pieces: &[Piece], style: Style<'_>, width: f32) -> Vec<Tile> {
    let mut words = Words { all: vec![Tile::default()], width };
    words.add(pieces, style);
    let mut lines = vec![Tile::default()];
    for word in words.all.into_iter().filter(|word| word.width > 0.0) {
        match lines.last_mut() {
            Some(line) if line.width == 0.0 || line.width + word.ink <= width => line.append(word),
            _ => lines.push(word),
        }
    }
    lines
}

/// The stretches between the places at which a line may end.
struct Words {
    all: Vec<Tile>,
    width: f32,
}

impl Words {
    fn add(&mut self, pieces: &[Piece], style: Style<'_>) {
        for piece in pieces {
            match piece {
                Piece::Words(text) => self.add_text(text, style),
                Piece::Bold(inner) => self.add(inner, Style { is_bold: true, ..style }),
                Piece::Colored(name, inner) => self.add(inner, style.colored(name)),
                Piece::Live(live) => self.extend(style.live(live, |style, text| style.prose(text))),
                _ => self.extend(Style { size: style.size + 1.0, ..style }.formula(piece)),
            }
        }
    }

    fn add_text(&mut self, text: &str, style: Style<'_>) {
        let is_space = |letter: char| letter.is_whitespace() && letter != '\u{a0}';
        for stretch in text.split_inclusive(is_space) {
            let word = stretch.trim_end_matches(is_space);
            let tile = style.prose(word);
            if tile.width <= self.width {
                self.extend(tile);
            } else {
                // Some scripts have no spaces.
                self.all.extend(word.chars().map(|letter| style.prose(&letter.to_string())));
            }
            if word.len() < stretch.len() && self.all.last().is_some_and(|last| last.width > 0.0) {
                self.extend(Tile { words: " ".to_owned(), ..Tile::space(0.3 * style.size) });
                self.all.push(Tile::default());
            }
        }
    }

    fn extend(&mut self, tile: Tile) {
        if let Some(word) = self.all.last_mut() {
            word.append(tile);
        }
    }
}
