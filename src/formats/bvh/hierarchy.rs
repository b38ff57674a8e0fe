use std::collections::HashSet;

use glam::DVec3;

use crate::formats::words::Words;
use crate::formats::{Fault, limits};
use crate::rotation::Axis;
use crate::scene::Node;

/// What one number of a frame sets.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Channel {
    Position(Axis),
    Rotation(Axis),
    Scale(Axis),
}

/// The joints in the file's order, and each one's channels.
pub(super) fn read(
    words: &mut Words<'_>,
    notices: &mut Vec<String>,
) -> Result<(Vec<Node>, Vec<Vec<Channel>>), Fault> {
    words.expect("HIERARCHY")?;
    let (mut nodes, mut channels): (Vec<Node>, Vec<Vec<Channel>>) = Default::default();
    let (mut open, mut names, mut renamed) = (Vec::new(), HashSet::new(), false);
    loop {
        let parent: Option<usize> = open.last().copied();
        let name = match (&*words.next().to_ascii_uppercase(), parent) {
            ("ROOT", None) | ("JOINT", Some(_)) => words.name().to_owned(),
            ("END", Some(parent)) => {
                // Some exporters number it, with or without a space.
                if !words.next().to_ascii_lowercase().starts_with("site") {
                    return Err(words.expected("`Site`"));
                }
                words.name();
                format!("{}_end", nodes[parent].name)
            }
            ("OFFSET", Some(joint)) => {
                let mut number = || words.number("one of an OFFSET's three numbers");
                nodes[joint].pose.translation = DVec3::new(number()?, number()?, number()?);
                continue;
            }
            // Frames list their numbers in the order of these lines.
            ("CHANNELS", Some(joint)) if joint + 1 == nodes.len() && channels[joint].is_empty() => {
                for _ in 0..words.count("the number of channels")? {
                    channels[joint].push(channel(words)?);
                }
                continue;
            }
            ("}", Some(_)) => {
                open.pop();
                continue;
            }
            ("HIERARCHY", None) => continue,
            ("MOTION" | "", None) if !nodes.is_empty() => return Ok((nodes, channels)),
            (_, None) => {
                return Err(words.expected(if nodes.is_empty() {
                    "`ROOT`"
                } else {
                    "`ROOT` or `MOTION`"
                }));
            }
            (_, Some(_)) => {
                return Err(words
                    .expected("`OFFSET`, a joint's one `CHANNELS`, `JOINT`, `End Site` or `}`"));
            }
        };
        words.expect("{")?;
        limits::NODES.check(nodes.len() + 1)?;
        limits::DEPTH.check(open.len() + 1)?;
        let mut node =
            Node::new(if name.is_empty() { format!("node_{}", nodes.len()) } else { name });
        while !names.insert(node.name.clone()) {
            node.name = format!("{}_{}", node.name, nodes.len());
            if !std::mem::replace(&mut renamed, true) {
                notices.push("Joints that share a name have their index added to it.".to_owned());
            }
        }
        node.parent = parent;
        open.push(nodes.len());
        nodes.push(node);
        channels.push(Vec::new());
    }
}

fn channel(words: &mut Words<'_>) -> Result<Channel, Fault> {
    let word = words.next().to_ascii_lowercase();
    let mut letters = word.chars();
    match (letters.next().and_then(Axis::from_letter), letters.as_str()) {
        (Some(axis), "position") => Ok(Channel::Position(axis)),
        (Some(axis), "rotation") => Ok(Channel::Rotation(axis)),
        (Some(axis), "scale") => Ok(Channel::Scale(axis)),
        _ => Err(words.expected("a channel such as `Xposition` or `Zrotation`")),
    }
}
