//! Files that are past a limit, or that claim to be.

use crate::*;

fn gltf(rest: &str) -> String {
    format!(r#"{{"asset": {{"version": "2.0"}}, {rest}}}"#)
}

fn listed(count: usize, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect::<Vec<_>>().join(",")
}

/// Meshes and channels that all use one accessor of zeros.
fn sharing(count: u64, meshes: usize, channels: usize) -> String {
    gltf(&format!(
        r#""nodes": [{{}}], "accessors": [{{"componentType": 5126, "count": {count}, "type": "VEC3"}}], "meshes": [{}],
        "animations": [{{"samplers": [{{"input": 0, "output": 0}}], "channels": [{}]}}]"#,
        listed(meshes, |_| r#"{"primitives": [{"attributes": {"POSITION": 0}}]}"#.to_owned()),
        listed(channels, |_| r#"{"sampler": 0, "target": {"node": 0, "path": "scale"}}"#
            .to_owned()),
    ))
}

#[test]
fn a_file_past_a_limit_is_refused_with_its_name_and_the_limit() {
    let chain = listed(5000, |node| {
        if node < 4999 { format!(r#"{{"children": [{}]}}"#, node + 1) } else { "{}".to_owned() }
    });
    let joints = "JOINT j { OFFSET 0 1 0\n".repeat(5000);
    let nested = |at: usize| format!("[[node]]\nname = '{}'\nparent = '{at}'\n", at + 1);
    let cases = [
        (
            "many.gltf",
            gltf(&format!(r#""nodes": [{}]"#, listed(200_001, |_| "{}".to_owned()))),
            "200000 nodes",
        ),
        ("deep.gltf", gltf(&format!(r#""nodes": [{chain}]"#)), "4096 levels"),
        ("deep.bvh", format!("HIERARCHY\nROOT r {{\n{joints}"), "4096 levels"),
        (
            "deep.toml",
            format!(
                "version = 1\n[[node]]\nname = '0'\n{}",
                (0..5000).map(nested).collect::<String>()
            ),
            "4096 levels",
        ),
        ("claims.gltf", sharing(u64::MAX, 1, 0), "20000000 vertices"),
        ("shares.gltf", sharing(900_000, 30, 0), "20000000 vertices"),
        ("zeros.gltf", sharing(3_000_000, 1, 0), "1000000 accessor elements with no data"),
        ("keys.gltf", sharing(900_000, 0, 30), "20000000 keys"),
        (
            "values.gltf",
            gltf(&format!(r#""nodes": [{}{{}}]"#, "{},".repeat(4_000_000))),
            "10000000 JSON or TOML values",
        ),
        (
            "balls.toml",
            format!(
                "version = 1\n{}",
                (0..4000)
                    .map(|at| format!("[[node]]\nname = '{at}'\nmesh = 'sphere'\n"))
                    .collect::<String>()
            ),
            "3000000 vertices in built-in",
        ),
        ("face.obj", format!("v 0 0 0\nf{}\n", " 1".repeat(20_001)), "20000 corners"),
        ("wide.csv", "1,".repeat(5000) + "1\n", "4096 columns"),
        ("unbroken.txt", "Yaw: 1 Pitch: 2 Roll: 3 ".repeat(30_000), "4096 columns"),
        ("glued.txt", "b=1 ".repeat(5000) + &"a=".repeat(400_000) + "1", "4096 columns"),
        ("line.csv", "1".repeat(2_000_000), "1000000 bytes in a line"),
    ];
    for (name, text, limit) in cases {
        assert_mentions(&open(name, text).map(drop).expect_err(name), &[name, limit]);
    }

    let huge = tempfile::NamedTempFile::new().unwrap();
    huge.as_file().set_len(3 << 30).unwrap();
    assert_mentions(&formats::open(&huge).unwrap_err().to_string(), &["2000000000 bytes"]);
}

#[test]
fn deep_brackets_do_not_overflow_the_stack() {
    let brackets = "[".repeat(200_000);
    for (name, text) in [
        ("a.gltf", gltf(&format!(r#""extras": {brackets}"#))),
        ("a.toml", format!("version = 1\nnode = {brackets}")),
    ] {
        assert_mentions(&open(name, text).unwrap_err(), &[name]);
    }
}

#[test]
fn an_image_is_not_taken_at_its_headers_word() {
    // Headers of PNGs that have no pixels, 20,000 and 16,000 square.
    for (png, cause) in [
        ("iVBORw0KGgoAAAANSUhEUgAATiAAAE4gAQAAAADLC3uUAAAAAElEQVQ1rwYe", "16384 pixels along"),
        ("iVBORw0KGgoAAAANSUhEUgAAPoAAAD6AAQAAAABpBeJzAAAAAElEQVQ1rwYe", "too few bytes"),
    ] {
        let text = gltf(&format!(
            r#""nodes": [{{"mesh": 0}}], "accessors": [{{"componentType": 5126, "count": 3, "type": "VEC3"}}],
            "meshes": [{{"primitives": [{{"attributes": {{"POSITION": 0}}, "material": 0}}]}}],
            "materials": [{{"pbrMetallicRoughness": {{"baseColorTexture": {{"index": 0}}}}}}],
            "textures": [{{"source": 0}}], "images": [{{"uri": "data:image/png;base64,{png}"}}]"#
        ));
        assert_mentions(
            &open("a.gltf", text).unwrap().notices.join(" "),
            &["Texture 0 is left out", cause],
        );
    }
}

#[test]
fn a_long_list_of_required_extensions_gives_a_few_notices() {
    let names = listed(100_000, |at| format!("\"X_{at}\""));
    let file = format!(r#"{{"asset":{{"version":"2.0"}},"extensionsRequired":[{names}]}}"#);
    let notices = open("a.gltf", file).unwrap().notices;
    assert_eq!(notices.len(), 20);
    assert_mentions(&notices[0], &["requires \"X_0\""]);
}
