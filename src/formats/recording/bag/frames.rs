//! Makes a tree of tf's transforms. Where they are no tree, the links with the most messages win,
//! and each that loses is a finding.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, HashMap};

use super::catalog::Style;
use super::harvest::Gathered;
use crate::formats::notices::counted;
use crate::formats::recording::stream::{Sample, Stream};
use crate::scene::{Complaint, Subject};

/// All the messages that put one frame in another.
struct Link {
    parent: String,
    child: String,
    topic: usize,
    is_static: bool,
    samples: Vec<Sample>,
}

#[derive(Default)]
struct Frame {
    link: Option<Link>,
    children: Vec<String>,
    complaints: Vec<(i64, Complaint)>,
}

/// Gives the index of each frame's topic, with that of its stream.
pub fn add_tree(
    topics: &mut [Gathered],
    streams: &mut Vec<Stream>,
    notices: &mut Vec<String>,
) -> Vec<(usize, usize)> {
    let mut links = links(topics, notices);
    links.sort_by_key(|link| (link.is_static, Reverse(link.samples.len()), link.samples[0].logged));
    let mut frames = BTreeMap::<String, Frame>::new();
    for link in links {
        if let Some(text) = objection(&link, &frames) {
            let complaint = Complaint::new(Subject::Tree, link.samples.len(), text);
            let stamp = if link.is_static { i64::MIN } else { link.samples[0].stamp };
            frames.entry(link.child).or_default().complaints.push((stamp, complaint));
        } else {
            frames.entry(link.parent.clone()).or_default().children.push(link.child.clone());
            let child = frames.entry(link.child.clone()).or_default();
            child.link = Some(link);
        }
    }
    let roots = frames.iter().rev().filter(|(_, frame)| frame.link.is_none());
    let mut waiting: Vec<(String, Option<usize>)> =
        roots.map(|(name, _)| (name.clone(), None)).collect();
    let mut owners = Vec::new();
    while let Some((name, parent)) = waiting.pop() {
        let Frame { link, mut children, complaints } = frames.remove(&name).unwrap_or_default();
        children.sort();
        waiting.extend(children.into_iter().rev().map(|child| (child, Some(streams.len()))));
        let mut stream = Stream { name, parent, complaints, is_stamped: true, ..Stream::default() };
        if let Some(Link { topic, is_static, samples, .. }) = link {
            owners.push((topic, streams.len()));
            // A static transform holds for all time, whenever it was sent.
            stream.rest = if is_static { samples.last() } else { samples.first() }.copied();
            stream.samples = if is_static { Vec::new() } else { samples };
        }
        streams.push(stream);
    }
    owners
}

/// Why a link cannot join those that are there, with no full stop.
fn objection(link: &Link, frames: &BTreeMap<String, Frame>) -> Option<String> {
    let link_of = |frame: &str| frames.get(frame)?.link.as_ref();
    let given = |link: &Link| match link.is_static {
        true => "as static".to_owned(),
        false => format!("in {}", counted(link.samples.len(), "message")),
    };
    if let Some(kept) = link_of(&link.child) {
        return Some(match kept.parent == link.parent {
            true => format!(
                "it is given twice under {}, {} and {}. Only the first is played",
                kept.parent,
                given(kept),
                given(link)
            ),
            false => format!(
                "it has two parents: {} {}, and {} {}. Only the first is played",
                kept.parent,
                given(kept),
                link.parent,
                given(link)
            ),
        });
    }
    // Only a frame with children can be above its parent, and the way up may be long.
    let is_leaf = frames.get(&link.child).is_none_or(|frame| frame.children.is_empty());
    if is_leaf && link.child != link.parent {
        return None;
    }
    let line = || std::iter::successors(Some(&link.parent), |frame| Some(&link_of(frame)?.parent));
    let length = line().position(|frame| *frame == link.child)?;
    let mut cycle: Vec<&str> =
        [&link.child].into_iter().chain(line().take(length + 1)).map(String::as_str).collect();
    cycle.reverse();
    Some(format!("the frames run in a cycle: {}. The last link is left out", cycle.join(" → ")))
}

fn links(topics: &mut [Gathered], notices: &mut Vec<String>) -> Vec<Link> {
    let name = |bytes: &[u8]| String::from_utf8_lossy(bytes).trim_start_matches('/').to_owned();
    // `/tf` and `/tf_static` are one family, and a second robot's are another.
    let mut families = BTreeMap::<(bool, String), Vec<Link>>::new();
    for (index, topic) in
        topics.iter_mut().enumerate().filter(|it| it.1.channel.style == Style::Frames)
    {
        let family = topic.channel.topic.trim_end_matches("_static").trim_start_matches('/');
        let (is_static, mut nameless) = (topic.channel.topic.ends_with("_static"), 0);
        let links = families.entry((family != "tf", family.to_owned())).or_default();
        let mut places = HashMap::new();
        for body in std::mem::take(&mut topic.bodies) {
            let (parent, child) = (name(&body.identity.parent), name(&body.identity.label));
            if parent.is_empty() || child.is_empty() {
                nameless += body.samples.len();
                continue;
            }
            let place = *places.entry((parent.clone(), child.clone())).or_insert(links.len());
            if let Some(twin) = links.get_mut(place) {
                twin.samples.extend(body.samples);
                twin.samples.sort_by_key(|sample| sample.logged);
            } else {
                links.push(Link { parent, child, topic: index, is_static, samples: body.samples });
            }
        }
        notices.extend((nameless > 0).then(|| {
            format!(
                "Skipped, for lack of a frame's name, {}: {}.",
                counted(nameless, "transform"),
                topic.channel.topic
            )
        }));
    }
    let (mut all, mut taken) = (Vec::new(), BTreeSet::new());
    for ((_, family), mut links) in families {
        if links.iter().any(|link| taken.contains(&link.child)) {
            notices.push(format!(
                "The frames on /{family} repeat others' names, so they are a tree of their own."
            ));
            for name in links.iter_mut().flat_map(|link| [&mut link.parent, &mut link.child]) {
                *name = format!("{family}/{name}");
            }
        }
        taken.extend(links.iter().map(|link| link.child.clone()));
        all.extend(links);
    }
    all
}
