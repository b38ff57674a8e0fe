//! One number as it is written: `-0.25f`, `pi/2`, `90°` or `0.7i`.

use std::f64::consts::PI;

use crate::rotation::AngleUnit;

/// How a literal was written.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Digits {
    /// The power of ten of its last digit.
    pub last_place: i32,
    pub significant: i32,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Number {
    pub value: f64,
    /// `None` for a value that was computed, such as `pi/2`.
    pub digits: Option<Digits>,
    pub unit: Option<AngleUnit>,
    /// The `x` of `x: 0.5` or of `pose.x_val = 0.5`.
    pub label: Option<&'static str>,
    /// 0, 1 or 2 for a trailing i, j or k.
    pub imaginary: Option<usize>,
    /// Numbers in one pair of brackets share this.
    pub group: usize,
}

/// What is left of a text.
#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    pub rest: &'a str,
}

impl<'a> Cursor<'a> {
    fn eat(&mut self, prefix: &str) -> bool {
        let Some(rest) = self.rest.strip_prefix(prefix) else { return false };
        self.rest = rest;
        true
    }

    fn skip_spaces(&mut self) {
        self.rest = self.rest.trim_start_matches(' ');
    }

    /// The name at the front, such as `glm::quat` or `pose.orientation.w`, or nothing.
    pub fn word(&self) -> &'a str {
        if !self.rest.starts_with(|c: char| c.is_alphabetic() || c == '_') {
            return "";
        }
        let is_part = |&(at, c): &(usize, char)| {
            let in_path = self.rest[at..].starts_with("::") || self.rest[..at].ends_with(':');
            c.is_alphanumeric() || "_.!".contains(c) || (c == ':' && in_path)
        };
        let end = self
            .rest
            .char_indices()
            .find(|entry| !is_part(entry))
            .map_or(self.rest.len(), |(at, _)| at);
        &self.rest[..end]
    }

    fn eat_word(&mut self, words: &[&str]) -> Option<usize> {
        let word = self.word();
        let index = words.iter().position(|known| known.eq_ignore_ascii_case(word))?;
        self.rest = &self.rest[word.len()..];
        Some(index)
    }

    /// A signed product or quotient, with its suffix. Without one the cursor stays where it is.
    pub fn number(&mut self) -> Option<Number> {
        let mut ahead = *self;
        let number = ahead.expression()?;
        *self = ahead;
        Some(number)
    }

    fn expression(&mut self) -> Option<Number> {
        let mut sign = 1.0;
        while let Some(symbol) = ["-", "+"].into_iter().find(|symbol| self.eat(symbol)) {
            sign = if symbol == "-" { -sign } else { sign };
            self.skip_spaces();
        }
        let is_bare_unit = ["i", "j", "k"].contains(&self.word());
        let mut number = self.factor().or_else(|| is_bare_unit.then(|| exact(1.0, None)))?;
        loop {
            let mut ahead = Cursor { rest: self.rest };
            let adjacent = self.word().eq_ignore_ascii_case("pi");
            ahead.skip_spaces();
            let divides = !ahead.rest.starts_with("//") && ahead.eat("/");
            if !(divides || ahead.eat("*") || ahead.eat("×") || adjacent) {
                break;
            }
            ahead.skip_spaces();
            self.rest = ahead.rest;
            if ["i", "j", "k"].contains(&self.word()) {
                break;
            }
            let factor = self.factor()?;
            let value =
                if divides { number.value / factor.value } else { number.value * factor.value };
            number = exact(value, number.unit.or(factor.unit));
        }
        self.suffix(&mut number);
        // `1.2.3` and `12abc` are not two things side by side.
        if self.rest.starts_with(|c: char| c.is_alphanumeric() || c == '.') {
            return None;
        }
        number.value *= sign;
        Some(number)
    }

    fn suffix(&mut self, number: &mut Number) {
        let mut ahead = Cursor { rest: self.rest };
        ahead.skip_spaces();
        if ahead.eat("°") || ahead.eat_word(&["deg", "degree", "degrees"]).is_some() {
            number.unit = Some(AngleUnit::Degrees);
        } else if ahead.eat_word(&["rad", "radian", "radians"]).is_some() {
            number.unit = Some(AngleUnit::Radians);
        } else if let Some(index) = ahead
            .eat_word(&["i", "j", "k"])
            .filter(|_| !ahead.rest.trim_start().starts_with([':', '=']))
        {
            number.imaginary = Some(index);
        } else {
            return;
        }
        self.rest = ahead.rest;
    }

    fn factor(&mut self) -> Option<Number> {
        let word = self.word();
        let name = word.rsplit(['.', ':']).next().unwrap_or(word).to_lowercase();
        let mut after = Cursor { rest: &self.rest[word.len()..] };
        let number = match &*name {
            "" => return self.literal(),
            "pi" | "m_pi" => exact(PI, Some(AngleUnit::Radians)),
            "nan" => exact(f64::NAN, None),
            "inf" | "infinity" => exact(f64::INFINITY, None),
            "radians" | "deg2rad" | "degtorad" | "deg_to_rad" => {
                let degrees = after.eat("(").then(|| after.signed_literal())??;
                after.eat(")").then(|| exact(degrees.to_radians(), Some(AngleUnit::Radians)))?
            }
            "sqrt" => {
                let square = after.eat("(").then(|| after.literal())??;
                after.eat(")").then(|| exact(square.value.sqrt(), None))?
            }
            _ => return None,
        };
        self.rest = after.rest;
        Some(number)
    }

    fn signed_literal(&mut self) -> Option<f64> {
        let sign = if self.eat("-") { -1.0 } else { 1.0 };
        Some(sign * self.literal()?.value)
    }

    fn literal(&mut self) -> Option<Number> {
        let digits_at =
            |from: usize| self.rest.bytes().skip(from).take_while(u8::is_ascii_digit).count();
        let whole = digits_at(0);
        let has_point = self.rest[whole..].starts_with('.');
        let decimals = if has_point { digits_at(whole + 1) } else { 0 };
        let mantissa = &self.rest[..whole + usize::from(has_point) + decimals];
        let after = &self.rest[mantissa.len()..];
        let sign = usize::from(after.get(1..).is_some_and(|rest| rest.starts_with(['-', '+'])));
        let exponent_length = match digits_at(mantissa.len() + 1 + sign) {
            digits @ 1.. if after.starts_with(['e', 'E']) => 1 + sign + digits,
            _ => 0,
        };
        let value = self.rest[..mantissa.len() + exponent_length].parse().ok()?;
        let exponent: i16 =
            after.get(1..exponent_length).and_then(|text| text.parse().ok()).unwrap_or(0);
        let significant =
            mantissa.trim_start_matches(['0', '.']).bytes().filter(u8::is_ascii_digit).count();
        let digits = Digits {
            last_place: i32::from(exponent) - decimals.min(400) as i32,
            significant: significant.min(400) as i32,
        };
        self.rest = &after[exponent_length..];
        self.eat_word(&["f", "d", "f32", "f64", "_f32", "_f64"]);
        Some(Number { value, digits: Some(digits), ..Number::default() })
    }
}

pub(super) fn exact(value: f64, unit: Option<AngleUnit>) -> Number {
    Number { value, unit, ..Number::default() }
}
