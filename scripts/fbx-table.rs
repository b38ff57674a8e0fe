//! Prints the world matrices that ufbx's own evaluation gives, as the tests' table.
//!
//! Usage: cargo run --example fbx-table -- FILE… > tests/data/fbx.json

use std::path::Path;

use serde_json::json;

/// Of a take's length. The first and the last are on frames, and the others between two.
const SHARES: [f64; 6] = [0.0, 0.137, 0.391, 0.613, 0.859, 1.0];
const MOST_NODES: usize = 12;

fn main() -> Result<(), String> {
    let mut lines = Vec::new();
    for path in std::env::args().skip(1) {
        let refusal = |error: ufbx::Error| format!("{path}: {}", &*error.description);
        let file = ufbx::load_file(&path, Default::default()).map_err(refusal)?;
        let name = Path::new(&path).file_name().unwrap_or_default().to_string_lossy();
        lines.push(json!({ "file": name, "take": null, "time": 0, "nodes": matrices(&file) }));
        for (take, share) in file.anim_stacks.iter().flat_map(|take| SHARES.map(|it| (take, it))) {
            let time = take.time_begin + share * (take.time_end - take.time_begin);
            let placed = ufbx::evaluate_scene(&file, &take.anim, time, Default::default())
                .map_err(refusal)?;
            lines.push(json!({ "file": name, "take": &*take.element.name, "time": time, "nodes": matrices(&placed) }));
        }
    }
    println!("[\n{}\n]", Vec::from_iter(lines.iter().map(ToString::to_string)).join(",\n"));
    Ok(())
}

/// The top three rows, of the deepest nodes and a spread of the others.
fn matrices(scene: &ufbx::Scene) -> Vec<(String, [f64; 12])> {
    let nodes = scene.nodes.iter().skip(1).rev().step_by(scene.nodes.len().div_ceil(MOST_NODES));
    let rows = |m: &ufbx::Matrix| {
        [m.m00, m.m01, m.m02, m.m03, m.m10, m.m11, m.m12, m.m13, m.m20, m.m21, m.m22, m.m23]
            .map(|it| (it * 1e7).round() / 1e7)
    };
    nodes.map(|node| (node.element.name.to_string(), rows(&node.node_to_world))).collect()
}
