//! JSON: a list of records, wherever it stands in the file, or one record to a line.

use std::collections::BTreeMap;

use serde_json::Value;
use serde_json::value::RawValue;

use super::records::Records;
use super::rewritten::{BY_PICTURE, Rewritten, picture_order};
use crate::formats::text::offset_in;
use crate::formats::{Fault, limits};

pub fn records(text: &str) -> Result<Option<Rewritten>, Fault> {
    let start: String = text.chars().filter(|c| !c.is_whitespace()).take(2).collect();
    if !["{\"", "[{", "[["].contains(&&*start) {
        return Ok(None);
    }
    limits::check_values(text)?;
    let stream = serde_json::Deserializer::from_str(text).into_iter::<&RawValue>();
    let (mut values, mut notices) = (Vec::new(), Vec::new());
    for value in stream {
        match value {
            Ok(value) => values.push(value),
            Err(error) if error.is_eof() && !values.is_empty() => {
                notices.push("The last record is cut short, and is skipped.".to_owned());
            }
            // Python prints its lists and dictionaries much as JSON, and other steps read those.
            Err(_) if start != "{\"" && values.is_empty() => return Ok(None),
            Err(error) => return Err(Fault::new(format!("it is not valid JSON: {error}"))),
        }
    }
    if let [whole] = values[..] {
        values = longest_list(whole, 4);
    }
    if values.is_empty() {
        return Err(Fault::new("it is JSON, but neither glTF nor a list of records"));
    }
    let (mut placed, mut line, mut offset) = (Vec::new(), 1, 0);
    for value in values {
        let start = offset_in(text, value.get());
        line += text[offset..start].matches('\n').count();
        offset = start;
        let value: Value = serde_json::from_str(value.get())
            .map_err(|error| Fault::new(error).at(format!("line {line}")))?;
        placed.push((value["file_path"].as_str().map(picture_order), line, value));
    }
    if !placed.is_sorted_by_key(|(picture, ..)| picture) {
        placed.sort_by(|a, b| a.0.cmp(&b.0));
        notices.push(BY_PICTURE.to_owned());
    }
    let mut records = Records::default();
    for (_, line, value) in placed {
        flatten(&value, "", &mut |name, cell| records.add(line, name, cell))?;
        records.end_record()?;
    }
    Ok(Some(Rewritten { notices, ..records.into_table()? }))
}

/// The list of objects, or of lists, that takes up most of the text.
fn longest_list(value: &RawValue, depth: usize) -> Vec<&RawValue> {
    if let Ok(items) = serde_json::from_str::<Vec<&RawValue>>(value.get()) {
        return items.into_iter().filter(|item| item.get().starts_with(['{', '['])).collect();
    }
    let fields: BTreeMap<String, &RawValue> = serde_json::from_str(value.get()).unwrap_or_default();
    let lists =
        fields.into_values().filter(|_| depth > 0).map(|field| longest_list(field, depth - 1));
    lists
        .max_by_key(|list| list.iter().map(|item| item.get().len()).sum::<usize>())
        .unwrap_or_default()
}

/// Names each value by its path, as in `pose.rotation.0`.
fn flatten(
    value: &Value,
    path: &str,
    add: &mut impl FnMut(&str, &str) -> Result<(), Fault>,
) -> Result<(), Fault> {
    let mut below = |name: &dyn std::fmt::Display, value: &Value| {
        flatten(
            value,
            &if path.is_empty() { name.to_string() } else { format!("{path}.{name}") },
            add,
        )
    };
    match value {
        Value::Object(fields) => fields.iter().try_for_each(|(name, value)| below(name, value)),
        // A longer list is a scan or a picture, and no part of a pose.
        Value::Array(items) if items.len() > 36 => Ok(()),
        Value::Array(items) if path.is_empty() => items
            .iter()
            .enumerate()
            .try_for_each(|(index, value)| below(&format!("item.{index}"), value)),
        Value::Array(items) => {
            items.iter().enumerate().try_for_each(|(index, value)| below(&index, value))
        }
        Value::String(text) => add(path, text),
        other => add(path, &other.to_string()),
    }
}
