//! Reads pixels back from a real adapter.

use std::sync::Arc;

use egui::{Color32, Pos2, RawInput, Rect, TextureId, pos2};
use glam::{DMat3, DMat4, DVec2, DVec3, dvec3};
use image::RgbaImage;

use super::*;
use crate::app::platform::Offscreen;
use crate::scene::{Geometry, Influence, Shape};
use crate::transform::{ClipSpace, Lens, Pipeline};

const SIZE: [u32; 2] = [400, 300];

fn camera() -> DrawList {
    DrawList {
        view_from_world: glam::dcamera::rh::view::look_at_mat4(
            dvec3(1.0, 2.0, 5.0),
            DVec3::ZERO,
            DVec3::Y,
        ),
        clip_from_view: glam::dcamera::rh::proj::directx::perspective(0.8, 4.0 / 3.0, 0.1, 50.0),
        up: DVec3::Y,
        backdrop: [Color32::BLACK; 2],
        ..DrawList::default()
    }
}

fn draw(list: &DrawList) -> RgbaImage {
    let (context, screen) =
        (egui::Context::default(), Rect::from_min_max(Pos2::ZERO, pos2(400.0, 300.0)));
    let output =
        context.run_ui(RawInput { screen_rect: Some(screen), ..RawInput::default() }, |ui| {
            ui.painter().image(
                TextureId::User(0),
                screen,
                Rect::from_min_max(Pos2::ZERO, pos2(1.0, 1.0)),
                Color32::WHITE,
            );
        });
    let frame = Frame {
        viewports: vec![Viewport { size_in_pixels: SIZE, list: list.clone() }],
        primitives: context.tessellate(output.shapes, 1.0),
        textures: output.textures_delta,
        pixels_per_point: 1.0,
        background: Color32::BLACK,
    };
    Offscreen::new(SIZE).unwrap().draw(frame).unwrap()
}

fn predicted(list: &DrawList, point: DVec3) -> DVec2 {
    let ndc = (list.clip_from_view * list.view_from_world).project_point3(point);
    DVec2::new(200.0 * (1.0 + ndc.x), 150.0 * (1.0 - ndc.y))
}

fn lit_pixels(image: &RgbaImage) -> Vec<DVec2> {
    let lit = image.enumerate_pixels().filter(|(_, _, pixel)| pixel[0] > 20);
    lit.map(|(x, y, _)| DVec2::new(f64::from(x) + 0.5, f64::from(y) + 0.5)).collect()
}

#[test]
#[ignore = "needs a graphics adapter"]
fn vertices_land_where_the_cpu_puts_them() {
    let triangle = Geometry {
        positions: vec![dvec3(-1.0, -0.6, 0.0), dvec3(1.0, -0.6, 0.0), dvec3(0.0, 1.0, 0.0)],
        triangles: vec![[0, 1, 2]],
        ..Geometry::default()
    };
    let world = DMat4::from_translation(dvec3(0.4, -0.2, 0.3))
        * DMat4::from_rotation_z(0.5)
        * DMat4::from_scale(dvec3(1.5, 1.2, 1.0));
    let mut list = camera();
    let corners =
        triangle.corners([0, 1, 2]).map(|corner| predicted(&list, world.transform_point3(corner)));
    list.meshes
        .push(MeshDraw { glow: 1.0, ..MeshDraw::new(&Arc::new(triangle), world, Color32::WHITE) });

    let (lit, middle) = (lit_pixels(&draw(&list)), corners.iter().sum::<DVec2>() / 3.0);
    for corner in corners {
        let outwards = (corner - middle).normalize();
        let furthest =
            lit.iter().max_by(|a, b| a.dot(outwards).total_cmp(&b.dot(outwards))).unwrap();
        assert!(furthest.distance(corner) < 1.5, "the corner is at {furthest}, not at {corner}");
    }
}

#[test]
#[ignore = "needs a graphics adapter"]
fn colours_are_encoded_once_and_lines_keep_their_width() {
    let mut list = camera();
    let color = Color32::from_rgb(200, 100, 50);
    let ball = MeshDraw::new(&Arc::new(Shape::Sphere.geometry()), DMat4::IDENTITY, color);
    list.meshes.push(MeshDraw { glow: 1.0, ..ball });
    let pixel = draw(&list).get_pixel(210, 165).0;
    assert!(pixel.iter().zip(color.to_array()).all(|(&a, b)| a.abs_diff(b) <= 1), "{pixel:?}");

    // One end is behind the camera.
    let mut list = camera();
    let world_from_view = list.view_from_world.inverse();
    let [from, to] = [dvec3(0.0, -0.5, 3.0), dvec3(0.0, -0.5, -9.0)]
        .map(|point| world_from_view.transform_point3(point));
    list.sketch.line(from, to, 6.0, Color32::WHITE);
    let image = draw(&list);
    for row in [190, 290] {
        let width: f64 = (0..400).map(|x| f64::from(image.get_pixel(x, row)[0]) / 255.0).sum();
        assert!((width - 6.0).abs() < 0.2, "{width} in row {row}");
    }
}

#[test]
#[ignore = "needs a graphics adapter"]
fn shading_follows_the_normal_matrix_and_survives_a_mirror() {
    let ball = Arc::new(Shape::Sphere.geometry());
    let picture = |scale: DVec3, wrong: bool| {
        let mut mesh = MeshDraw::new(&ball, DMat4::from_scale(scale), Color32::WHITE);
        if wrong {
            mesh.normal_matrix = DMat3::from_diagonal(scale);
        }
        draw(&DrawList { meshes: vec![mesh], ..camera() })
    };
    let difference = |a: &RgbaImage, b: &RgbaImage| {
        a.iter().zip(b.iter()).filter(|(a, b)| a.abs_diff(**b) > 12).count()
    };
    let right = picture(dvec3(4.0, 1.0, 1.0), false);
    assert!(difference(&right, &picture(dvec3(-4.0, 1.0, 1.0), false)) < 50);
    assert!(difference(&right, &picture(dvec3(4.0, 1.0, 1.0), true)) > 5000);
}

#[test]
#[ignore = "needs a graphics adapter"]
fn the_rasteriser_lights_the_pixels_that_the_pipeline_predicts() {
    let scene = crate::app::workbench::Document::example("starship").unwrap().scene;
    let (world, mesh) = (
        scene.evaluate(None, 0.0).nodes[0].world_from_local,
        scene.nodes[0].mesh.as_ref().unwrap(),
    );
    for lens in [
        Lens::Perspective { fov: 90.0 },
        Lens::Perspective { fov: 50.0 },
        Lens::Parallel { height: 5.0 },
    ] {
        let mut studied = scene.camera.unwrap();
        (studied.lens, studied.screen) = (lens, SIZE);
        let (pipeline, mut drawn) = (Pipeline::new(&studied, world).unwrap(), studied);
        drawn.clip_space = ClipSpace::WebGpu;

        let mut dots = Geometry::default();
        (dots.positions, dots.edges) =
            (mesh.vertices().collect(), (0..4).map(|vertex| [vertex; 2]).collect());
        let meshes = vec![MeshDraw::new(&Arc::new(dots), world, Color32::WHITE)];
        let lit = lit_pixels(&draw(&DrawList {
            view_from_world: drawn.view(),
            clip_from_view: drawn.projection(),
            meshes,
            ..camera()
        }));
        let expected: Vec<DVec2> =
            mesh.vertices().map(|vertex| pipeline.follow(vertex).pixel.unwrap() + 0.5).collect();
        let nearest = |pixel: &DVec2| {
            *expected
                .iter()
                .min_by(|a, b| a.distance(*pixel).total_cmp(&b.distance(*pixel)))
                .unwrap()
        };
        for center in &expected {
            let dot: Vec<DVec2> =
                lit.iter().copied().filter(|pixel| nearest(pixel) == *center).collect();
            let middle = dot.iter().sum::<DVec2>() / dot.len() as f64;
            assert!(middle.distance(*center) < 1.0, "{lens:?} lit {middle}, not {center}");
        }
    }
}

#[test]
#[ignore = "needs a graphics adapter"]
fn a_skin_with_thousands_of_joints_looks_as_the_same_matrix_would() {
    let bend = DMat4::from_rotation_z(0.6) * DMat4::from_scale(dvec3(3.0, 1.0, 1.0));
    let mut ball = Shape::Sphere.geometry();
    ball.influences = vec![
        Influence { joints: [2999, 700, 0, 0], weights: [0.5, 0.5, 0.0, 0.0] };
        ball.positions.len()
    ];
    let (ball, mut joints) = (Arc::new(ball), vec![DMat4::IDENTITY; 3000]);
    (joints[2999], joints[700]) =
        (DMat4::from_translation(DVec3::Y) * bend, DMat4::from_translation(DVec3::NEG_Y) * bend);

    let skinned = MeshDraw {
        joints: Some(joints.into()),
        ..MeshDraw::new(&ball, DMat4::IDENTITY, Color32::WHITE)
    };
    let [skinned, rigid] = [skinned, MeshDraw::new(&ball, bend, Color32::WHITE)]
        .map(|mesh| draw(&DrawList { meshes: vec![mesh], ..camera() }));
    assert!(lit_pixels(&rigid).len() > 5000);
    assert!(skinned.iter().zip(rigid.iter()).filter(|(a, b)| a.abs_diff(**b) > 2).count() < 50);
}

#[test]
#[ignore = "needs a graphics adapter"]
fn copies_in_one_draw_look_like_draws_of_their_own() {
    let (cube, places) = (Arc::new(Shape::Box.geometry()), [-1.5, 0.0, 1.5]);
    let world = |x: f64| DMat4::from_translation(DVec3::X * x) * DMat4::from_rotation_y(x);
    let (mut apart, mut together) = (camera(), camera());
    apart.meshes = places.map(|x| MeshDraw::new(&cube, world(x), Color32::WHITE)).into();
    let rows = places.iter().flat_map(|&x| [glam::Mat4::ZERO, world(x).as_mat4()]).map(matrix_rows);
    let copies = Copies { rows: Arc::new(rows.collect()), count: 3, first: 1, skinned: false };
    together.meshes = vec![MeshDraw {
        copies: Some(copies),
        ..MeshDraw::new(&cube, DMat4::IDENTITY, Color32::WHITE)
    }];
    let (apart, together) = (draw(&apart), draw(&together));
    let differing = apart.iter().zip(together.iter()).filter(|(a, b)| a.abs_diff(**b) > 2).count();
    assert!(lit_pixels(&apart).len() > 10_000 && differing < 100, "{differing}");
}
