//! Protobuf messages, and their definitions, which are a Protobuf message too: `FileDescriptorSet`.

use super::collector::{Collector, Record};
use super::definition::{Count, Definitions, Field, Kind};
use super::layout::{Layout, Role, Value};
use crate::formats::recording::bytes::{Bytes, Number};
use crate::formats::{Fault, limits};

/// A field's value as the wire has it.
#[derive(Clone, Copy)]
enum Wire<'a> {
    Bits(u64),
    Bytes(&'a [u8]),
}

fn varint(bytes: &mut Bytes<'_>) -> Option<u64> {
    let length = 1 + bytes.0.iter().take(10).position(|&byte| byte < 0x80)?;
    Some(bytes.take(length)?.iter().rev().fold(0, |sum, &byte| sum << 7 | u64::from(byte & 0x7f)))
}

/// Hands over each field with its tag.
fn for_each<'a>(
    message: &'a [u8],
    mut take: impl FnMut(u64, Wire<'a>) -> Option<()>,
) -> Option<()> {
    let mut rest = Bytes(message);
    while !rest.0.is_empty() {
        let key = varint(&mut rest)?;
        let value = match key & 7 {
            0 => Wire::Bits(varint(&mut rest)?),
            1 => Wire::Bits(rest.u64()?),
            2 => Wire::Bytes(
                varint(&mut rest).and_then(|length| rest.take(length.try_into().ok()?))?,
            ),
            5 => Wire::Bits(rest.u32()?.into()),
            _ => return None,
        };
        take(key >> 3, value)?;
    }
    Some(())
}

pub fn walk(message: &[u8], layout: &Layout, collector: &mut Collector) -> Option<()> {
    collector.root(layout, |collector, record| fields(message, layout, collector, record))
}

fn fields(
    message: &[u8],
    layout: &Layout,
    collector: &mut Collector,
    record: &mut Record,
) -> Option<()> {
    // The elements of a list stand together.
    let (mut latest_tag, mut index) = (0, 0);
    for_each(message, |tag, wire| {
        index = if tag == latest_tag { index + 1 } else { 0 };
        latest_tag = tag;
        let Some(step) =
            layout.steps.iter().find(|step| step.tag == tag && step.role != Role::Skip)
        else {
            return Some(());
        };
        match (&step.value, wire) {
            (Value::Number(number), Wire::Bits(bits)) => {
                record.set_number(step.role, index, number.of_bits(bits))
            }
            (Value::Number(number @ Number::Float(_)), Wire::Bytes(list)) => {
                record.set_number(step.role, 0, number.read(&mut Bytes(list)).unwrap_or(0.0));
            }
            (Value::Text, Wire::Bytes(text)) => collector.set_text(record, step.role, text),
            (Value::Record(inner), Wire::Bytes(bytes)) => {
                let element = (step.count != Count::One).then_some(index);
                collector.inner(record, step.role, element, inner, |collector, record| {
                    fields(bytes, inner, collector, record)
                })?;
            }
            _ => {}
        }
        Some(())
    })
}

pub fn definitions(descriptors: &[u8]) -> Result<Definitions, Fault> {
    const FILE: u64 = 1;
    const PACKAGE: u64 = 2;
    const MESSAGE: u64 = 4;
    let mut definitions = Definitions::new();
    let mut read_file = |file: &[u8]| {
        let package = text(file, PACKAGE);
        all(file, MESSAGE)?.into_iter().try_for_each(|it| define(&package, it, 0, &mut definitions))
    };
    let read =
        all(descriptors, FILE).and_then(|files| files.into_iter().try_for_each(&mut read_file));
    read.map(|()| definitions).ok_or_else(|| Fault::new("its definition is damaged"))
}

fn define(scope: &str, message: &[u8], depth: usize, definitions: &mut Definitions) -> Option<()> {
    const NAME: u64 = 1;
    const FIELD: u64 = 2;
    const NESTED: u64 = 3;
    limits::NESTED_TYPES.check(depth).ok()?;
    let name = format!("{scope}.{}", text(message, NAME)).trim_start_matches('.').to_owned();
    all(message, NESTED)?
        .into_iter()
        .try_for_each(|it| define(&name, it, depth + 1, definitions))?;
    let fields = all(message, FIELD)?.into_iter().map(field).collect::<Option<_>>()?;
    definitions.insert(name, fields);
    Some(())
}

/// From a `FieldDescriptorProto`.
fn field(descriptor: &[u8]) -> Option<Field> {
    const NAME: u64 = 1;
    const TYPE_NAME: u64 = 6;
    const REPEATED: u64 = 3;
    const DOUBLE: u64 = 1;
    const FLOAT: u64 = 2;
    const STRING: u64 = 9;
    const MESSAGE: u64 = 11;
    const BYTES: u64 = 12;
    let mut numbers = [0; 6];
    for_each(descriptor, |tag, wire| {
        if let (Some(number), Wire::Bits(bits)) = (numbers.get_mut(tag as usize), wire) {
            *number = bits;
        }
        Some(())
    })?;
    let [.., tag, label, kind] = numbers;
    let kind = match (kind, text(descriptor, TYPE_NAME).trim_start_matches('.')) {
        (DOUBLE, _) => Kind::Number(Number::Float(8)),
        (FLOAT, _) => Kind::Number(Number::Float(4)),
        // A value of any kind holds others of its own kind, and no pose.
        (STRING | BYTES, _) | (MESSAGE, "google.protobuf.Value" | "google.protobuf.Struct") => {
            Kind::Text
        }
        (MESSAGE, name) => Kind::Type(name.to_owned()),
        _ => Kind::Number(Number::Signed(8)),
    };
    Some(Field {
        name: text(descriptor, NAME),
        kind,
        count: if label == REPEATED { Count::Any } else { Count::One },
        tag,
    })
}

fn all(message: &[u8], wanted: u64) -> Option<Vec<&[u8]>> {
    let mut found = Vec::new();
    for_each(message, |tag, wire| {
        if let (true, Wire::Bytes(bytes)) = (tag == wanted, wire) {
            found.push(bytes);
        }
        Some(())
    })?;
    Some(found)
}

fn text(message: &[u8], tag: u64) -> String {
    let bytes = all(message, tag).and_then(|mut found| found.pop());
    String::from_utf8_lossy(bytes.unwrap_or_default()).into_owned()
}
