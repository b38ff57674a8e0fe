//! Text into expressions and assignments, by precedence climbing.

use super::Value;
use crate::app::lesson::source::Slip;

/// No expression may have more parts, which bounds the recursion over it.
const MOST_PARTS: usize = 200;

/// From the loosest to the tightest.
const LEVELS: [&[&str]; 5] =
    [&["or"], &["and"], &["<=", ">=", "==", "!=", "<", ">"], &["+", "-"], &["*", "/"]];
/// `not` takes in a whole comparison.
const NOT_LEVEL: usize = 2;

#[derive(Clone, Debug)]
pub enum Expression {
    Constant(Value),
    /// A variable, a fact, or with arguments a function.
    Name(String, Option<Vec<Expression>>),
    List(Vec<Expression>),
    Part(Box<Expression>, char),
    Not(Box<Expression>),
    Binary(&'static str, Box<[Expression; 2]>),
}

/// What can be assigned to: `time`, `angles.y` or `key(2)`.
#[derive(Clone, Debug)]
pub struct Place {
    pub name: String,
    pub argument: Option<Expression>,
    pub part: Option<char>,
}

#[derive(Clone, Debug)]
pub struct Assignment {
    pub place: Place,
    pub value: Expression,
    /// The byte at which it starts.
    pub at: usize,
}

impl Expression {
    pub fn parse(text: &str) -> Result<Self, Slip> {
        let mut parser = Parser { text, at: 0, parts: 0, stops_at_line_end: false };
        let expression = parser.expression(0)?;
        if parser.rest().is_empty() { Ok(expression) } else { Err(parser.expected("an operator")) }
    }
}

impl Place {
    pub fn parse(text: &str) -> Result<Self, Slip> {
        Self::of(Expression::parse(text)?, 0)
    }

    fn of(expression: Expression, at: usize) -> Result<Self, Slip> {
        match expression {
            Expression::Part(whole, letter) if matches!(*whole, Expression::Name(..)) => {
                Ok(Self { part: Some(letter), ..Self::of(*whole, at)? })
            }
            Expression::Name(name, arguments)
                if arguments.as_ref().is_none_or(|it| it.len() == 1) =>
            {
                Ok(Self { name, argument: arguments.and_then(|mut it| it.pop()), part: None })
            }
            _ => Err(Slip::new(at, "only a name can be set, such as time, angles.y or key(2)")),
        }
    }
}

impl Assignment {
    /// They are parted by `;` or by the end of a line.
    pub fn parse_all(text: &str) -> Result<Vec<Self>, Slip> {
        let mut parser = Parser { text, at: 0, parts: 0, stops_at_line_end: true };
        let mut script = Vec::new();
        loop {
            while parser.accept(";") || parser.accept("\n") {}
            if parser.rest().is_empty() {
                return Ok(script);
            }
            let at = parser.at;
            parser.parts = 0;
            let place = Place::of(parser.expression(0)?, at)?;
            parser.require("=")?;
            script.push(Self { place, value: parser.expression(0)?, at });
            if !parser.rest().is_empty() && !parser.rest().starts_with([';', '\n']) {
                return Err(parser.expected("an operator, a ; or a new line"));
            }
        }
    }
}

struct Parser<'a> {
    text: &'a str,
    at: usize,
    parts: usize,
    stops_at_line_end: bool,
}

impl<'a> Parser<'a> {
    /// What is left, from the next thing that counts.
    fn rest(&mut self) -> &'a str {
        let is_blank = |it: char| it.is_whitespace() && !(it == '\n' && self.stops_at_line_end);
        let rest = self.text[self.at..].trim_start_matches(is_blank);
        self.at = self.text.len() - rest.len();
        rest
    }

    fn word(&mut self) -> &'a str {
        let rest = self.rest();
        &rest[..rest.find(|it: char| !it.is_alphanumeric() && it != '_').unwrap_or(rest.len())]
    }

    fn accept(&mut self, sign: &str) -> bool {
        let is_word = sign.starts_with(char::is_alphabetic);
        let is_next = if is_word { self.word() == sign } else { self.rest().starts_with(sign) };
        self.at += if is_next { sign.len() } else { 0 };
        is_next
    }

    fn require(&mut self, sign: &str) -> Result<(), Slip> {
        if self.accept(sign) { Ok(()) } else { Err(self.expected(sign)) }
    }

    fn expected(&mut self, what: &str) -> Slip {
        let found: String = self.rest().lines().next().unwrap_or("").chars().take(20).collect();
        let place =
            if found.is_empty() { "at the end".to_owned() } else { format!("before {found:?}") };
        Slip::new(self.at, format!("expected {what} {place}"))
    }

    fn count_part(&mut self) -> Result<(), Slip> {
        self.parts += 1;
        match self.parts > MOST_PARTS {
            true => Err(Slip::new(self.at, "this is too long; name its parts in `given`")),
            false => Ok(()),
        }
    }

    fn expression(&mut self, level: usize) -> Result<Expression, Slip> {
        let Some(signs) = LEVELS.get(level) else { return self.signed() };
        if level == NOT_LEVEL && self.accept("not") {
            self.count_part()?;
            return Ok(Expression::Not(Box::new(self.expression(level)?)));
        }
        let mut left = self.expression(level + 1)?;
        while let Some(sign) = signs.iter().find(|sign| self.accept(sign)) {
            left = Expression::Binary(sign, Box::new([left, self.expression(level + 1)?]));
        }
        Ok(left)
    }

    fn signed(&mut self) -> Result<Expression, Slip> {
        self.count_part()?;
        if self.accept("-") {
            let minus_one = Expression::Constant(Value::Number(-1.0));
            return Ok(Expression::Binary("*", Box::new([minus_one, self.signed()?])));
        }
        let mut base = self.atom()?;
        while self.accept(".") {
            self.count_part()?;
            let letter = ["x", "y", "z", "w"].iter().position(|letter| self.accept(letter));
            let letter = letter.ok_or_else(|| self.expected("x, y, z or w"))?;
            base = Expression::Part(Box::new(base), ['x', 'y', 'z', 'w'][letter]);
        }
        Ok(if self.accept("^") {
            Expression::Binary("^", Box::new([base, self.signed()?]))
        } else {
            base
        })
    }

    fn atom(&mut self) -> Result<Expression, Slip> {
        let (rest, at) = (self.rest(), self.at);
        if self.accept("(") {
            let [inner] = self.list(")")?.try_into().map_err(|_| {
                Slip::new(at, "round brackets hold one value; a vector is written [1, 2, 3]")
            })?;
            Ok(inner)
        } else if self.accept("[") {
            Ok(Expression::List(self.list("]")?))
        } else if let Some(quote) = ["'", "\""].into_iter().find(|quote| self.accept(quote)) {
            let (text, _) = rest[1..]
                .split_once(quote)
                .ok_or_else(|| Slip::new(at, format!("this {quote} is never closed")))?;
            self.at += text.len() + 1;
            Ok(Expression::Constant(text.to_owned().into()))
        } else if rest.starts_with(|it: char| it.is_ascii_digit()) {
            self.number(rest)
        } else if rest.starts_with(char::is_alphabetic) {
            let name = self.word();
            self.at += name.len();
            let arguments = self.accept("(").then(|| self.list(")")).transpose()?;
            Ok(Expression::Name(name.to_owned(), arguments))
        } else {
            Err(self.expected("a value"))
        }
    }

    fn number(&mut self, rest: &str) -> Result<Expression, Slip> {
        let is_part = |(at, it): &(usize, char)| {
            it.is_ascii_digit() || ".e".contains(*it) || (*it == '-' && rest[..*at].ends_with('e'))
        };
        let length = rest.char_indices().take_while(is_part).count();
        let number: f64 = rest[..length].parse().map_err(|_| self.expected("a number"))?;
        self.at += length;
        Ok(Expression::Constant(number.into()))
    }

    /// Between brackets a line's end is only a space.
    fn list(&mut self, close: &str) -> Result<Vec<Expression>, Slip> {
        let outside = std::mem::replace(&mut self.stops_at_line_end, false);
        let mut items = vec![self.expression(0)?];
        while self.accept(",") {
            items.push(self.expression(0)?);
        }
        self.require(close)?;
        self.stops_at_line_end = outside;
        Ok(items)
    }
}
