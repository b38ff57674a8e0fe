use poselab::glam::DVec3;
use poselab::scene::Geometry;

use crate::*;

fn geometry(name: &str, content: impl AsRef<[u8]>) -> Geometry {
    let scene = open(name, content).unwrap().scene;
    assert_eq!(scene.nodes.len(), 1);
    (*scene.nodes[0].mesh.as_ref().unwrap().parts()[0].geometry).clone()
}

/// Each triangle's area, signed by whether it faces +Z.
fn areas(geometry: &Geometry) -> Vec<f64> {
    geometry
        .triangles
        .iter()
        .map(|&triangle| geometry.corners(triangle))
        .map(|[a, b, c]| (b - a).cross(c - a).z / 2.0)
        .collect()
}

#[test]
fn a_concave_face_is_cut_up_inside_its_outline() {
    // A fan from the first corner of this dart would cover its notch.
    let dart = geometry(
        "dart",
        "# no normals\r\nv 0 0 0\r\nv 2 1 0\r\nv 4 0 0\r\nv 2 3 0\r\nf -4 -3/1 \\\r\n -2 -1\r\n",
    );
    assert_close(&areas(&dart), &[2.0, 2.0], 1e-12);
    assert!(dart.normals.iter().all(|normal| normal.as_dvec3() == DVec3::Z));
}

#[test]
fn stl_reads_the_same_as_text_and_as_binary() {
    let ascii = "solid my part\n facet normal 0 0 0\n outer loop\n vertex 0 0 0\n vertex 2e0 0 0\n vertex 0 3 0\n endloop\n endfacet\nendsolid my part\n";
    let mut binary = format!("{:80}", "solid, as many exporters write").into_bytes();
    binary.extend(1u32.to_le_bytes());
    binary.extend(
        [0.0f32, 0.0, 0.0, 0.0, 0.0, 0.0, 2.0, 0.0, 0.0, 0.0, 3.0, 0.0]
            .map(f32::to_le_bytes)
            .concat(),
    );
    binary.extend([0, 0]);
    assert_eq!(geometry("a", ascii), geometry("b", &binary));
    assert_eq!(areas(&geometry("a", ascii)), [3.0]);

    assert_mentions(
        &open("a.stl", &binary[..120]).unwrap_err(),
        &["cut short", "120 bytes", "134"],
    );
    assert_mentions(
        &open("a.stl", ascii.replace("0 3 0", "0 3")).unwrap_err(),
        &["line 7, column 2: expected a coordinate"],
    );
}

#[test]
fn obj_mistakes_give_their_line() {
    let cases = [
        ("f 1 2 4", "there is no vertex 4"),
        ("f 0 1 2", "there is no vertex 0"),
        ("f 1//1 2 3", "there is no normal 1"),
        ("f 1 2", "a face needs three"),
        ("v 1 x 3", "expected a number"),
    ];
    for (line, report) in cases {
        assert_mentions(
            &open("a.obj", format!("v 0 0 0\nv 1 0 0\nv 0 1 0\n{line}")).unwrap_err(),
            &[&format!("line 4: {report}")],
        );
    }
    assert_mentions(
        &open("a.obj", "mtllib /etc/a.mtl\nv 0 0 0").unwrap().notices[0],
        &["not a relative path"],
    );
}
