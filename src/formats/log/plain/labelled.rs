//! Lines in which each value follows its name: a serial monitor's `Yaw: 10 Pitch: 20`, or the YAML
//! that `rostopic echo` prints. A record ends where a name comes again.

use std::collections::HashMap;

use super::records::Records;
use super::rewritten::{Rewritten, first_lines, is_number, lines};
use crate::formats::Fault;
use crate::formats::log::table::cells::is_comment;
use crate::formats::log::table::date;

/// Words that name the numbers after them even without a colon.
const BARE_LABELS: [&str; 10] =
    ["time", "quat", "quaternion", "ypr", "rpy", "euler", "orientation", "roll", "pitch", "yaw"];
const UNITS: [&str; 12] =
    ["deg", "degrees", "rad", "m", "cm", "mm", "g", "dps", "s", "ms", "ut", "c"];
/// In bytes. Looking no further keeps a line without blanks quick.
const LONGEST_VALUE: usize = 64;

/// A name and its values. One with no values is a heading for those after it.
type Field<'a> = (String, Vec<&'a str>);

pub fn records(text: &str) -> Result<Option<Rewritten>, Fault> {
    let first = first_lines(text);
    let is_labelled = |line: &&&str| {
        let fields = fields(line);
        let numbers = |named: bool| {
            let chosen = fields.iter().filter(|(name, _)| name.is_empty() != named);
            chosen.flat_map(|(_, values)| values).filter(|value| is_number(value)).count()
        };
        let is_a_tag =
            !line.contains([':', '=']) && fields.iter().any(|(_, values)| values.len() > 4);
        (numbers(true) > numbers(false) && !is_a_tag)
            || line.trim_end().ends_with(':')
            || line.trim_start().starts_with("- ")
    };
    // A table's header names its columns, whatever its cells hold.
    let is_header = |line: &&str| {
        line.matches([',', ';', '\t']).count() >= 2
            && !line.contains([':', '='])
            && !line.split([',', ';', '\t']).any(is_number)
    };
    let is_row = |line: &&&str| {
        line.split([',', ';', '\t', ' ']).filter(|cell| is_number(cell)).count() >= 3
            && !is_labelled(line)
    };
    // `tf2_echo` has a matrix's bare rows among its lines.
    let is_row = |line: &&&str| is_row(line) && !first.iter().any(|it| it.starts_with("At time"));
    let labelled = first.iter().filter(is_labelled).count();
    if labelled == 0
        || first.iter().take(20).any(is_header)
        || 10 * first.iter().filter(is_row).count() > labelled
        || 2 * labelled < first.len()
    {
        return Ok(None);
    }
    let (mut records, mut parents) = (Records::default(), Vec::<Parent>::new());
    for (line, row) in lines(text).filter(|(_, row)| !is_comment(row)) {
        let named = match row.trim() {
            "---" => {
                records.end_record()?;
                continue;
            }
            _ => named_values(row, &mut parents),
        };
        if named.iter().any(|(name, _)| records.has(name)) {
            records.end_record()?;
        }
        named.iter().try_for_each(|(name, value)| records.add(line, name, value))?;
    }
    records.into_table().map(Some)
}

/// A YAML key whose values follow on later lines.
struct Parent {
    indent: usize,
    name: String,
    items: usize,
}

fn named_values<'a>(row: &'a str, parents: &mut Vec<Parent>) -> Vec<(String, &'a str)> {
    let path = |parents: &[Parent], name: &str| {
        let names = parents.iter().map(|parent| &*parent.name).chain([name]);
        names.filter(|name| !name.is_empty()).collect::<Vec<_>>().join(".")
    };
    let item = row.trim_start().strip_prefix("- ").filter(|item| is_number(item));
    if let Some((item, parent)) = item.zip(parents.last_mut()) {
        parent.items += 1;
        let index = parent.items - 1;
        return if index < 16 {
            vec![(path(parents, &index.to_string()), item)]
        } else {
            Vec::new()
        };
    }
    let (indent, fields) = (row.len() - row.trim_start_matches([' ', '-']).len(), fields(row));
    if fields.iter().all(|(name, _)| name.is_empty()) {
        return Vec::new();
    }
    parents.retain(|parent| parent.indent < indent);
    let (mut named, mut heading) = (Vec::<(String, &str)>::new(), String::new());
    let mut counts: HashMap<String, usize> = HashMap::new();
    for (name, values) in &fields {
        let name = if name.is_empty() {
            "time".to_owned()
        } else {
            path(parents, &format!("{heading}{name}"))
        };
        // The second Y of `X= Y= Z= P= Y= R=` is another column, and the header trims the space.
        let count = counts.entry(name.clone()).or_default();
        *count += usize::from(!values.is_empty());
        let name = match *count {
            0 | 1 => name,
            2 => name + " ",
            count => format!("{name} (no. {count})"),
        };
        match values[..] {
            [] if fields.len() == 1 => {
                parents.push(Parent { indent, name: fields[0].0.clone(), items: 0 })
            }
            [] => heading = format!("{}.", name.rsplit('.').next().unwrap_or_default()),
            [value] => named.push((name, value)),
            _ => named.extend(
                values
                    .iter()
                    .take(16)
                    .enumerate()
                    .map(|(at, value)| (format!("{name}.{at}"), *value)),
            ),
        }
    }
    named
}

/// What stands before the first name has an empty one.
fn fields(line: &str) -> Vec<Field<'_>> {
    let (mut fields, mut words): (Vec<Field<'_>>, Vec<&str>) = Default::default();
    let tokens = line.split(|c: char| c.is_whitespace() || ",;|[](){}<>\"'".contains(c));
    // A device's address has colons too.
    let is_whole = |token: &str| {
        let start = &token[..token.floor_char_boundary(LONGEST_VALUE)];
        date::parse(start).is_some() || start.split(':').filter(|part| part.len() == 2).count() > 4
    };
    for mut token in tokens.filter(|token| !token.is_empty()) {
        while let Some((word, rest)) = token.split_once([':', '=']).filter(|_| !is_whole(token)) {
            words.extend(Some(word).filter(|word| !word.is_empty()));
            if words.first().is_some_and(|word| word.starts_with(char::is_alphabetic)) {
                fields.push((words.join(" "), Vec::new()));
            }
            words.clear();
            token = rest;
        }
        let value = token.trim_end_matches('°');
        let is_unit = UNITS.contains(&&*token.to_lowercase()) || token.contains('/');
        if is_number(value) || date::parse(token).is_some() {
            let bare = words.iter().position(|word| BARE_LABELS.contains(&&*word.to_lowercase()));
            if bare.is_some() || fields.is_empty() {
                fields.push((bare.map_or(String::new(), |at| words[at..].join(" ")), Vec::new()));
            }
            words.clear();
            if let Some((_, values)) = fields.last_mut() {
                values.push(value);
            }
        } else if token.contains(char::is_alphanumeric) && !(is_unit && words.is_empty()) {
            words.push(token);
        }
    }
    // As in `child_frame_id: base`.
    if let ([word], Some((_, values))) = (&words[..], fields.last_mut())
        && values.is_empty()
    {
        values.push(word);
    }
    fields
}
