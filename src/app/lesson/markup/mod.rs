//! A lesson's text: paragraphs with bold and coloured words, formulas, and live numbers.
//! Nothing in it is a link or a command.

mod cursor;
mod formula;
mod prose;

use super::Source;
use super::language::{Scope, Value};
use crate::formats::Fault;

/// What text can be coloured as, beside the interpolation modes.
pub const COLORS: [&str; 9] = ["x", "y", "z", "violet", "teal", "accent", "amber", "grey", "plain"];

#[derive(Debug, PartialEq)]
pub enum Block {
    Paragraph(Vec<Piece>),
    /// A formula on lines of its own.
    Display(Piece),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Piece {
    Words(String),
    Bold(Vec<Piece>),
    Colored(String, Vec<Piece>),
    Live(Live),
    /// Pieces of a formula, side by side.
    Row(Vec<Piece>),
    Variable(char),
    /// Digits, signs and the names of functions.
    Upright(String),
    /// A sign with room on both sides.
    Operator(char),
    /// In units of the type's size.
    Space(f32),
    /// A base, its subscript and its superscript.
    Scripts(Box<Piece>, [Option<Box<Piece>>; 2]),
    Fraction(Box<[Piece; 2]>),
    Root(Box<Piece>),
    Brackets(Box<Piece>),
    Matrix(Vec<Vec<Piece>>),
    /// Lines whose cells are aligned.
    Lines(Vec<Vec<Piece>>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Live {
    pub value: Value,
    pub decimals: usize,
    /// Whether it is a term of a sum, and so always has its sign.
    pub is_term: bool,
}

/// The text, with its live numbers as they are now.
pub fn read(source: &Source, scope: &mut Scope<'_>) -> Result<Vec<Block>, Fault> {
    cursor::Cursor::new(&source.text, scope).blocks().map_err(|slip| source.locate(slip))
}

#[cfg(test)]
mod tests {
    use super::Piece::*;
    use super::*;
    use crate::app::lesson::language::Variables;

    fn blocks(text: &str) -> Result<Vec<Block>, String> {
        let source = Source { line: Some(10), ..Source::typed("text", text) };
        let mut scope = Scope { variables: &mut Variables::new(), facts: &mut () };
        read(&source, &mut scope).map_err(|fault| fault.to_string())
    }

    #[test]
    fn what_is_not_markup_stays_text() {
        let text = "<b>x</b> [a](http://b) {c} {\"d\": e} 2 * 3 \\n %s";
        assert_eq!(blocks(text).unwrap(), [Block::Paragraph(vec![Words(text.to_owned())])]);
        assert_eq!(
            blocks(r"\$5 \` \{d: e}").unwrap(),
            [Block::Paragraph(vec![Words("$5 ` {d: e}".to_owned())])]
        );
    }

    #[test]
    fn a_formula_has_its_structure_and_a_leading_minus_is_no_operator() {
        let half = Fraction(Box::new([Row(vec![Variable('θ')]), Row(vec![Upright("2".into())])]));
        let power = Scripts(Box::new(Variable('q')), [None, Some(Box::new(Variable('t')))]);
        let row = Row(vec![Upright("−".into()), half, Operator('−'), power]);
        assert_eq!(blocks(r"$-\frac{\theta}{2} - q^t$").unwrap(), [Block::Paragraph(vec![row])]);
    }

    #[test]
    fn a_mistake_has_its_own_line() {
        for (text, expected) in [
            ("one\ntwo costs $5", "line 11, field `text`: this $ is never closed"),
            ("\n\n$\\frak{a}$", "line 12, field `text`: there is no \\frak"),
            ("a\n`1 +`", "line 11, field `text`: expected a value"),
            (&format!("${}", "{".repeat(9000)), "line 10, field `text`: this is nested too deeply"),
        ] {
            assert!(blocks(text).unwrap_err().starts_with(expected), "{:?}", blocks(text));
        }
    }
}
