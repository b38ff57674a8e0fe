//! JSON messages, and their definitions in JSON Schema.

use serde_json::Value as Json;

use super::collector::{Collector, Record};
use super::definition::{Count, Definitions, Field, Kind};
use super::layout::{Layout, Role, Value};
use crate::formats::Fault;
use crate::formats::recording::bytes::Number;

/// Parsed, a message takes many times its own room.
pub const LARGEST: usize = 4 << 20;

pub fn definitions(name: &str, text: &str) -> Result<Definitions, Fault> {
    let schema: Json = serde_json::from_str(text)
        .map_err(|error| Fault::new(format!("its definition is not JSON: {error}")))?;
    let mut definitions = Definitions::new();
    define(name.to_owned(), &schema, &mut definitions);
    for list in ["$defs", "definitions"] {
        for (name, schema) in schema[list].as_object().into_iter().flatten() {
            define(format!("#/{list}/{name}"), schema, &mut definitions);
        }
    }
    Ok(definitions)
}

fn define(name: String, schema: &Json, definitions: &mut Definitions) {
    let mut fields = Vec::new();
    for (field, schema) in schema["properties"].as_object().into_iter().flatten() {
        let (count, schema) =
            schema.get("items").map_or((Count::One, schema), |it| (Count::Any, it));
        let kind =
            match (schema["$ref"].as_str(), schema["type"].as_str().or(schema["type"][0].as_str()))
            {
                (Some(other), _) if other.starts_with("#/") => Kind::Type(other.to_owned()),
                (_, Some("number")) => Kind::Number(Number::Float(8)),
                (_, Some("integer")) => Kind::Number(Number::Signed(8)),
                _ if schema.get("properties").is_some() => {
                    let inner = format!("#{}.{field}", definitions.len());
                    definitions.insert(inner.clone(), Vec::new());
                    define(inner.clone(), schema, definitions);
                    Kind::Type(inner)
                }
                _ => Kind::Text,
            };
        fields.push(Field { name: field.clone(), kind, count, tag: 0 });
    }
    definitions.insert(name, fields);
}

pub fn walk(message: &[u8], layout: &Layout, collector: &mut Collector) -> Option<()> {
    let json: Json = serde_json::from_slice(message).ok()?;
    collector.root(layout, |collector, record| fields(&json, layout, collector, record))
}

fn fields(
    json: &Json,
    layout: &Layout,
    collector: &mut Collector,
    record: &mut Record,
) -> Option<()> {
    for step in layout.steps.iter().filter(|step| step.role != Role::Skip) {
        // ROS 1 and Foxglove have other names than ROS 2 for the parts of a time.
        let others: &[&str] = match &*step.name {
            "sec" => &["secs"],
            "nanosec" => &["nsec", "nsecs"],
            _ => &[],
        };
        let value = json.get(&step.name).or_else(|| others.iter().find_map(|name| json.get(name)));
        let values = match value {
            Some(Json::Array(list)) if step.count != Count::One => &list[..],
            Some(Json::Null) | None if matches!(step.role, Role::Numbers(..)) => &[Json::Null],
            Some(Json::Null) | None => continue,
            Some(value) => std::slice::from_ref(value),
        };
        for (index, value) in values.iter().enumerate() {
            match &step.value {
                Value::Number(_) => {
                    record.set_number(step.role, index, value.as_f64().unwrap_or(f64::NAN))
                }
                Value::Text => collector.set_text(
                    record,
                    step.role,
                    value.as_str().unwrap_or_default().as_bytes(),
                ),
                Value::Record(inner) => {
                    let element = (step.count != Count::One).then_some(index);
                    collector.inner(record, step.role, element, inner, |collector, record| {
                        fields(value, inner, collector, record)
                    })?;
                }
            }
        }
    }
    Some(())
}
