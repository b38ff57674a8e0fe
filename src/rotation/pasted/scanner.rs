//! Cuts a text into blocks: runs of numbers, each with the words that stand before and after it.

use super::heading::{Heading, is_keyword};
use super::number::{Cursor, Number, exact};

/// Numbers that belong together.
#[derive(Clone, Debug, Default)]
pub(super) struct Block {
    pub numbers: Vec<Number>,
    /// The text since the block before, and the names of types among the numbers.
    pub heading: Heading,
    /// The text up to the next block.
    pub tail: Heading,
    /// Whether its lists are labelled X, Y and Z, and so are a matrix's columns.
    pub lists_axes: bool,
    /// A word that touches the numbers, and so may be one of them, mistyped.
    pub stray: Option<String>,
}

const COMPONENTS: [(&str, &[&str]); 13] = [
    ("w", &["w", "real", "scalar"]),
    ("x", &["x"]),
    ("y", &["y"]),
    ("z", &["z"]),
    ("i", &["i"]),
    ("j", &["j"]),
    ("k", &["k"]),
    ("roll", &["roll", "bank"]),
    ("pitch", &["pitch"]),
    ("yaw", &["yaw", "heading"]),
    ("p", &["p"]),
    ("r", &["r"]),
    ("angle", &["angle"]),
];

/// Types that only hold numbers, and leave their meaning to whatever holds them.
const HOLDERS: [&str; 9] =
    ["vec", "dvec", "fvec", "float", "double", "array", "tensor", "simd", "new"];

struct Scanner<'a> {
    text: &'a str,
    cursor: Cursor<'a>,
    blocks: Vec<Block>,
    /// Where the last number ended.
    mark: usize,
    /// Whether a word since then has ended its block.
    has_ended: bool,
    /// The labels for the next numbers, and what the last label had before its component.
    labels: Vec<&'static str>,
    stem: String,
    /// How many components have been named with no number between them.
    named: usize,
    depth: usize,
    group: usize,
    /// MATLAB's power of ten for the numbers that follow.
    exponent: i32,
    stray: Option<String>,
}

pub(super) fn scan(text: &str) -> Vec<Block> {
    let mut scanner = Scanner {
        text,
        cursor: Cursor { rest: text },
        blocks: Vec::new(),
        mark: 0,
        has_ended: true,
        labels: Vec::new(),
        stem: String::new(),
        named: 0,
        depth: 0,
        group: 0,
        exponent: 0,
        stray: None,
    };
    while scanner.step() {}
    if let Some(last) = scanner.blocks.last_mut() {
        last.tail = Heading::new(&text[scanner.mark..]);
    }
    scanner.blocks
}

/// `pose.orientation.w`, `qw`, `_w` and `w_val` all label a `w`. Gives what stands before it too.
fn component(word: &str) -> Option<(String, &'static str)> {
    let mut words = Heading::new(word).words();
    let is_suffix = |word: &String| {
        ["val", "value", "axis", "deg", "degrees", "rad", "radians"].contains(&word.as_str())
    };
    words.pop_if(|last| is_suffix(last));
    let last = words.pop()?;
    let (stem, letter) = match last.split_at_checked(last.len() - 1) {
        Some((stem @ ("q" | "t" | "p" | "r" | "quat" | "rot" | "pos"), letter)) => (stem, letter),
        _ => ("", &*last),
    };
    let (label, _) = COMPONENTS.iter().find(|(_, names)| names.contains(&letter))?;
    // `RollPitchYaw` names three.
    let is_last = word.ends_with(|end: char| !end.is_ascii_digit())
        && !words.iter().any(|it| ["roll", "pitch", "yaw"].contains(&&**it));
    is_last.then(|| (words.concat() + stem, *label))
}

impl Scanner<'_> {
    fn offset(&self) -> usize {
        self.text.len() - self.cursor.rest.len()
    }

    fn advance(&mut self, length: usize) {
        self.cursor.rest = &self.cursor.rest[length..];
    }

    /// Reads one thing, and says whether there was any.
    fn step(&mut self) -> bool {
        let is_separator = |c: char| c.is_whitespace() || ",;|&\\\"'`=:*@\u{feff}".contains(c);
        self.cursor.rest = self.cursor.rest.trim_start_matches(is_separator);
        let Some(next) = self.cursor.rest.chars().next() else { return false };
        let start = self.offset();
        if let Some(length) = self.aside() {
            self.advance(length);
        } else if "([{<⟨)]}>⟩".contains(next) {
            let opens = "([{<⟨".contains(next);
            self.depth = if opens { self.depth + 1 } else { self.depth.saturating_sub(1) };
            self.group += 1;
            self.stray = None;
            self.advance(next.len_utf8());
        } else if self.label() || self.factor() {
        } else if let Some(number) = self.cursor.number() {
            self.push(number, start);
        } else {
            self.word();
        }
        true
    }

    /// The length of digits that are no data: a size, a date, a time of day or a logger's stamp.
    fn aside(&self) -> Option<usize> {
        let rest = self.cursor.rest;
        let shape: String =
            rest.chars().take(12).map(|c| if c.is_ascii_digit() { '0' } else { c }).collect();
        let starts = |shapes: &[&str]| shapes.iter().any(|start| shape.starts_with(start));
        let is_size =
            starts(&["0x0", "0×0"]) && !rest.starts_with('0') && !starts(&["0×0.", "0×00"]);
        if is_size || starts(&["00:00:00", "0:00:00", "0000-00-00", "0000/00/00", "0000.00.00"]) {
            return rest.find(|c: char| !c.is_ascii_digit() && !"x×:-/.,T".contains(c));
        }
        let (inside, after) = rest.strip_prefix(['[', '('])?.split_once([']', ')'])?;
        let is_count = rest.starts_with('(')
            && (after.trim_start().starts_with('[')
                || self.text[..self.offset()].ends_with("Array"));
        let is_stamp = rest.starts_with('[')
            && self.depth == 0
            && after
                .trim_start_matches([' ', '['])
                .starts_with(|c: char| c == ':' || c.is_alphabetic());
        ((is_count || is_stamp) && inside.trim().parse::<f64>().is_ok())
            .then_some(rest.len() - after.len())
    }

    /// MATLAB's `1.0e-03 *`, which multiplies every number after it.
    fn factor(&mut self) -> bool {
        let found = self.cursor.rest.strip_prefix("1.0e").and_then(|rest| {
            let (exponent, after) = rest.split_once(" *")?;
            Some((exponent.parse::<i8>().ok().filter(|_| self.has_ended)?, after))
        });
        let Some((exponent, after)) = found else { return false };
        self.exponent = exponent.into();
        self.cursor.rest = after;
        true
    }

    /// A name for the next number, or for the numbers of the next list.
    fn label(&mut self) -> bool {
        let word = self.cursor.word();
        let after = self.cursor.rest[word.len()..].trim_start_matches(['"', '\'', ' ', '\t']);
        // As in `roll (deg): 10`.
        let units = ["(deg)", "(rad)", "[deg]", "[rad]", "(°)"];
        let after = units.iter().find_map(|unit| after.strip_prefix(unit)).unwrap_or(after);
        let after = after
            .strip_prefix("()")
            .filter(|it| it.trim_start().starts_with([':', '=']))
            .unwrap_or(after);
        let value = after.trim_start_matches([':', '=', ' ', '\t']);
        let is_marked = after.trim_start().starts_with([':', '=']);
        let holder = Cursor { rest: value }.word();
        let is_list = value[holder.len()..].starts_with(['(', '[', '{', '<'])
            && !holder.contains("float")
            && Cursor { rest: value }.number().is_none();
        let open = self.blocks.last_mut().filter(|_| !self.has_ended);
        let so_far = open.as_ref().map_or(&[][..], |block| &block.numbers);
        let has_scalar = matches!(so_far, [only] if only.label == Some("w"));
        match (&*word.to_lowercase(), component(word)) {
            ("axis" | "imag", _) if is_marked => self.labels = vec!["z", "y", "x"],
            ("v" | "vec" | "vector" | "xyz", _) if has_scalar => self.labels = vec!["z", "y", "x"],
            ("o", _) if is_list && so_far.len() == 9 => {}
            (_, Some((_, label @ ("x" | "y" | "z" | "w")))) if is_list && is_marked => {
                if let Some(block) = open {
                    block.lists_axes |= label == "z";
                }
            }
            (_, Some((stem, label)))
                if !is_list && (is_marked || !["i", "j", "k", "p", "r"].contains(&label)) =>
            {
                let is_fourth =
                    so_far.len() == 3 && stem.is_empty() && ["w", "angle"].contains(&label);
                let starts_again = so_far.first().is_some_and(|first| first.label == Some(label));
                self.has_ended |=
                    so_far.len() >= 3 && (starts_again || (stem != self.stem && !is_fourth));
                self.has_ended |= so_far.len() >= 4 && so_far[0].label.is_none();
                self.named += 1;
                // `x, y, z, w:` heads a list, and does not label its first number.
                self.labels = if self.named < 3 { vec![label] } else { Vec::new() };
                self.stem = stem;
            }
            _ => return false,
        }
        self.cursor.rest = after;
        true
    }

    /// Anything else: a heading, a type's name, prose, or a mistyped number.
    fn word(&mut self) {
        let (rest, start) = (self.cursor.rest, self.offset());
        let is_end = |c: char| c.is_whitespace() || ",;()[]{}<>".contains(c);
        let word = match self.cursor.word() {
            "" if rest.starts_with(|c: char| c.is_ascii_digit() || "+-.".contains(c)) => {
                &rest[..rest.find(is_end).unwrap_or(rest.len())]
            }
            "" => &rest[..rest.ceil_char_boundary(1)],
            word => word,
        };
        self.advance(word.len());
        let name = word.rsplit(['.', ':']).next().unwrap_or(word).to_lowercase();
        if let Some(axis) = unit_axis(word, &name) {
            let sign = if word.starts_with('-') { -1.0 } else { 1.0 };
            self.group += 1;
            (0..3)
                .for_each(|at| self.push(exact(if at == axis { sign } else { 0.0 }, None), start));
            return;
        }
        let after = self.cursor.rest.trim_start_matches(['"', '\'', ' ']);
        let is_named = after.starts_with([':', '=', '(', '[', '{', '<']);
        let is_holder = HOLDERS.iter().any(|holder| name.starts_with(holder))
            && !after.starts_with([':', '='])
            && (is_named || name == "new" || after.starts_with('>'));
        if is_holder && (self.depth > 0 || !self.labels.is_empty()) {
            if let Some(block) = self.blocks.last_mut().filter(|_| !self.has_ended) {
                block.heading.append(word);
            }
            return;
        }
        let is_a_slip = ["O", "o", "l"].contains(&word) && !is_named;
        // Its argument is not the number that is meant.
        if ["sin", "cos", "tan", "sinf", "cosf"].contains(&name.trim_start_matches('-'))
            && after.starts_with('(')
        {
            self.push(exact(f64::NAN, None), start);
            if let Some(block) = self.blocks.last_mut() {
                block.stray = Some(format!("{word}(…)"));
            }
            return;
        }
        let touches = !self.has_ended
            && self.text[self.mark..start].chars().all(|c| " \t,;".contains(c))
            && !is_named
            && !is_keyword(word)
            && !["#", "/", "%"].contains(&word);
        if let Some(block) = self.blocks.last_mut().filter(|_| touches) {
            block.stray.get_or_insert_with(|| word.to_owned());
        }
        let is_garbled =
            word.trim_start_matches(['+', '-', '.']).starts_with(|c: char| c.is_ascii_digit());
        self.stray = (is_a_slip || is_garbled).then(|| word.to_owned());
        self.has_ended = true;
        self.exponent = 0;
        self.named = 0;
        self.labels.clear();
    }

    fn push(&mut self, mut number: Number, start: usize) {
        if std::mem::take(&mut self.has_ended) {
            let between = Heading::new(&self.text[self.mark.min(start)..start]);
            if let Some(before) = self.blocks.last_mut() {
                before.tail = between.clone();
            }
            self.blocks.push(Block {
                heading: between,
                stray: self.stray.take(),
                ..Block::default()
            });
        }
        number.value *= 10f64.powi(self.exponent);
        if let Some(digits) = &mut number.digits {
            digits.last_place += self.exponent;
        }
        let number = Number { label: self.labels.pop(), group: self.group, ..number };
        if let Some(block) = self.blocks.last_mut() {
            block.numbers.push(number);
        }
        self.mark = self.offset();
        self.named = 0;
    }
}

/// `Vector3d::UnitY`, `Vec3::Y` and Unity's `Vector3.up` stand for three numbers.
fn unit_axis(word: &str, name: &str) -> Option<usize> {
    const NAMES: [[&str; 3]; 3] =
        [["unitx", "x", "right"], ["unity", "y", "up"], ["unitz", "z", "forward"]];
    // Godot's FORWARD is −Z, and is told by its capitals.
    let is_a_vectors =
        word.contains("Vec") && word.contains(['.', ':']) && !word.ends_with("FORWARD");
    NAMES.iter().position(|names| is_a_vectors && names.contains(&name))
}
