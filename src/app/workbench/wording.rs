//! Phrases that the commands and the window share.

use crate::diagnose::{Finding, Severity};
use crate::formats::notices::listed;
use crate::scene::Scene;

/// Such as `2 warnings, 1 note`.
pub fn tally(findings: &[Finding]) -> String {
    let counted = [Severity::Warning, Severity::Note].into_iter().filter_map(|severity| {
        match findings.iter().filter(|finding| finding.severity == severity).count() {
            0 => None,
            1 => Some(format!("1 {severity}")),
            count => Some(format!("{count} {severity}s")),
        }
    });
    counted
        .reduce(|first, second| format!("{first}, {second}"))
        .unwrap_or_else(|| "no findings".to_owned())
}

/// Such as `Hips, Spine and 12 more`.
pub fn node_names(scene: &Scene, nodes: &[usize], most: usize) -> String {
    listed(nodes.iter().filter_map(|&node| Some(&scene.nodes.get(node)?.name)), most)
}

/// A, B, C and so on in a small mesh, as in an exercise, and else the index.
pub fn vertex_name(index: usize, count: usize) -> String {
    ('A'..='Z').nth(index).filter(|_| count <= 26).map_or_else(|| index.to_string(), String::from)
}
