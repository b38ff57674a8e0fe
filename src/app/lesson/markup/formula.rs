//! Formulas, in a small part of TeX's notation.

use super::Piece;
use super::cursor::Cursor;
use crate::app::lesson::source::Slip;

const OPERATORS: &str = "=+−·×≠≈<>≤≥→±÷";
const FUNCTIONS: [&str; 8] = ["sin", "cos", "tan", "acos", "det", "exp", "log", "slerp"];
const SIGNS: [(&str, char); 16] = [
    ("alpha", 'α'),
    ("beta", 'β'),
    ("gamma", 'γ'),
    ("theta", 'θ'),
    ("phi", 'φ'),
    ("psi", 'ψ'),
    ("pi", 'π'),
    ("Delta", 'Δ'),
    ("Omega", 'Ω'),
    ("cdot", '·'),
    ("times", '×'),
    ("ne", '≠'),
    ("approx", '≈'),
    ("le", '≤'),
    ("ge", '≥'),
    ("to", '→'),
];

impl Cursor<'_, '_> {
    /// Lines that `\\` parts, of cells that `&` parts.
    pub fn cells(&mut self) -> Result<Vec<Vec<Piece>>, Slip> {
        let (mut lines, mut line) = (Vec::new(), vec![self.row()?]);
        loop {
            if self.accept("\\\\") {
                lines.push(std::mem::take(&mut line));
            } else if !self.accept("&") {
                lines.push(line);
                return Ok(lines);
            }
            line.push(self.row()?);
        }
    }

    pub fn row(&mut self) -> Result<Piece, Slip> {
        let mut pieces: Vec<Piece> = Vec::new();
        loop {
            self.take_while(char::is_whitespace);
            let rest = self.rest();
            if rest.is_empty() || rest.starts_with(['$', '}', ')', '&']) || rest.starts_with("\\\\")
            {
                return Ok(Piece::Row(pieces));
            }
            let starts_a_term =
                matches!(pieces.last(), None | Some(Piece::Operator(_) | Piece::Space(_)));
            match self.scripted()? {
                Piece::Operator(sign @ ('−' | '±')) if starts_a_term => {
                    pieces.push(Piece::Upright(sign.to_string()));
                }
                Piece::Upright(comma) if comma == "," => {
                    pieces.extend([Piece::Upright(comma), Piece::Space(0.3)])
                }
                Piece::Upright(name) if FUNCTIONS.contains(&&*name) => {
                    pieces.extend((!starts_a_term).then_some(Piece::Space(0.15)));
                    pieces.extend([Piece::Upright(name), Piece::Space(0.15)]);
                }
                piece => pieces.push(piece),
            }
        }
    }

    fn scripted(&mut self) -> Result<Piece, Slip> {
        let (base, mut scripts) = (self.atom()?, [None, None]);
        while let Some(index) = ["_", "^"].iter().position(|sign| self.accept(sign)) {
            scripts[index] = Some(Box::new(self.argument()?));
        }
        Ok(if scripts == [None, None] { base } else { Piece::Scripts(Box::new(base), scripts) })
    }

    fn argument(&mut self) -> Result<Piece, Slip> {
        self.take_while(char::is_whitespace);
        match self.rest().is_empty() || self.rest().starts_with(['$', '}']) {
            true => Err(Slip::new(self.at, "something is missing after a ^, a _ or a command")),
            false => self.deeper(Self::atom),
        }
    }

    fn atom(&mut self) -> Result<Piece, Slip> {
        if let Some(color) = self.color()? {
            return Ok(Piece::Colored(color, vec![self.between(["{", "}"], Self::row)?]));
        }
        let digits = self.take_while(|it| it.is_ascii_digit() || it == '.');
        if !digits.is_empty() {
            return Ok(Piece::Upright(digits.to_owned()));
        }
        Ok(match self.letter().unwrap_or(' ') {
            '{' => self.between(["{", "}"], Self::row)?,
            '(' => Piece::Brackets(Box::new(self.between(["(", ")"], Self::row)?)),
            '`' => self.live()?,
            '\\' => self.command()?,
            letter => sign(letter),
        })
    }

    fn command(&mut self) -> Result<Piece, Slip> {
        let (at, name) = (self.at, self.take_while(|it| it.is_ascii_alphabetic()));
        Ok(match name {
            "" => match self.letter() {
                Some(',') => Piece::Space(0.17),
                Some(' ') => Piece::Space(0.3),
                letter => Piece::Upright(letter.into_iter().collect()),
            },
            "quad" => Piece::Space(1.0),
            "frac" => Piece::Fraction(Box::new([self.argument()?, self.argument()?])),
            "sqrt" => Piece::Root(Box::new(self.argument()?)),
            "matrix" if self.accept("{") => Piece::Matrix(self.between(["{", "}"], Self::cells)?),
            "text" if self.accept("{") => {
                let words = self.between(["{", "}"], |it| Ok(it.take_while(|it| it != '}')))?;
                Piece::Words(words.to_owned())
            }
            _ if FUNCTIONS.contains(&name) => Piece::Upright(name.to_owned()),
            _ => SIGNS.iter().find(|it| it.0 == name).map(|it| sign(it.1)).ok_or_else(|| {
                let known = "\\frac{a}{b}, \\sqrt{a}, \\matrix{a & b \\\\ c & d} and \\text{words}";
                Slip::new(
                    at,
                    format!("there is no \\{name}; there are {known}, and any sign can be typed"),
                )
            })?,
        })
    }
}

fn sign(letter: char) -> Piece {
    match letter {
        '-' => Piece::Operator('−'),
        '\'' => Piece::Upright("′".to_owned()),
        '*' => Piece::Upright("∗".to_owned()),
        _ if OPERATORS.contains(letter) => Piece::Operator(letter),
        _ if letter.is_ascii_alphabetic() || letter.is_lowercase() => Piece::Variable(letter),
        _ => Piece::Upright(letter.to_string()),
    }
}
