//! Brings all streams on to one clock, by the times at which their messages were recorded. Each
//! keeps its own stamps, and one that had to be moved is a finding.

use crate::formats::recording::stream::{Sample, Stream};
use crate::scene::{Complaint, Subject};

const SECOND: i64 = 1_000_000_000;
/// No message is this late, so a stream that is further off has another clock.
const LONGEST_DELAY: i64 = 5 * SECOND;
/// Fewer may be old messages, which a publisher repeats for whoever joins.
const FEWEST_MESSAGES: usize = 3;

pub fn settle(streams: &mut [Stream]) {
    streams.iter_mut().for_each(fill_in_stamps);
    let merit = |stream: &&Stream| {
        let is_punctual = middle(&stream.samples).is_some_and(|it| delay(it).abs() < LONGEST_DELAY);
        (
            stream.is_stamped && stream.samples.len() >= FEWEST_MESSAGES,
            is_punctual,
            stream.samples.len(),
        )
    };
    let Some(main) = streams.iter().max_by_key(merit).filter(|it| !it.samples.is_empty()) else {
        return;
    };
    let (name, pace): (String, Vec<[i64; 2]>) =
        (main.name.clone(), main.samples.iter().map(|it| [it.logged, delay(it)]).collect());
    for stream in streams {
        // A simulation's clock may run at any rate, so delays are compared at the same moments.
        let lead = |sample: &Sample| {
            let near = pace.partition_point(|it| it[0] < sample.logged).min(pace.len() - 1);
            pace[near][1].saturating_sub(delay(sample))
        };
        let lead = median(
            stream.samples.iter().step_by(stream.samples.len() / 200 + 1).map(lead).collect(),
        );
        stream.lead = lead.filter(|lead| lead.saturating_abs() > LONGEST_DELAY).unwrap_or(0);
        if stream.lead != 0 && stream.is_stamped && stream.samples.len() >= FEWEST_MESSAGES {
            let (seconds, side) = (
                stream.lead.saturating_abs() as f64 / 1e9,
                if stream.lead > 0 { "ahead of" } else { "behind" },
            );
            let text = format!(
                "its stamps are on another clock, {seconds:.3} s {side} those of {name}. It is played by when its messages were recorded"
            );
            stream.complaints.push((
                stream.samples[0].stamp,
                Complaint::new(Subject::Clock, stream.samples.len(), text),
            ));
        }
    }
}

/// A message whose stamp is missing, or is no time at all, takes one from when it was recorded.
fn fill_in_stamps(stream: &mut Stream) {
    let (Some(&first), Some(&last)) = (stream.samples.first(), stream.samples.last()) else {
        return;
    };
    let (span, count) = (last.logged.saturating_sub(first.logged), stream.samples.len());
    let is_frozen = span > SECOND
        && count >= FEWEST_MESSAGES
        && stream.samples.iter().all(|it| it.stamp == first.stamp);
    let stamped = stream.samples.iter().filter(|sample| sample.stamp != 0 && !is_frozen);
    let usual = median(stamped.step_by(count / 200 + 1).map(delay).collect());
    let (mut filled, mut are_zero) = (Vec::new(), true);
    for sample in &mut stream.samples {
        let stamp = sample.logged.saturating_sub(usual.unwrap_or(0));
        // A simulation does start at zero, and may run faster than it is recorded.
        let is_astray =
            stamp.abs_diff(sample.stamp) > span.saturating_mul(100).max(60 * SECOND).unsigned_abs();
        if usual.is_none() || is_astray || (sample.stamp == 0 && stamp > SECOND) {
            are_zero &= std::mem::replace(&mut sample.stamp, stamp) == 0;
            filled.push(stamp);
        }
    }
    if stream.is_stamped && count >= FEWEST_MESSAGES && filled.iter().any(|&stamp| stamp > SECOND) {
        let fault = match () {
            _ if are_zero => "is zero",
            _ if is_frozen => "is the same",
            _ => "is far from the others",
        };
        let text = format!(
            "the stamp {fault} in {} of its {count} messages. Those are played by when they were recorded",
            filled.len()
        );
        stream.complaints.push((filled[0], Complaint::new(Subject::Clock, filled.len(), text)));
    }
    stream.is_stamped &= usual.is_some();
}

fn delay(sample: &Sample) -> i64 {
    sample.logged.saturating_sub(sample.stamp).max(-i64::MAX)
}

fn middle(samples: &[Sample]) -> Option<&Sample> {
    samples.get(samples.len() / 2)
}

fn median(mut values: Vec<i64>) -> Option<i64> {
    values.sort_unstable();
    values.get(values.len() / 2).copied()
}
