//! What is wrong with a recording's whole streams, which only its reader can see.

use super::Kind;
use super::report::{Event, Report};
use crate::scene::{Node, Subject};

pub(super) fn complaints(report: &mut Report, node: &Node) {
    for complaint in node.flaws.complaints() {
        let (kind, advice) = match complaint.subject {
            Subject::Tree => (
                Kind::FrameTree,
                "Lookups in tf then flicker between answers, or fail. Let one publisher give each \
                 frame one parent.",
            ),
            Subject::Clock => (
                Kind::Clock,
                "Lookups by time then fail, or pair the wrong moments. Stamp each message when it \
                 is measured, synchronise the machines, and set use_sim_time alike everywhere.",
            ),
        };
        let event = Event::new(complaint.time, complaint.count as f64, true);
        report.add(kind, [event], advice, |_| complaint.text.clone());
    }
}
