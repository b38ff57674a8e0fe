//! A table of keys, one a row: `time,x,y,z,qw,qx,qy,qz`, or the output of `poselab sample`.

use std::collections::HashMap;
use std::sync::Arc;

use csv::{ReaderBuilder, StringRecord};
use glam::DVec3;

use super::text::{Text, line_at};
use super::{Fault, Format, LARGEST_NUMBER, NOTICED_REPAIR, Opened, Progress, timestamp};
use crate::animation::{Key, Track};
use crate::rotation::{AngleUnit, Orientation, Representation};
use crate::scene::{Bounds, Channels, Clip, Mesh, Node, Scene, Shape};

pub(super) const COLUMNS: [&str; 12] =
    ["time", "node", "x", "y", "z", "qw", "qx", "qy", "qz", "sx", "sy", "sz"];
const TIME: usize = 0;
const NODE: usize = 1;
const POSITION: [usize; 3] = [2, 3, 4];
const ROTATION: [usize; 4] = [5, 6, 7, 8];
const SCALE: [usize; 3] = [9, 10, 11];

fn needs_guard(name: &str) -> bool {
    let rest = name.trim_start_matches('\'');
    rest.starts_with(['=', '+', '-', '@']) || rest.trim() != rest || rest.is_empty()
}

/// An apostrophe makes a spreadsheet take a name as text, and not run it as a formula. It also
/// marks spaces at a name's ends as part of it.
pub(super) fn guard_name(name: &str) -> String {
    if needs_guard(name) { format!("'{name}") } else { name.to_owned() }
}

fn unguard_name(cell: &str) -> &str {
    cell.trim_start().strip_prefix('\'').filter(|name| needs_guard(name)).unwrap_or(cell.trim())
}

/// The header, and how the rows below it are laid out.
pub(super) struct Header {
    /// The bytes before it: comments and titles.
    offset: usize,
    delimiter: u8,
    /// Where each of [`COLUMNS`] is.
    places: [Option<usize>; 12],
    names: Vec<String>,
}

impl Header {
    /// The first line that names the time and at least one of the other columns.
    pub fn find(text: &str) -> Option<Self> {
        let mut offset = 0;
        text.split_inclusive(['\n', '\r']).take(200).find_map(|line| {
            offset += line.len();
            [b',', b';', b'\t', b'|'].into_iter().find_map(|delimiter| {
                let name = |cell: &str| {
                    cell.trim_start_matches('#').trim().trim_matches('"').trim().to_lowercase()
                };
                let mut names: Vec<String> = line.split(char::from(delimiter)).map(name).collect();
                names.truncate(names.iter().rposition(|name| !name.is_empty())? + 1);
                let places = COLUMNS.map(|column| names.iter().position(|name| name == column));
                let is_header = places[TIME].is_some() && places.iter().flatten().count() > 1;
                is_header.then(|| Self { offset: offset - line.len(), delimiter, places, names })
            })
        })
    }

    /// Whether a group of columns is there. Only a part of one is a mistake.
    fn has<const N: usize>(&self, group: [usize; N]) -> Result<bool, Fault> {
        let names = group.map(|column| COLUMNS[column]);
        if let Some(twice) =
            names.iter().find(|&name| self.names.iter().filter(|other| other == name).count() > 1)
        {
            return Err(Fault::new(format!("there are two columns called {twice}")));
        }
        match group.iter().find(|&&column| self.places[column].is_none()) {
            None => Ok(true),
            Some(_) if group.iter().all(|&column| self.places[column].is_none()) => Ok(false),
            Some(&missing) => Err(Fault::new(format!(
                "the column {} is missing from {}",
                COLUMNS[missing],
                names.join(", ")
            ))),
        }
    }

    fn cell(&self, row: &StringRecord, column: usize) -> String {
        let cell = self.places[column].and_then(|place| row.get(place)).unwrap_or_default();
        cell.trim().trim_matches('"').replace('−', "-")
    }

    /// A comma inside a cell cannot be a separator, so it is a decimal mark.
    fn number(&self, row: &StringRecord, column: usize) -> Result<f64, Fault> {
        let cell = self.cell(row, column);
        let number = cell.replacen(',', ".", usize::from(self.delimiter != b',')).parse().ok();
        number.filter(|number: &f64| number.abs() <= LARGEST_NUMBER).ok_or_else(|| {
            let cause = match &*cell {
                "" => "the cell is empty".to_owned(),
                _ => format!("{cell:?} is not a plain number within ±{LARGEST_NUMBER:e}"),
            };
            Fault::new(cause).at(format!("column {}", COLUMNS[column]))
        })
    }

    fn numbers<const N: usize>(
        &self,
        row: &StringRecord,
        group: [usize; N],
    ) -> Result<Option<[f64; N]>, Fault> {
        let mut numbers = [0.0; N];
        for (number, column) in
            numbers.iter_mut().zip(group).filter(|(_, column)| self.places[*column].is_some())
        {
            *number = self.number(row, column)?;
        }
        Ok(self.places[group[0]].map(|_| numbers))
    }
}

/// One node's keys.
#[derive(Default)]
struct Keys {
    translation: Vec<Key<DVec3>>,
    rotation: Vec<Key<Orientation>>,
    scale: Vec<Key<DVec3>>,
    latest: Option<f64>,
}

struct Reader {
    header: Header,
    nodes: Vec<(Node, Keys)>,
    indices: HashMap<String, usize>,
    /// The first row's time, from which the others are counted, and the same in nanoseconds.
    origin: Option<(f64, Option<i64>)>,
    /// How many rows were out of order, or not of unit length, and the first one's line.
    unsorted: Option<(usize, usize)>,
    repaired: Option<(usize, usize)>,
}

/// A spreadsheet's `#DIV/0!` or `#N/A` is a broken cell, and not a comment.
fn is_comment(first_cell: &str) -> bool {
    let is_error = |rest: &str| {
        rest == "N/A"
            || (rest.ends_with(['!', '?']) && rest.to_uppercase() == rest && !rest.contains(' '))
    };
    first_cell.trim().strip_prefix('#').is_some_and(|rest| !is_error(rest))
}

pub(super) fn read(text: Text<'_>, progress: &Progress) -> Result<Opened, Fault> {
    // Line ends inside quoted names are left alone, unless the whole file has only returns.
    let text = if text.content.contains('\n') { text } else { text.with_plain_line_ends() };
    let header = Header::find(&text.content).ok_or_else(|| {
        Fault::new("no line names the columns; it needs a header such as time,x,y,z,qw,qx,qy,qz")
    })?;
    let header_line = line_at(&text.content, header.offset);
    let at_header = |fault: Fault| fault.at(format!("line {header_line}"));
    let groups = [
        header.has([TIME]),
        header.has([NODE]),
        header.has(POSITION),
        header.has(ROTATION),
        header.has(SCALE),
    ];
    if !groups.into_iter().collect::<Result<Vec<_>, _>>().map_err(at_header)?[2..].contains(&true) {
        return Err(at_header(Fault::new("there are neither columns x, y, z nor qw, qx, qy, qz")));
    }

    let body = &text.content.as_bytes()[header.offset..];
    let mut rows =
        ReaderBuilder::new().delimiter(header.delimiter).flexible(true).from_reader(body);
    let mut reader = Reader {
        header,
        nodes: Vec::new(),
        indices: HashMap::new(),
        origin: None,
        unsorted: None,
        repaired: None,
    };
    let (mut row, mut line, mut counted) = (StringRecord::new(), header_line, 0);
    while rows.read_record(&mut row).map_err(Fault::new)? {
        // A record's position is that of the blank lines before it.
        let mut start = row.position().map_or(counted, |position| position.byte() as usize);
        start += body[start..].iter().take_while(|byte| matches!(byte, b'\r' | b'\n')).count();
        line += body[std::mem::replace(&mut counted, start)..start]
            .iter()
            .filter(|&&byte| byte == b'\n')
            .count();
        progress.reached(start, body.len())?;
        if !row.iter().all(|cell| cell.trim().is_empty()) && !is_comment(&row[0]) {
            reader.row(&row, line).map_err(|fault| fault.at(format!("line {line}")))?;
        }
    }
    if reader.nodes.is_empty() {
        return Err(at_header(Fault::new("there are no rows below the header")));
    }
    let notices = text.notice.iter().cloned().chain(reader.notices()).collect();
    Ok(Opened { scene: reader.into_scene(), format: Format::Table, notices })
}

impl Reader {
    fn row(&mut self, row: &StringRecord, line: usize) -> Result<(), Fault> {
        let (header, columns) = (&self.header, self.header.names.len());
        if row.len() < columns || row.iter().skip(columns).any(|cell| !cell.trim().is_empty()) {
            return Err(Fault::new(format!("there are {} cells for {columns} columns", row.len())));
        }
        let mut time = header.number(row, TIME)?;
        let name = header.places[NODE].map_or("body", |place| unguard_name(&row[place]));
        // The output of `sample` has a clip's own times. Any other table counts from its first row.
        if header.places[NODE].is_none() {
            let exact = timestamp::parse(&header.cell(row, TIME).replace(',', "."));
            let (first, first_exact) = *self.origin.get_or_insert((time, exact));
            let difference = exact.zip(first_exact).and_then(|(now, first)| now.checked_sub(first));
            time = difference.map_or(time - first, |nanoseconds| nanoseconds as f64 / 1e9);
        }
        let index = *self.indices.entry(name.to_owned()).or_insert_with(|| {
            self.nodes.push((Node::new(name), Keys::default()));
            self.nodes.len() - 1
        });
        let keys = &mut self.nodes[index].1;
        if keys.latest.replace(time).is_some_and(|latest| time < latest) {
            self.unsorted.get_or_insert((0, line)).0 += 1;
        }
        keys.translation
            .extend(header.numbers(row, POSITION)?.map(|xyz| Key::new(time, xyz.into())));
        keys.scale.extend(header.numbers(row, SCALE)?.map(|xyz| Key::new(time, xyz.into())));
        if let Some(wxyz) = header.numbers(row, ROTATION)? {
            let reading =
                Representation::QuatWxyz.read(&wxyz, AngleUnit::Degrees).map_err(Fault::new)?;
            if reading.repair.is_some_and(|repair| repair.size() > NOTICED_REPAIR) {
                self.repaired.get_or_insert((0, line)).0 += 1;
            }
            keys.rotation.push(Key::new(time, reading.orientation));
        }
        Ok(())
    }

    fn notices(&self) -> impl Iterator<Item = String> {
        let unknown: Vec<&String> = self
            .header
            .names
            .iter()
            .filter(|name| !name.is_empty() && !COLUMNS.contains(&name.as_str()))
            .collect();
        let counted = |found: Option<(usize, usize)>, what: &str| {
            found.map(|(count, line)| format!("{what}: {count}, the first on line {line}."))
        };
        let first = self.origin.map(|origin| origin.0).filter(|&first| first != 0.0);
        let notices = [
            (!unknown.is_empty()).then(|| format!("These columns are not used: {unknown:?}.")),
            first.map(|first| {
                format!("Times are read as seconds, and counted from the first row's {first}.")
            }),
            counted(self.unsorted, "Rows that were out of order, and have been sorted"),
            counted(self.repaired, "Quaternions that were not of unit length, and are normalised"),
        ];
        notices.into_iter().flatten()
    }

    /// A table has no shape of its own, so an aircraft in proportion to the path stands in.
    fn into_scene(self) -> Scene {
        let positions =
            self.nodes.iter().flat_map(|(_, keys)| &keys.translation).map(|key| key.value);
        let size = Bounds::around(positions)
            .map(|bounds| 0.35 * bounds.radius())
            .filter(|&size| size > 0.0);
        let aircraft = Arc::new(Mesh::from_shape(
            Shape::Aircraft,
            DVec3::splat(size.unwrap_or(1.0)),
            DVec3::ZERO,
        ));
        let (mut scene, mut clip) = (Scene::default(), Clip::new("keys"));
        clip.time_origin_ns =
            self.origin.map_or(0, |(first, exact)| exact.unwrap_or((first * 1e9).round() as i64));
        for (index, (mut node, keys)) in self.nodes.into_iter().enumerate() {
            node.mesh = Some(aircraft.clone());
            scene.nodes.push(node);
            let (translation, rotation, scale) =
                (Track::new(keys.translation), Track::new(keys.rotation), Track::new(keys.scale));
            clip.channels
                .insert(index, Channels { translation, rotation, scale, ..Channels::default() });
        }
        scene.clips.push(clip);
        scene
    }
}
