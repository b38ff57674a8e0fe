//! One cause is one finding, however many nodes show it, and in however many ways.

use std::collections::HashMap;

use super::{Cause, Finding, Kind, Severity};
use crate::scene::{Clip, Scene};

pub(super) fn by_cause(
    mut findings: Vec<Finding>,
    scene: &Scene,
    clip: Option<&Clip>,
) -> Vec<Finding> {
    // A clock that starts again shuffles two takes together, which then pass for two devices.
    for kind in [Kind::TimeOrder, Kind::Jump] {
        let causes = findings.iter().filter(|it| it.kind == kind && it.cause.is_some());
        let causes: Vec<Finding> = causes.cloned().collect();
        // A finding follows only from a cause that it shares a node with.
        let mut by_node = HashMap::<usize, Vec<&Finding>>::new();
        for cause in &causes {
            for &node in &cause.nodes {
                by_node.entry(node).or_default().push(cause);
            }
        }
        findings.retain(|finding| {
            let mut near = finding.nodes.iter().filter_map(|node| by_node.get(node)).flatten();
            !near.any(|cause| follows_from(finding, cause, clip))
        });
    }
    across_nodes(findings, scene)
}

/// Whether a finding is only another sign of some cause.
fn follows_from(finding: &Finding, source: &Finding, clip: Option<&Clip>) -> bool {
    let is_in_the_writing = matches!(finding.kind, Kind::SignFlip | Kind::EulerWrap);
    match source.cause {
        _ if source.kind == Kind::TimeOrder => {
            let is_its = finding.nodes.contains(&source.node) && finding.cause != Some(Cause::Cut);
            is_its && (is_in_the_writing || matches!(finding.kind, Kind::Jump | Kind::TimeOrder))
        }
        Some(Cause::TwoDevices) => {
            (is_in_the_writing || finding.kind == Kind::TimeOrder)
                && source.nodes.contains(&finding.node)
        }
        Some(Cause::Spike | Cause::DroppedFrame | Cause::RestPose) if is_in_the_writing => {
            let keys =
                clip.and_then(|clip| clip.channels.get(&finding.node)).map(|it| it.rotation.keys());
            let time =
                |at: usize| keys.and_then(|keys| keys.get(at).or(keys.last())).map(|key| key.time);
            let mut spots = source.spots.iter().filter(|spot| spot.node == finding.node);
            source.severity == Severity::Warning
                && spots.any(|spot| {
                    time(spot.keys.start) <= Some(finding.time)
                        && Some(finding.end_time) <= time(spot.keys.end)
                })
        }
        _ => false,
    }
}

/// Like findings at the same times, where that can be no coincidence.
fn across_nodes(findings: Vec<Finding>, scene: &Scene) -> Vec<Finding> {
    let (mut merged, mut places) = (Vec::<Finding>::new(), HashMap::new());
    for mut finding in findings {
        let is_shared = matches!(
            finding.kind,
            Kind::Gap | Kind::TimeOrder | Kind::LoopSeam | Kind::NonUnit | Kind::ZeroScale
        );
        let when = match finding.kind {
            Kind::LoopSeam => None,
            _ => Some([finding.time, finding.end_time].map(f64::to_bits)),
        };
        let place = *places.entry((finding.kind, finding.advice, when)).or_insert(merged.len());
        let Some(first) = merged.get_mut(place).filter(|_| is_shared) else {
            merged.push(finding);
            continue;
        };
        if (finding.severity, finding.size) > (first.severity, first.size) {
            std::mem::swap(first, &mut finding);
        }
        first.nodes.append(&mut finding.nodes);
        first.spots.append(&mut finding.spots);
    }
    for finding in merged.iter_mut().filter(|it| it.kind != Kind::Jump && it.nodes.len() > 1) {
        let nodes = std::mem::take(&mut finding.nodes);
        finding.touch(nodes);
        if let others @ 1.. = finding.nodes.len() - 1 {
            let (name, ending) =
                (&scene.nodes[finding.node].name, if others == 1 { " is" } else { "s are" });
            finding.summary +=
                &format!(" That is {name}, and {others} other node{ending} like it.");
        }
    }
    merged
}
