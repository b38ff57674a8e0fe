//! Names each topic's bodies, picks one to open on, and tells what was left out.

use std::cmp::Reverse;
use std::collections::HashMap;

use super::catalog::Style;
use super::harvest::{Body, Gathered, Harvest, MOST_BODIES, MOST_UNNAMED};
use super::{clocks, frames};
use crate::formats::notices::{counted, listed};
use crate::formats::recording::contents::Contents;
use crate::formats::recording::stream::{Sample, Stream};
use crate::formats::{Format, Topic};
use crate::scene::Up;

/// The nanoseconds from one pose to the next, on a path that is a plan and has no times.
const PLAN_STEP: i64 = 100_000_000;

pub fn contents(harvest: Harvest, mut notices: Vec<String>) -> Contents {
    let mut all = harvest.topics;
    all.sort_by(|a, b| {
        (&a.channel.topic, &a.channel.kind).cmp(&(&b.channel.topic, &b.channel.kind))
    });
    for body in all.iter_mut().flat_map(|topic| &mut topic.bodies) {
        body.samples.sort_by_key(|sample| sample.logged);
    }
    notices.extend(prune_all(&mut all));
    notices.extend((harvest.strays > 0).then(|| {
        format!("{} of no known topic cannot be read.", counted(harvest.strays as usize, "message"))
    }));

    let (mut streams, mut topics, mut kinds) = (Vec::new(), Vec::new(), Vec::new());
    for topic in &mut all {
        let (first, channel) = (streams.len(), topic.channel.clone());
        if channel.style != Style::Frames {
            streams.extend(named_streams(topic, &mut notices));
        }
        let frame = streams.get(first).and_then(|stream: &Stream| stream.given_in.clone());
        kinds.resize(streams.len(), channel.kind.clone());
        let listing =
            Topic { frame, ..topic.tally.topic(channel.topic.clone(), channel.kind.clone()) };
        topics.push((listing, Vec::from_iter(first..streams.len())));
    }
    for (topic, stream) in frames::add_tree(&mut all, &mut streams, &mut notices) {
        topics[topic].1.push(stream);
    }
    clocks::settle(&mut streams);

    let kind = |stream: usize| kinds.get(stream).map_or("", String::as_str);
    let rank = |&at: &usize| Reverse(merit(&streams[at], kind(at)));
    for (topic, (_, frames)) in all.iter().zip(&mut topics) {
        if topic.channel.style == Style::Frames {
            frames.sort_by_cached_key(rank);
        }
    }
    let chosen = (0..streams.len()).min_by_key(rank).unwrap_or(0);
    let up = if kind(chosen).starts_with("px4_msgs") { Up::NegativeZ } else { Up::Z };
    Contents { format: Format::Bag, streams, chosen, topics, up, notices }
}

/// What a person most likely came to see: a body that moves, whole, from the robot's own estimate.
fn merit(stream: &Stream, kind: &str) -> impl Ord + use<> {
    let varies = |part: fn(&Sample, &Sample) -> bool| {
        stream.samples.iter().any(|it| part(it, &stream.samples[0]))
    };
    let (turns, travels) =
        (varies(|a, b| a.rotation != b.rotation), varies(|a, b| a.position != b.position));
    let is_a_drawing =
        ["visualization_msgs", "Array", "Path", "SceneUpdate"].iter().any(|it| kind.contains(it));
    let is_the_robot = kind.ends_with("Odometry") || stream.name.contains("base_");
    let is_long = stream.samples.len() >= 10;
    (
        is_long && (turns || travels) && !is_a_drawing,
        turns && travels,
        !kind.is_empty(),
        is_the_robot,
        stream.samples.len(),
    )
}

/// Prunes every topic, and gives a sentence for each reason.
fn prune_all(all: &mut [Gathered]) -> Vec<String> {
    let mut reasons: Vec<(String, Vec<String>)> = Vec::new();
    let mut places = HashMap::new();
    for topic in all.iter_mut().filter(|topic| topic.tally.count > 0) {
        for reason in prune(topic) {
            let place = *places.entry(reason).or_insert_with_key(|reason| {
                reasons.push((reason.clone(), Vec::new()));
                reasons.len() - 1
            });
            reasons[place].1.push(topic.channel.topic.clone());
        }
    }
    // Types that are not defined each have a reason of their own.
    let (undefined, mut reasons): (Vec<_>, Vec<_>) =
        reasons.into_iter().partition(|it| it.0.contains("no definition of"));
    let undefined: Vec<String> = undefined.into_iter().flat_map(|it| it.1).collect();
    reasons.extend(
        (!undefined.is_empty())
            .then(|| ("Left out, as the file does not define the type".to_owned(), undefined)),
    );
    reasons
        .into_iter()
        .take(8)
        .map(|(reason, topics)| format!("{reason}: {}.", listed(topics, 4)))
        .collect()
}

/// Drops a topic's bodies that hold nothing, and gives the reason for each thing that it lost.
fn prune(topic: &mut Gathered) -> Vec<String> {
    let had_bodies = !topic.bodies.is_empty();
    topic.bodies.retain(|body| {
        let holds = |sample: &Sample| sample.turn().is_some() || sample.position.is_some();
        body.samples.iter().any(holds) && !(topic.has_cloud && body.identity.element > Some(0))
    });
    let samples = || topic.bodies.iter().flat_map(|body| &body.samples);
    let reasons = [
        topic.channel.decoder.as_ref().err().map(|fault| format!("Left out, as {fault}")),
        (had_bodies && topic.bodies.is_empty())
            .then(|| "Left out, as the messages say that they have no orientation".to_owned()),
        (samples().next().is_some() && samples().all(|it| it.turn().is_none()))
            .then(|| "Only positions are taken, as no quaternion is filled in".to_owned()),
        (samples().any(|it| it.turn().is_some()) && samples().any(|it| it.rotation.is_none()))
            .then(|| "Messages that have NaN, or no orientation, are skipped".to_owned()),
        (topic.misfits > 0).then(|| {
            format!(
                "Skipped, for not fitting the definition, {}",
                counted(topic.misfits as usize, "message")
            )
        }),
        topic.has_cloud.then(|| {
            format!(
                "Of a list of more than {MOST_UNNAMED} poses with no names, only the first is taken"
            )
        }),
        topic.has_too_many_bodies.then(|| {
            format!("Only the first {} bodies are taken", topic.bodies.len().max(MOST_BODIES))
        }),
    ];
    reasons.into_iter().flatten().collect()
}

fn named_streams(topic: &mut Gathered, notices: &mut Vec<String>) -> Vec<Stream> {
    let (channel, mut bodies) = (&topic.channel, std::mem::take(&mut topic.bodies));
    bodies.sort_by_key(|body| (body.identity.place, body.identity.id, body.identity.element));
    let key = |body: &Body| (body.identity.place, body.identity.label.clone());
    let keys: Vec<(usize, Vec<u8>)> = bodies.iter().map(key).collect();
    let sharing = |place: usize| keys.iter().filter(move |it| it.0 == place);
    let alone = keys.iter().find(|it| sharing(it.0).count() == 1);
    let main_place = alone.or(keys.first()).map(|it| it.0);
    let stream = |Body { identity, frame, is_stamped, mut samples }: Body| {
        let labels_differ = sharing(identity.place).any(|it| it.1 != identity.label);
        let parts = [
            channel
                .decoder()
                .filter(|_| Some(identity.place) != main_place)
                .map(|it| it.place_name(identity.place)),
            (labels_differ && !identity.label.is_empty())
                .then(|| String::from_utf8_lossy(&identity.label).into_owned()),
            identity.id.filter(|_| sharing(identity.place).count() > 1).map(|id| id.to_string()),
            identity.element.filter(|&at| at > 0).map(|at| at.to_string()),
        ];
        let name = parts
            .into_iter()
            .flatten()
            .fold(channel.topic.clone(), |name, part| format!("{name}/{part}"));
        if channel.style == Style::Path && spread_path(&mut samples) {
            notices.push(format!(
                "The path on {name} has no times of its own, so its poses are played 0.1 s apart."
            ));
        }
        // An IMU's frame is that of the sensor itself.
        let has_positions = samples.iter().any(|sample| sample.position.is_some());
        let given_in = Some(frame.trim_start_matches('/').to_owned())
            .filter(|it| has_positions && !it.is_empty());
        Stream { name, given_in, samples, is_stamped, ..Stream::default() }
    };
    bodies.into_iter().map(stream).collect()
}

/// A path's poses were all recorded at once, and are taken to have led up to then. Says whether
/// they had to be given times.
fn spread_path(samples: &mut [Sample]) -> bool {
    let Some(&last) = samples.last() else { return false };
    let is_a_plan = samples.len() > 1
        && samples.iter().all(|it| it.stamp == last.stamp || it.stamp == samples[0].stamp);
    for (step, sample) in (0..).zip(samples.iter_mut()) {
        if is_a_plan {
            let start = if last.stamp == 0 { last.logged } else { last.stamp };
            sample.stamp = start.saturating_add(step * PLAN_STEP);
            sample.logged = last.logged.saturating_add(step * PLAN_STEP);
        } else {
            sample.logged = last.logged.saturating_sub(last.stamp.saturating_sub(sample.stamp));
        }
    }
    is_a_plan
}
