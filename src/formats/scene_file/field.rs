//! Typed access to TOML values, where every error knows its line and field, and no key goes
//! unnoticed.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::str::FromStr;

use glam::DVec3;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use crate::formats::Fault;
use crate::formats::limits::{self, LARGEST_SCENE_NUMBER};
use crate::formats::text::line_at;
use crate::rotation::{AngleUnit, Reading, Representation};

/// A value, and the key that it stands under.
#[derive(Clone, Copy)]
pub(crate) struct Field<'a> {
    text: &'a str,
    key: &'a str,
    value: &'a Spanned<DeValue<'a>>,
}

/// A table, which keeps track of the keys that it was asked for.
pub(crate) struct Table<'a> {
    text: &'a str,
    name: &'a str,
    start: usize,
    entries: &'a DeTable<'a>,
    known: Vec<&'a str>,
}

/// Reads a whole file's table, which errors call by `name`.
pub(crate) fn read_root<T>(
    text: &str,
    name: &str,
    read: impl FnOnce(&mut Table<'_>) -> Result<T, Fault>,
) -> Result<T, Fault> {
    limits::check_values(text)?;
    let root = DeTable::parse(text).map_err(|error| {
        let line = line_at(text, error.span().map_or(0, |span| span.start));
        let written: String =
            text.lines().nth(line - 1).unwrap_or_default().trim().chars().take(60).collect();
        Fault::new(format!("{}, in {written:?}", error.message())).at(format!("line {line}"))
    })?;
    Table { text, name, start: 0, entries: root.get_ref(), known: Vec::new() }.read(read)
}

impl<'a> Field<'a> {
    pub fn fault(self, cause: impl ToString) -> Fault {
        let line = line_at(self.text, self.value.span().start);
        Fault::new(cause).at(format!("line {line}, field `{}`", self.key))
    }

    fn expected(self, what: &str) -> Fault {
        self.fault(format!(
            "expected {what}, but this is of type {}",
            self.value.get_ref().type_str()
        ))
    }

    /// Its key, and the line of its text's first letter, which may follow the opening quotes'.
    #[cfg(feature = "app")]
    pub fn place_of_text(self) -> (&'a str, usize) {
        let start = self.value.span().start;
        let is_below = ["'''\n", "\"\"\"\n"].iter().any(|it| self.text[start..].starts_with(it));
        (self.key, line_at(self.text, start) + usize::from(is_below))
    }

    /// The names under some keys, at any depth: the texts there, or a table's own keys.
    #[cfg(feature = "app")]
    pub fn names_under(self, keys: &[&str]) -> Vec<(&'a str, Self)> {
        let is_wanted = keys.contains(&self.key);
        match self.as_table() {
            Ok(table) if is_wanted => {
                table.fields().map(|it| (it.key, Self { key: self.key, ..it })).collect()
            }
            Ok(table) => table.fields().flat_map(|field| field.names_under(keys)).collect(),
            Err(_) if is_wanted => {
                let fields = self.list(Ok).unwrap_or(vec![self]).into_iter();
                fields.filter_map(|field| Some((field.text().ok()?, field))).collect()
            }
            Err(_) => Vec::new(),
        }
    }

    /// A format's version, of which this is the newest.
    pub fn version(self, newest: u32) -> Result<u32, Fault> {
        match self.index()? {
            0 => Err(self.fault("versions start at 1")),
            version if version > newest as usize => Err(self.fault(format!(
                "this file is version {version}, but this poselab reads only up to version {newest}; update poselab"
            ))),
            version => Ok(version as u32),
        }
    }

    pub fn is_text(self) -> bool {
        self.value.get_ref().is_str()
    }

    pub fn has_rows(self) -> bool {
        self.value.get_ref().as_table().is_some_and(|table| table.contains_key("rows"))
    }

    pub fn text(self) -> Result<&'a str, Fault> {
        self.value.get_ref().as_str().ok_or_else(|| self.expected("a text in quotes"))
    }

    pub fn parsed<T: FromStr<Err: Display>>(self) -> Result<T, Fault> {
        self.text()?.parse().map_err(|error: T::Err| self.fault(error))
    }

    pub fn flag(self) -> Result<bool, Fault> {
        self.value.get_ref().as_bool().ok_or_else(|| self.expected("true or false"))
    }

    pub fn number(self) -> Result<f64, Fault> {
        let number = match self.value.get_ref() {
            DeValue::Integer(whole) => {
                i128::from_str_radix(whole.as_str(), whole.radix()).ok().map(|n| n as f64)
            }
            DeValue::Float(float) => float.as_str().parse().ok(),
            _ => return Err(self.expected("a number")),
        };
        (number.filter(|number| number.abs() <= LARGEST_SCENE_NUMBER)).ok_or_else(|| {
            self.fault(format!("a number must be finite and within ±{LARGEST_SCENE_NUMBER:e}"))
        })
    }

    pub fn index(self) -> Result<usize, Fault> {
        let number = self.number()?;
        let whole = number >= 0.0 && number.fract() == 0.0;
        whole
            .then_some(number as usize)
            .ok_or_else(|| self.fault("expected a whole number from 0 up"))
    }

    pub fn list<T>(self, read: impl FnMut(Self) -> Result<T, Fault>) -> Result<Vec<T>, Fault> {
        let Some(items) = self.value.get_ref().as_array() else {
            let is_table = self.value.get_ref().is_table();
            return Err(self.expected(if is_table {
                "a list, as in [[double brackets]]"
            } else {
                "a list"
            }));
        };
        items.iter().map(|value| Self { value, ..self }).map(read).collect()
    }

    pub fn number_or_list(self) -> Result<Vec<f64>, Fault> {
        match self.value.get_ref().is_array() {
            true => self.list(Self::number),
            false => Ok(vec![self.number()?]),
        }
    }

    /// A list of numbers, or a matrix's rows one after the other.
    fn flat_numbers(self) -> Result<Vec<f64>, Fault> {
        Ok(self.list(Self::number_or_list)?.concat())
    }

    pub fn numbers<const N: usize>(self) -> Result<[f64; N], Fault> {
        let wrong_count = |found: Vec<f64>| {
            self.fault(format!("expected {N} numbers, but there are {}", found.len()))
        };
        self.flat_numbers()?.try_into().map_err(wrong_count)
    }

    pub fn indices<const N: usize>(self) -> Result<[u32; N], Fault> {
        let numbers = self.numbers::<N>()?;
        let whole = numbers.map(|number| number as u32);
        (whole.map(f64::from) == numbers)
            .then_some(whole)
            .ok_or_else(|| self.fault("expected whole numbers from 0 up"))
    }

    pub fn one_of<T: Copy>(self, choices: &[(&str, T)]) -> Result<T, Fault> {
        let name = self.text()?;
        choices.iter().find(|choice| choice.0 == name).map(|choice| choice.1).ok_or_else(|| {
            let names: Vec<&str> = choices.iter().map(|choice| choice.0).collect();
            self.fault(format!("{name:?} is not one of {}", names.join(", ")))
        })
    }

    pub fn vector(self) -> Result<DVec3, Fault> {
        self.numbers().map(DVec3::from_array)
    }

    pub fn color(self) -> Result<DVec3, Fault> {
        let color = self.vector()?;
        let in_range = color == color.clamp(DVec3::ZERO, DVec3::ONE);
        in_range.then_some(color).ok_or_else(|| self.fault("red, green and blue run from 0 to 1"))
    }

    /// Reads a table, and then refuses any key in it that `read` did not ask for.
    pub fn table<T>(
        self,
        read: impl FnOnce(&mut Table<'a>) -> Result<T, Fault>,
    ) -> Result<T, Fault> {
        self.as_table()?.read(read)
    }

    /// Reads a table whose keys may be any names.
    pub fn by_name<T>(
        self,
        mut read: impl FnMut(Self) -> Result<T, Fault>,
    ) -> Result<BTreeMap<String, T>, Fault> {
        self.as_table()?.fields().map(|field| Ok((field.key.to_owned(), read(field)?))).collect()
    }

    fn as_table(self) -> Result<Table<'a>, Fault> {
        let entries = self
            .value
            .get_ref()
            .as_table()
            .ok_or_else(|| self.expected("a table, as in { key = value }"))?;
        let start = self.value.span().start;
        Ok(Table { text: self.text, name: self.key, start, entries, known: Vec::new() })
    }
}

impl<'a> Table<'a> {
    pub fn read<T>(mut self, read: impl FnOnce(&mut Self) -> Result<T, Fault>) -> Result<T, Fault> {
        let value = read(&mut self)?;
        match self.fields().find(|field| !self.known.contains(&field.key)) {
            Some(unknown) => {
                Err(unknown
                    .fault(format!("unknown key; here there can be {}", self.known.join(", "))))
            }
            None => Ok(value),
        }
    }

    fn fields(&self) -> impl Iterator<Item = Field<'a>> + use<'a> {
        let text = self.text;
        self.entries.iter().map(move |(key, value)| Field { text, key: key.get_ref(), value })
    }

    pub fn fault(&self, cause: impl ToString) -> Fault {
        Fault::new(cause).at(format!("line {}, in {}", line_at(self.text, self.start), self.name))
    }

    pub fn optional<T>(
        &mut self,
        key: &'a str,
        read: impl FnOnce(Field<'a>) -> Result<T, Fault>,
    ) -> Result<Option<T>, Fault> {
        self.known.push(key);
        self.fields().find(|field| field.key == key).map(read).transpose()
    }

    pub fn required<T>(
        &mut self,
        key: &'a str,
        read: impl FnOnce(Field<'a>) -> Result<T, Fault>,
    ) -> Result<T, Fault> {
        self.optional(key, read)?.ok_or_else(|| self.fault(format!("the field `{key}` is missing")))
    }

    /// A list that may be left out.
    pub fn list<T>(
        &mut self,
        key: &'a str,
        read: impl FnMut(Field<'a>) -> Result<T, Fault>,
    ) -> Result<Vec<T>, Fault> {
        Ok(self.optional(key, |field| field.list(read))?.unwrap_or_default())
    }

    /// The rotation under whichever key names a representation, and that field.
    pub fn rotation(&mut self) -> Result<(Reading, Field<'a>), Fault> {
        let radians = self.optional("radians", Field::flag)? == Some(true);
        let is_other = |field: &Field<'a>| !self.known.contains(&field.key);
        let candidates: Vec<Field<'a>> = self.fields().filter(is_other).collect();
        let named = |field: &Field<'a>| {
            field.key.parse::<Representation>().map_err(|error| field.fault(error))
        };
        let representations = candidates.iter().map(named).collect::<Result<Vec<_>, _>>()?;
        let ([field], [representation]) = (&candidates[..], &representations[..]) else {
            return Err(
                self.fault("expected exactly one rotation, such as quat-wxyz = [1, 0, 0, 0]")
            );
        };
        self.known.push(field.key);
        let unit = if radians { AngleUnit::Radians } else { AngleUnit::Degrees };
        let reading = representation
            .read(&field.flat_numbers()?, unit)
            .map_err(|error| field.fault(error))?;
        Ok((reading, *field))
    }
}
